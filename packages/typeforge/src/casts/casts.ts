import type { Cast } from './cast.js';
import { EntriesCast, ListCast } from './collections.js';
import { ApplyCast, FutureCast, OneOfCast } from './combinators.js';
import { AnyCast, readDate, readUri, readUrl, ScalarCast } from './scalars.js';

type Keyed<Casts> = { [Key in keyof Casts]?: Casts[Key] extends Cast<infer T> ? T : never } & Record<string, unknown>;

const scalar = <T>(expected: string, read: (value: unknown) => T | undefined): Cast<T> =>
  new ScalarCast(expected, read);
const any: Cast<unknown> = new AnyCast();
const string = scalar('a string', (value) => (typeof value === 'string' ? value : undefined));

/** The ready-made casts. */
export const cast = {
  any,
  bool: scalar('true or false', (value) => (typeof value === 'boolean' ? value : undefined)),
  /** A whole number that a `number` holds exactly. */
  int: scalar('a whole number', (value) => (Number.isSafeInteger(value) ? (value as number) : undefined)),
  /** Any number. */
  double: scalar('a number', (value) => (typeof value === 'number' ? value : undefined)),
  string,
  /** A `Date`, from ISO 8601. A time with no offset is UTC. */
  date: scalar('an ISO 8601 date', readDate),
  url: scalar('an absolute URL', readUrl),
  /** A URI that may be relative, such as `../pets.json#/Dog`, as it is written. `new URL(uri, base)` resolves it. */
  uri: scalar('a URI', readUri),

  /** Null entries pass. */
  list<T>(entry: Cast<T>): Cast<(T | null)[]> {
    return new ListCast(entry);
  },

  map<K, V>(key: Cast<K>, value: Cast<V>): Cast<Map<K, V>> {
    return new EntriesCast(
      key,
      () => value,
      (entries) => new Map<K, V>(entries),
    );
  },

  /** A plain object with any keys. */
  stringMap<V>(value: Cast<V>): Cast<Record<string, V>> {
    return new EntriesCast(string, () => value, Object.fromEntries<V>);
  },

  /** A plain object. The keys named here are cast where they are present, and the others pass. */
  keyed<Casts extends Record<string, Cast<unknown>>>(casts: Casts): Cast<Keyed<Casts>> {
    const byKey = new Map(Object.entries(casts));
    return new EntriesCast(
      string,
      (key) => byKey.get(key) ?? any,
      (entries) => Object.fromEntries(entries) as never,
    );
  },

  /** The left cast, or the right one where that fails. */
  oneOf<L, R>(left: Cast<L>, right: Cast<R>): Cast<L | R> {
    return new OneOfCast(left, right);
  },

  /** Casts with `first`, and transforms the result. */
  apply<From, To>(transform: (value: From) => To, first: Cast<From>): Cast<To> {
    return new ApplyCast(transform, first);
  },

  /** A promise, whose value is cast when it settles. */
  future<T>(value: Cast<T>): Cast<Promise<T>> {
    return new FutureCast(value);
  },
};
