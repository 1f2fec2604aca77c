import { type Token, token } from './key.js';

/** What a log line says besides its message. An error goes under `err`. */
export type LogFields = Readonly<Record<string, unknown>>;

/** A structured log. A pino logger is one, and so is `console`. */
export interface LoggerContract {
  debug(fields: LogFields, message: string): void;
  info(fields: LogFields, message: string): void;
  warn(fields: LogFields, message: string): void;
  error(fields: LogFields, message: string): void;
}

export const LoggerContract: Token<LoggerContract> = token('LoggerContract');
