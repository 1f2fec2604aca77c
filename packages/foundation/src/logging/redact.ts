import type { LogFields } from '@keelson/contracts';

const MASK = '[redacted]';
const DEEPEST = 8;
/** Names can come from a client. */
const MOST_REMEMBERED = 1_000;
const LONGEST_REMEMBERED = 100;
const SECRET_WORDS = [
  'password',
  'passwd',
  'secret',
  'token',
  'authorization',
  'cookie',
  'apikey',
  'appkey',
  'privatekey',
];
const URL_PASSWORD = /(:\/\/[^\s:/@]{0,256}:)[^\s/]{1,1024}@/g;

/** Masks the password of each URL in a text. */
export function redactText(text: string): string {
  return text.includes('://') ? text.replace(URL_PASSWORD, `$1${MASK}@`) : text;
}

/** Makes the function that gives a log line's fields with their secrets masked. */
export function createRedactor(extraWords: readonly string[]): (fields: LogFields) => LogFields {
  const words = [...SECRET_WORDS, ...extraWords.map(normalize)];
  const verdicts = new Map<string, boolean>();
  const isSecret = (name: string): boolean => {
    let verdict = verdicts.get(name);
    if (verdict === undefined) {
      const normal = normalize(name);
      verdict = words.some((word) => normal.includes(word));
      if (verdicts.size === MOST_REMEMBERED) verdicts.clear();
      if (name.length <= LONGEST_REMEMBERED) verdicts.set(name, verdict);
    }
    return verdict;
  };

  /** Most lines hold only short texts and numbers, and need no copy. */
  const isClean = (fields: Record<string, unknown>): boolean => {
    for (const name in fields) {
      const value = fields[name];
      if (isSecret(name) || (typeof value === 'string' ? value.includes('://') : typeof value === 'object'))
        return false;
    }
    return Object.getPrototypeOf(fields) === Object.prototype;
  };

  const copyFields = (entries: [string, unknown][], ancestors: readonly object[]): Record<string, unknown> =>
    Object.fromEntries(entries.map(([name, value]) => [name, isSecret(name) ? MASK : copy(value, ancestors)]));

  const copy = (value: unknown, ancestors: readonly object[]): unknown => {
    if (typeof value === 'string') return redactText(value);
    if (typeof value !== 'object' || value === null) return value;
    if (ancestors.includes(value)) return '[circular]';
    if (ancestors.length >= DEEPEST) return '[too deep]';
    const trail = [...ancestors, value];
    if (value instanceof Error) return copyFields(errorEntries(value), trail);
    if (ArrayBuffer.isView(value)) return `[${value.byteLength} bytes]`;
    // This is how a model or a dataclass leaves out its hidden fields.
    if ('toJSON' in value && typeof value.toJSON === 'function') return copy(value.toJSON(), trail);
    if (Array.isArray(value) || value instanceof Set) return [...value].map((item) => copy(item, trail));
    return copyFields(
      value instanceof Map ? [...value].map(([key, item]) => [String(key), item]) : Object.entries(value),
      trail,
    );
  };

  return (fields) => (isClean(fields) ? fields : copyFields(Object.entries(fields), [fields]));
}

function normalize(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

function errorEntries(error: Error): [string, unknown][] {
  const { name, message, stack, cause } = error;
  const errors = error instanceof AggregateError ? error.errors : undefined;
  return Object.entries({ type: name, message, stack, ...(error as object), cause, errors });
}
