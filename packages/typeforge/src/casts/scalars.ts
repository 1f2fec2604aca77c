import { Cast, type CastKey } from './cast.js';
import { FailedCast, kindOf } from './failed-cast.js';

const ISO_8601 = /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)([Zz]|[+-]\d\d:?\d\d)?)?$/;
/** What RFC 3986 and RFC 3987 allow nowhere, and a `%` that starts no escape. */
const NOT_IN_URI = /[\p{Cc}\p{Cs} "<>\\^`{|}]|%(?![\da-fA-F]{2})/u;
/** A scheme, an authority and the rest, of which each may be missing. */
const URI_PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?(.*)$/s;
const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[[\w:.%~-]+\]|[^@:[\]]*)(?::\d*)?$/;

export class AnyCast extends Cast<unknown> {
  protected safeCast(value: unknown): unknown {
    return value;
  }

  /** It does not look inside, so a reference stays one. */
  protected override prepare(value: unknown): unknown {
    return value;
  }
}

export class ScalarCast<T> extends Cast<T> {
  readonly #expected: string;
  readonly #read: (value: unknown) => T | undefined;

  constructor(expected: string, read: (value: unknown) => T | undefined) {
    super();
    this.#expected = expected;
    this.#read = read;
  }

  protected safeCast(value: unknown, context: string, key: CastKey): T {
    const result = this.#read(value);
    if (result !== undefined) return result;
    throw new FailedCast(context, key, `expected ${this.#expected}, and found ${kindOf(value)}.`);
  }
}

/** `Date` alone would read February 30 as March 1, and a time with no offset in the machine's zone. */
export function readDate(value: unknown): Date | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value;
  const [, day, time = '00:00', offset = 'Z'] = (typeof value === 'string' && ISO_8601.exec(value)) || [];
  if (day === undefined || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  return readDate(new Date(`${day}T${time}${offset.toUpperCase()}`));
}

export function readUrl(value: unknown): URL | undefined {
  if (value instanceof URL) return value;
  return typeof value === 'string' && URL.canParse(value) ? new URL(value) : undefined;
}

/** Brackets pass in a path or a query, where the standard forbids them and every browser sends them. */
export function readUri(value: unknown): string | undefined {
  if (value instanceof URL) return value.href;
  if (typeof value !== 'string' || NOT_IN_URI.test(value)) return undefined;
  const [, scheme, authority = '', rest = ''] = URI_PARTS.exec(value) ?? [];
  const hasOneFragment = rest.indexOf('#') === rest.lastIndexOf('#');
  return (scheme === undefined || SCHEME.test(scheme)) && AUTHORITY.test(authority) && hasOneFragment
    ? value
    : undefined;
}
