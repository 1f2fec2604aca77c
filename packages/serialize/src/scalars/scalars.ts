import { type Duration, type JsonSchema, toMilliseconds } from '@keelson/contracts';
import { formatDateTime, isCalendarDay, isInstant, parseDateTime } from './date-time.js';

export type ScalarKind = keyof typeof SCALARS | 'decimal';

/** All that differs from one kind of single value to the next. */
export interface Scalar {
  /** Completes "must be …". */
  readonly expected: string;
  /** Whether a value in memory is of this kind. */
  readonly is: (value: unknown) => boolean;
  /** Whether it can be encoded, where that takes more than `is` does. */
  readonly isWritable?: (value: unknown) => boolean;
  /** Reads what is on the wire, where that is not the value itself. Gives undefined for bad input. */
  readonly parse?: (native: unknown) => unknown;
  /** Refuses, before `parse`, text that would cost it far more than its length. */
  readonly limit?: { readonly expected: string; readonly isExceeded: (text: string) => boolean };
  /** Turns text into what JSON would have held. Text that does not fit is returned as it is. */
  readonly fromText?: (text: string) => unknown;
  readonly format?: (value: never) => string;
  /** How JSON holds it. `token` is a string that never needs escaping. */
  readonly json: 'string' | 'token' | 'bare' | 'none';
  readonly schema: JsonSchema;
  readonly inputSchema?: JsonSchema;
  readonly precision?: number;
  readonly scale?: number;
}

const INTEGER = /^[+-]?\d+$/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const DURATION = /^\d+(?:\.\d+)?(?:ms|s|m|h|d)$/;
const UUID = /^[\da-fA-F]{8}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{4}-[\da-fA-F]{12}$/;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;
const REGEXP = /^\/(.+)\/([a-z]*)$/s;
const TRUE = /^(?:true|1|yes|on)$/i;
const FALSE = /^(?:false|0|no|off)$/i;
// Converting digits to a bigint takes more than linear time.
const BIGINT_DIGITS = 4096;
const BIGINT = new RegExp(`^-?\\d{1,${BIGINT_DIGITS}}$`);
const BIGINT_BOUND = 10n ** BigInt(BIGINT_DIGITS);
// So does converting a host to Punycode. No host that DNS can find is longer than 253 characters.
const LONGEST_HOST = 1024;
const AUTHORITY = /^[^a-z]*(?:https?|wss?|ftp|file):[/\\]*([^/\\?#]*)/i;
// Each `\p{…}` becomes a table of some kilobytes.
const MOST_PROPERTIES = 1000;

export function numberFromText(text: string): unknown {
  return NUMBER.test(text) ? Number(text) : text;
}

export function booleanFromText(text: string): unknown {
  return TRUE.test(text) || (FALSE.test(text) ? false : text);
}

function isBigint(value: unknown): boolean {
  return typeof value === 'bigint' && (value < 0n ? -value : value) < BIGINT_BOUND;
}

function isMilliseconds(value: unknown): boolean {
  return typeof value === 'number' && value >= 0 && value <= Number.MAX_SAFE_INTEGER;
}

/** For the parsers that say "no" by throwing. */
function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

function parseBytes(native: unknown): Uint8Array | undefined {
  if (native instanceof Uint8Array) return new Uint8Array(native);
  if (typeof native !== 'string' || !BASE64.test(native)) return undefined;
  const isWhole = native.endsWith('=') ? native.length % 4 === 0 : native.length % 4 !== 1;
  // Copied, because a small Buffer is a view of memory that others share.
  return isWhole ? new Uint8Array(Buffer.from(native, 'base64')) : undefined;
}

function hasLongHost(url: string): boolean {
  if (url.length <= LONGEST_HOST) return false;
  const authority = AUTHORITY.exec(url.replace(/[\t\n\r]/g, ''))?.[1] ?? '';
  return authority.length - (authority.lastIndexOf('@') + 1) > LONGEST_HOST;
}

function parseRegExp(native: unknown): RegExp | undefined {
  if (native instanceof RegExp) return new RegExp(native);
  const match = typeof native === 'string' ? REGEXP.exec(native) : null;
  return match === null ? undefined : attempt(() => new RegExp(match[1] as string, match[2]));
}

export const SCALARS = {
  string: {
    expected: 'a string',
    is: (value) => typeof value === 'string',
    json: 'string',
    schema: { type: 'string' },
  },
  int: {
    expected: 'an integer',
    is: Number.isSafeInteger,
    fromText: (text) => (INTEGER.test(text) ? Number(text) : text),
    json: 'bare',
    schema: { type: 'integer' },
  },
  number: {
    expected: 'a number',
    is: Number.isFinite,
    fromText: numberFromText,
    json: 'bare',
    schema: { type: 'number' },
  },
  boolean: {
    expected: 'true or false',
    is: (value) => typeof value === 'boolean',
    fromText: booleanFromText,
    json: 'bare',
    schema: { type: 'boolean' },
  },
  bigint: {
    expected: `an integer of at most ${BIGINT_DIGITS} digits, sent as a string`,
    is: isBigint,
    parse: (native) => {
      if (typeof native === 'string') return BIGINT.test(native) ? BigInt(native) : undefined;
      return isBigint(native) ? native : undefined;
    },
    format: String,
    json: 'token',
    schema: { type: 'string', pattern: '^-?\\d+$' },
  },
  dateTime: {
    expected: 'a date and time, such as 2024-01-31T09:30:00Z',
    is: isInstant,
    parse: (native) => {
      if (typeof native === 'string') return parseDateTime(native);
      return isInstant(native) ? new Date(native.getTime()) : undefined;
    },
    format: formatDateTime,
    json: 'token',
    schema: { type: 'string', format: 'date-time' },
  },
  date: {
    expected: 'a date, such as 2024-01-31',
    is: isCalendarDay,
    json: 'token',
    schema: { type: 'string', format: 'date' },
  },
  duration: {
    expected: 'a duration, such as 500 or "30s"',
    is: isMilliseconds,
    parse: (native) => {
      if (isMilliseconds(native)) return native;
      return typeof native === 'string' ? attempt(() => toMilliseconds(native as Duration)) : undefined;
    },
    fromText: numberFromText,
    json: 'bare',
    schema: { type: 'number', minimum: 0 },
    inputSchema: { type: ['number', 'string'], minimum: 0, pattern: DURATION.source },
  },
  url: {
    expected: 'a URL',
    is: (value) => value instanceof URL,
    parse: (native) =>
      typeof native === 'string' || native instanceof URL ? attempt(() => new URL(native)) : undefined,
    limit: { expected: `a URL whose host has at most ${LONGEST_HOST} characters`, isExceeded: hasLongHost },
    format: (value: URL) => value.href,
    json: 'string',
    schema: { type: 'string', format: 'uri' },
  },
  uuid: {
    expected: 'a UUID',
    is: (value) => typeof value === 'string' && UUID.test(value),
    json: 'token',
    schema: { type: 'string', format: 'uuid' },
  },
  bytes: {
    expected: 'bytes, sent as base64',
    is: (value) => value instanceof Uint8Array,
    parse: parseBytes,
    format: (value: Uint8Array) => Buffer.from(value.buffer, value.byteOffset, value.length).toString('base64'),
    json: 'token',
    schema: { type: 'string', contentEncoding: 'base64' },
  },
  file: {
    expected: 'a file',
    is: (value) => value instanceof File,
    json: 'none',
    schema: { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' },
  },
  regexp: {
    expected: 'a regular expression, such as /^a/i',
    is: (value) => value instanceof RegExp,
    parse: parseRegExp,
    limit: {
      expected: `a regular expression with at most ${MOST_PROPERTIES} Unicode properties`,
      isExceeded: (text) => (text.match(/\\p\{/gi)?.length ?? 0) > MOST_PROPERTIES,
    },
    format: String,
    json: 'string',
    schema: { type: 'string' },
  },
} satisfies Record<string, Scalar>;
