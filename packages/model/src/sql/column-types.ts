import type { AnyModel, Attributes } from '../inference.js';
import type { Condition } from './condition.js';

/** A column, or a value worked out from one. */
export interface Operand<T = unknown> {
  readonly '~type': T;
}

type Value<T> = NonNullable<T> | Operand<T | null | undefined>;

interface Comparable<T> extends Operand<T> {
  /** With null it is IS NULL. */
  eq(value: Value<T> | null): Condition;
  ne(value: Value<T> | null): Condition;
  lt(value: Value<T>): Condition;
  lte(value: Value<T>): Condition;
  gt(value: Value<T>): Condition;
  gte(value: Value<T>): Condition;
  /** Both ends are included. */
  between(low: Value<T>, high: Value<T>): Condition;
  /** Takes any number of values. With none it matches nothing. */
  in(values: Iterable<Exclude<T, undefined>>): Condition;
  notIn(values: Iterable<Exclude<T, undefined>>): Condition;
  isNull(): Condition;
  isNotNull(): Condition;
  /** How many values are not null. */
  count(): ColumnOf<number>;
  min(): ColumnOf<T | null>;
  max(): ColumnOf<T | null>;
}

interface Textual {
  /** Case-sensitive on every database. `%` and `_` are wildcards, and `\` escapes them. */
  like(pattern: string): Condition;
  /** As `like`, ignoring case. */
  ilike(pattern: string): Condition;
  /** Wildcards in the text are plain characters, here and in `startsWith` and `endsWith`. */
  contains(text: string): Condition;
  startsWith(text: string): Condition;
  endsWith(text: string): Condition;
}

interface Numeric<T> {
  sum(): ColumnOf<T>;
  avg(): ColumnOf<number | null>;
}

/** The parts of an instant, in UTC. */
type Dated = { readonly [Part in 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second']: ColumnOf<number> };

interface Nested {
  /** The value at these keys and indices. */
  path(...steps: (string | number)[]): Comparable<unknown> & Textual & Nested;
}

/** Decimals and calendar days are strings too, so a string offers what each of them can do. */
type Abilities<V> = [V] extends [string]
  ? Textual & Numeric<string> & Dated
  : [V] extends [number | bigint]
    ? Numeric<V>
    : [V] extends [Date]
      ? Dated
      : [V] extends [boolean | Uint8Array]
        ? unknown
        : Nested;

/** A column that holds a `T`, with the comparisons that suit it. */
export type ColumnOf<T> = Comparable<T> & Abilities<NonNullable<T>>;

/** The argument of a query's callbacks. */
export type ColumnsOf<M extends AnyModel> = { readonly [Name in keyof Attributes<M>]-?: ColumnOf<Attributes<M>[Name]> };
