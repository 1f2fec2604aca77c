import type { LoggerContract } from '../logger.js';

/** Stands in where a package was given no logger, so that trouble is never silent. Drops `debug` and `info`. */
export const stderrLogger: LoggerContract = {
  debug: () => undefined,
  info: () => undefined,
  warn: (fields, message) => console.warn('%s', message, fields),
  error: (fields, message) => console.error('%s', message, fields),
};
