import {
  type ColumnKind,
  type Comparison,
  checkText,
  type DatePart,
  type JsonStep,
  type Spellings,
} from '@keelson/database/extend';
import type { Cast } from '../casts/cast.js';
import { Codec } from '../casts/codec.js';
import { addDecimals } from '../casts/decimal.js';
import { intCast, numberCast } from '../casts/scalars.js';
import type { Attribute } from '../declaration/attribute.js';
import { invalidQuery, kindOf } from '../errors.js';
import type { Source } from '../instance/definition.js';
import { comparedWithExpression, comparedWithValue } from './comparison.js';
import { Condition, NEVER, or } from './condition.js';
import type { Fragment, SqlWriter } from './writer.js';

const NUMERIC: readonly ColumnKind[] = ['int', 'bigint', 'number', 'decimal'];
const AGGREGATE: Traits = { isAggregate: true };
const TEXT: readonly ColumnKind[] = ['string', 'uuid'];

/** A column of one appearance of a table. */
export interface Column {
  readonly source: Source;
  readonly attribute: Attribute;
}

interface Traits {
  readonly column?: Column;
  readonly writeSortable?: Fragment;
  readonly isAggregate?: boolean;
}

/** A column, or something worked out from one. `ColumnOf` is how users see it. */
export class Expression {
  readonly codec: Codec;
  readonly column: Column | undefined;
  /** Whether it sums up the rows of its own query. */
  readonly isAggregate: boolean;
  /** Its value as stored. */
  readonly write: Fragment;
  /** Its value in the one spelling that a binding has. */
  readonly writeValue: Fragment;
  /** Its value in the form that sorts. */
  readonly writeSortable: Fragment;

  constructor(codec: Codec, write: Fragment, { column, writeSortable, isAggregate = false }: Traits = {}) {
    this.codec = codec;
    this.column = column;
    this.isAggregate = isAggregate;
    this.write = write;
    this.writeValue = (writer) => this.spellings(writer)?.normal(write(writer), codec.cast) ?? write(writer);
    this.writeSortable = writeSortable ?? ((writer) => writer.sql.sortable(this.writeValue(writer), codec.cast));
  }

  /** How to compare it, where it is a column in which another program has spelt values its own way. */
  spellings(writer: SqlWriter): Spellings | undefined {
    const { spellings } = writer.sql;
    return spellings && this.column && writer.isRespelt(this.column.source, this.column.attribute)
      ? spellings
      : undefined;
  }

  eq(value: unknown): Condition {
    return value === null ? this.isNull() : this.compare('=', value);
  }

  ne(value: unknown): Condition {
    return value === null ? this.isNotNull() : this.compare('<>', value);
  }

  lt(value: unknown): Condition {
    return this.compare('<', value);
  }

  lte(value: unknown): Condition {
    return this.compare('<=', value);
  }

  gt(value: unknown): Condition {
    return this.compare('>', value);
  }

  gte(value: unknown): Condition {
    return this.compare('>=', value);
  }

  between(low: unknown, high: unknown): Condition {
    return this.gte(low).and(this.lte(high));
  }

  in(values: Iterable<unknown>): Condition {
    const { codec } = this;
    if (codec.cast.kind === 'json') return or(...listOf(values, codec).map((value) => this.eq(value)));
    const given = listOf(values, codec).map((value) => codec.write(value));
    const held = given.filter((value) => value !== null && codec.canHold(value));
    // On SQLite the list travels as JSON, where the usual check of bindings would not see into it.
    for (const value of held) if (typeof value === 'string') checkText(value);
    const isIn = new Condition((w) => (this.spellings(w) ?? w.sql).isIn(this.write(w), held, codec.cast, w.bind));
    const matches = held.length === 0 ? NEVER : isIn;
    return given.includes(null) ? matches.or(this.isNull()) : matches;
  }

  notIn(values: Iterable<unknown>): Condition {
    return this.in(values).not();
  }

  isNull(): Condition {
    return new Condition((writer) => `${this.write(writer)} is null`);
  }

  isNotNull(): Condition {
    return new Condition((writer) => `${this.write(writer)} is not null`);
  }

  like(pattern: string): Condition {
    return this.matches(this.#pattern(pattern), false);
  }

  ilike(pattern: string): Condition {
    return this.matches(this.#pattern(pattern), true);
  }

  contains(text: string): Condition {
    return this.like(`%${this.#escaped(text)}%`);
  }

  startsWith(text: string): Condition {
    return this.like(`${this.#escaped(text)}%`);
  }

  endsWith(text: string): Condition {
    return this.like(`%${this.#escaped(text)}`);
  }

  get year(): Expression {
    return this.#datePart('year');
  }

  get month(): Expression {
    return this.#datePart('month');
  }

  get day(): Expression {
    return this.#datePart('day');
  }

  get hour(): Expression {
    return this.#datePart('hour');
  }

  get minute(): Expression {
    return this.#datePart('minute');
  }

  get second(): Expression {
    return this.#datePart('second');
  }

  path(...steps: JsonStep[]): Expression {
    this.#require(['json'], 'path()');
    if (!steps.every((step) => typeof step === 'string' || (Number.isSafeInteger(step) && step >= 0))) {
      throw invalidQuery(`A path into ${this.codec.label} must be made of keys and indices.`);
    }
    const at: Fragment = (writer) =>
      writer.sql.jsonAt(writer.sql.asJson(this.write(writer), this.codec.cast), steps, writer.bind);
    return new JsonExpression(`${this.codec.label}.${steps.join('.')}`, (writer) =>
      writer.once(writer.sql.reusesPlaceholders ? this.write(writer) + JSON.stringify(steps) : '', at),
    );
  }

  count(): Expression {
    return new Expression(this.#derived('count', intCast, false), (w) => `count(${this.write(w)})`, AGGREGATE);
  }

  sum(): Expression {
    const { cast } = this.#require(NUMERIC, 'sum()');
    const add = (stored: unknown): unknown =>
      cast.read(typeof stored === 'string' ? addDecimals(stored.split(','), cast.scale ?? 0) : stored);
    return new Expression(
      this.#derived('sum', cast.kind === 'decimal' ? { ...cast, read: add } : cast, false),
      (writer) => `coalesce(${writer.sql.sum(this.write(writer), cast)}, 0)`,
      { ...AGGREGATE, writeSortable: (writer) => `coalesce(${writer.sql.sortableSum(this.write(writer), cast)}, 0)` },
    );
  }

  avg(): Expression {
    this.#require(NUMERIC, 'avg()');
    return new Expression(this.#derived('avg', numberCast, true), (w) => w.sql.average(this.write(w)), AGGREGATE);
  }

  min(): Expression {
    return this.#extreme('min');
  }

  max(): Expression {
    return this.#extreme('max');
  }

  protected compare(operator: Comparison, value: unknown): Condition {
    const { codec } = this;
    if (value instanceof Expression) return comparedWithExpression(this, operator, value);
    if (value === null) throw invalidQuery(`${codec.label} ${operator} null is never true.`, 'use isNull().');
    return comparedWithValue(this, operator, codec.write(value));
  }

  protected matches(pattern: string, ignoreCase: boolean): Condition {
    this.#require(TEXT, 'A pattern');
    return new Condition((writer) => writer.sql.like(this.writeValue(writer), pattern, ignoreCase, writer.bind));
  }

  #pattern(pattern: string): string {
    if (!this.#text(pattern).replace(/\\./gs, '').endsWith('\\')) return pattern;
    throw invalidQuery(
      `The pattern for ${this.codec.label} ends with an escape character.`,
      'write \\\\ for a backslash.',
    );
  }

  #escaped(text: string): string {
    return this.#text(text).replace(/[\\%_]/g, '\\$&');
  }

  #text(text: unknown): string {
    if (typeof text === 'string') return text;
    throw invalidQuery(`The text to find in ${this.codec.label} must be a string, and is ${kindOf(text)}.`);
  }

  #datePart(part: DatePart): Expression {
    const { nullable } = this.#require(['dateTime', 'date'], `.${part}`);
    return new Expression(this.#derived(part, intCast, nullable), (w) => w.sql.datePart(this.writeValue(w), part), {
      isAggregate: this.isAggregate,
    });
  }

  #extreme(name: 'min' | 'max'): Expression {
    const { cast } = this.#require([...NUMERIC, ...TEXT, 'boolean', 'dateTime', 'date'], `${name}()`);
    return new Expression(
      this.#derived(name, cast, true),
      (w) => w.sql.extreme(name, this.writeValue(w), cast),
      AGGREGATE,
    );
  }

  #derived(name: string, cast: Cast, nullable: boolean): Codec {
    return new Codec(`${name}(${this.codec.label})`, cast, nullable ? 'null' : 'never');
  }

  #require(kinds: readonly ColumnKind[], use: string): Codec {
    const { codec } = this;
    if (kinds.includes(codec.cast.kind)) return codec;
    throw invalidQuery(`${use} does not apply to ${codec.label}, which is of the kind ${codec.cast.kind}.`);
  }
}

const anyJson: Cast = {
  kind: 'json',
  expected: 'JSON',
  read: (stored) => JSON.parse(String(stored)),
  write: (value) => JSON.stringify(value, (_key, part) => (typeof part === 'bigint' ? String(part) : part)),
};

/** A place inside a JSON column. */
class JsonExpression extends Expression {
  constructor(label: string, write: Fragment) {
    super(new Codec(label, anyJson, 'null'), write, {
      writeSortable: (writer) => writer.sql.sortableJson(write(writer)),
    });
  }

  protected override matches(pattern: string, ignoreCase: boolean): Condition {
    return new Condition((w) => w.sql.like(w.sql.jsonText(this.write(w)), pattern, ignoreCase, w.bind));
  }
}

export type Columns = Readonly<Record<string, Expression>>;

const columnsBySource = new WeakMap<Source, Columns>();

/** The argument of a query's callbacks. */
export function columnsOf(source: Source): Columns {
  let columns = columnsBySource.get(source);
  if (columns === undefined) {
    const entries = source.definition.declaration.attributes.map((attribute) => {
      return [
        attribute.property,
        new Expression(attribute.codec, (writer) => writer.column(source, attribute), {
          column: { source, attribute },
        }),
      ];
    });
    columns = Object.freeze(Object.fromEntries(entries)) as Columns;
    columnsBySource.set(source, columns);
  }
  return columns;
}

export function columnOf(source: Source, { property }: Attribute): Expression {
  return columnsOf(source)[property] as Expression;
}

/** Any iterable but a string, whose characters are never what was meant. */
export function listOf(values: unknown, { label }: { readonly label: string }): readonly unknown[] {
  if (Array.isArray(values)) return values;
  if (typeof values === 'object' && values !== null && Symbol.iterator in values) return [...(values as unknown[])];
  throw invalidQuery(`The values for ${label} must be a list, and are ${kindOf(values)}.`);
}
