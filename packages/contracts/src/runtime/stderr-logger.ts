import type { LoggerContract } from '../logger.js';
import { escapeControls, indentEntry } from './log-text.js';

/** Stands in where a package was given no logger, so that trouble is never silent. Drops `debug` and `info`. */
export const stderrLogger: LoggerContract = {
  debug: () => undefined,
  info: () => undefined,
  warn: (fields, message) => console.warn('%s', entryOf(fields, message)),
  error: (fields, message) => console.error('%s', entryOf(fields, message)),
};

function entryOf(fields: object, message: string): string {
  return indentEntry(escapeControls(process.getBuiltinModule('node:util').format('%s', message, fields)));
}
