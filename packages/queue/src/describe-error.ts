import type { LoggerContract } from '@keelson/contracts';
import type { FailedJob } from './failed-jobs.js';

const LONGEST_TEXT = 20_000;
const UNREADABLE = '(unreadable)';

/** Whatever was thrown, as texts of a bounded length. Never throws: a failure that cannot be stored would hold its slot. */
export function describeError(thrown: unknown): FailedJob['error'] {
  const error = tried(() => (thrown instanceof Error ? thrown : undefined));
  if (error === undefined) return { name: 'Error', message: textOf(() => thrown) };
  const code = tried(() => (error as { code?: unknown }).code);
  const cause = tried(() => (error.cause instanceof Error ? error.cause : undefined));
  const stack = [textOf(() => error.stack ?? ''), cause && `Caused by: ${textOf(() => cause.stack)}`];
  return {
    name: textOf(() => error.name),
    code: typeof code === 'string' ? cut(code) : undefined,
    message: textOf(() => error.message),
    stack: cut(stack.filter(Boolean).join('\n')),
  };
}

/** A logger that never throws. An error that it chokes on is logged by its description. */
export function guarded(logger: LoggerContract): LoggerContract {
  const at =
    (level: keyof LoggerContract): LoggerContract['error'] =>
    (fields, message) => {
      try {
        logger[level](fields, message);
      } catch {
        tried(() => logger[level]({ ...fields, ...('err' in fields && { err: describeError(fields.err) }) }, message));
      }
    };
  return { debug: at('debug'), info: at('info'), warn: at('warn'), error: at('error') };
}

function textOf(read: () => unknown): string {
  const text = tried(() => {
    const value = read();
    return typeof value === 'string' ? value : process.getBuiltinModule('node:util').inspect(value);
  });
  return cut(text ?? UNREADABLE);
}

function cut(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}… (cut at ${LONGEST_TEXT} characters)` : text;
}

function tried<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
