import { createRequire } from 'node:module';
import type { LogFields, LoggerContract } from '@keelson/contracts';
import { escapeControls, indentEntry } from '@keelson/contracts/runtime';
import type { Logger as Pino } from 'pino';
import { LineBuffer } from './line-buffer.js';
import { createRedactor, redactText } from './redact.js';
import { writeOut } from './standard-output.js';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

/** The keys that each line has of its own. */
const RESERVED = new Set(['level', 'time', 'msg', 'pid', 'hostname']);

/** The least severe lines that are written. */
export type LogLevel = (typeof LOG_LEVELS)[number];

/** The `logging` settings. */
export interface LoggingConfig {
  readonly level: LogLevel;
  /** `auto` is `pretty` in a terminal, and `json` elsewhere. */
  readonly format: 'auto' | 'pretty' | 'json';
  /** Whether each request is logged. */
  readonly requests: boolean;
  /** Whether a worker logs each attempt that ends. Otherwise it does so only at the level `debug`. */
  readonly jobs?: boolean | undefined;
  /** Fields whose name contains one of these words are masked, as passwords, tokens and cookies always are. */
  readonly redact: readonly string[];
}

/** Where log lines go. Each `write` is one line. */
export interface LogDestination {
  write(line: string): unknown;
}

type Write = (level: Exclude<LogLevel, 'silent'>, fields: LogFields, message: string) => void;

/** The application's log. Each method takes a message, or fields and a message. An error goes under `err`. */
export class Logger implements LoggerContract {
  readonly #write: Write;

  /** @internal */
  constructor(write: Write) {
    this.#write = write;
  }

  debug(fields: LogFields | string, message = ''): void {
    this.#log('debug', fields, message);
  }

  info(fields: LogFields | string, message = ''): void {
    this.#log('info', fields, message);
  }

  warn(fields: LogFields | string, message = ''): void {
    this.#log('warn', fields, message);
  }

  error(fields: LogFields | string, message = ''): void {
    this.#log('error', fields, message);
  }

  /** A logger that adds these fields to every line. */
  child(bound: LogFields): Logger {
    return new Logger((level, fields, message) => this.#write(level, { ...bound, ...fields }, message));
  }

  #log(level: Parameters<Write>[0], fields: LogFields | string, message: string): void {
    if (typeof fields === 'string') this.#write(level, {}, fields);
    else if (fields instanceof Error) this.#write(level, { err: fields }, message || fields.message);
    else this.#write(level, fields, message);
  }
}

/** For each root logger, its twin whose lines may wait. */
const unhurried = new WeakMap<LoggerContract, Logger>();

/** pino loads with the first line that is written, so an application that logs nothing starts without it. */
export function createLogger(config: LoggingConfig, given?: LogDestination): Logger {
  const threshold = LOG_LEVELS.indexOf(config.level);
  const redact = createRedactor(config.redact);
  const destination = given ?? { write: writeOut };
  const buffer = new LineBuffer((text) => destination.write(text));
  const writingTo = (write: LogDestination['write']): Logger => {
    let pino: Pino | undefined;
    return new Logger((level, fields, message) => {
      if (LOG_LEVELS.indexOf(level) < threshold) return;
      pino ??= openPino(config, { write }, ((given ?? process.stdout) as { isTTY?: boolean }).isTTY === true);
      pino[level](withoutReserved(redact(fields)), redactText(message));
    });
  };
  const logger = writingTo((line) => {
    buffer.flush();
    return destination.write(line);
  });
  if (given === undefined)
    unhurried.set(
      logger,
      writingTo((line) => buffer.add(line)),
    );
  return logger;
}

/**
 * The same log, for the lines of finished requests. On standard output those of one tick share a write, which any other
 * line brings forward. Other lines never wait, since they may be the last before a crash.
 */
export function requestLogOf(logger: LoggerContract): LoggerContract {
  return unhurried.get(logger) ?? logger;
}

let lastTime = { at: Number.NaN, text: '' };

/** Formatting the time costs more than the rest of a line, and many lines share a millisecond. */
function timestamp(): string {
  const at = Date.now();
  if (at !== lastTime.at) lastTime = { at, text: `,"time":"${new Date(at).toISOString()}"` };
  return lastTime.text;
}

function openPino({ format }: LoggingConfig, destination: LogDestination, isTerminal: boolean): Pino {
  const require = createRequire(import.meta.url);
  const { pino } = require('pino') as typeof import('pino');
  const options = {
    level: 'debug',
    formatters: { level: (level: string) => ({ level }) },
    timestamp,
    // The redactor has already turned errors into plain data.
    serializers: { err: (error: unknown) => error },
  };
  if (format === 'json' || (format === 'auto' && !isTerminal)) return pino(options, destination);

  const { prettyFactory } = require('pino-pretty') as typeof import('pino-pretty');
  const prettify = prettyFactory({
    colorize: isTerminal,
    singleLine: true,
    ignore: 'pid,hostname',
    translateTime: 'SYS:HH:MM:ss',
  });
  const write = (line: string): unknown => destination.write(indentEntry(prettify(JSON.parse(line, printable))));
  return pino(options, { write });
}

/** A field with a reserved name is kept, with an underscore before it. */
function withoutReserved(fields: LogFields): LogFields {
  const names = Object.keys(fields);
  if (!names.some((name) => RESERVED.has(name))) return fields;
  const freeName = (name: string): string =>
    RESERVED.has(name) || Object.hasOwn(fields, name) ? freeName(`_${name}`) : name;
  return Object.fromEntries(names.map((name) => [RESERVED.has(name) ? freeName(name) : name, fields[name]]));
}

function printable(_key: string, value: unknown): unknown {
  if (typeof value === 'string') return escapeControls(value);
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [escapeControls(key), item]));
}
