import type { Dialect, Engine, SqlDialect } from '@keelson/database/extend';
import type { Attribute } from '../declaration/attribute.js';
import { bareName } from '../declaration/names.js';
import { invalidQuery } from '../errors.js';
import type { Source } from '../instance/definition.js';

/** Writes a piece of SQL, and binds its values as it goes. */
export type Fragment = (writer: SqlWriter) => string;

interface Visible {
  readonly source: Source;
  readonly alias: string;
}

/** The bindings and the table aliases of one statement. Its pieces must be written in the order of the text. */
export class SqlWriter {
  readonly dialect: Dialect;
  readonly sql: SqlDialect;
  readonly bindings: unknown[] = [];
  /** Every table that the statement names. */
  readonly tables: string[] = [];
  /** False once it holds a user's own SQL, which may be different every time. */
  isRepeatable = true;
  /** Whether it writes or locks rows, and so tests one again that another transaction has changed meanwhile. */
  retests = false;

  readonly #driver: Engine['driver'];
  readonly #visible: Visible[] = [];
  /** The names that a further table cannot have. */
  #taken: readonly string[] = [];
  #written: Map<string, string> | undefined;

  constructor({ dialect, driver }: Pick<Engine, 'dialect' | 'driver'>) {
    this.#driver = driver;
    this.dialect = dialect;
    this.sql = dialect.sql;
  }

  readonly bind = (value: unknown): string => this.dialect.placeholder(this.bindings.push(value));

  /** Writes a fragment that binds values with the same text for each use of a key, so that GROUP BY recognises it. */
  once(key: string, fragment: Fragment): string {
    if (!this.sql.reusesPlaceholders) return fragment(this);
    this.#written ??= new Map();
    const text = this.#written.get(key) ?? fragment(this);
    this.#written.set(key, text);
    return text;
  }

  /** Makes the sources' columns visible while `write` runs. A table goes by its own name, unless that is taken. */
  within(sources: readonly Source[], write: () => string): string {
    const depth = this.#visible.length;
    const taken = this.#taken;
    const written = this.#written;
    this.#written = undefined;
    for (const source of sources) {
      const { table } = source.definition.declaration;
      const name = this.#nameOf(source);
      const isTaken = this.#taken.includes(name);
      this.#taken = [...this.#taken, name];
      this.#visible.push({ source, alias: isTaken ? this.dialect.quote(`keelson_${this.#visible.length}`) : name });
      this.tables.push(table);
    }
    const text = write();
    this.#visible.length = depth;
    this.#taken = taken;
    this.#written = written;
    return text;
  }

  /** Lets tables have their own names again while `write` runs, except those of `kept`. They hide any outer namesake. */
  afresh(write: () => string, kept: readonly Source[] = []): string {
    const taken = this.#taken;
    this.#taken = kept.map((source) => this.#nameOf(source));
    const text = write();
    this.#taken = taken;
    return text;
  }

  /**
   * Writes a value whose raw SQL knows the visible tables `own` and `others` by name. Raw text cannot follow an alias, so
   * a subquery finds the same row of each aliased table again, under that name.
   */
  underOwnNames(own: readonly Source[], others: readonly Source[], value: Fragment): string {
    const isAlone = this.#visible.length === 1;
    if (isAlone || !this.hasUsersSql(value)) return value(this);
    const all = [...own, ...others];
    const joins = all.flatMap((source, place) => {
      const [name, alias] = [this.#nameOf(source), this.alias(source)];
      if (name === alias || all.findIndex((each) => this.#nameOf(each) === name) < place) return [];
      const { table, key } = source.definition.declaration;
      const same = key.map((part) => `${name}.${this.dialect.quote(part.name)} = ${this.column(source, part)}`);
      return [` left join ${this.tableName(table)} as ${name} on ${same.join(' and ')}`];
    });
    const text = this.afresh(() => value(this), own);
    return joins.length === 0 ? text : `(select ${text} from (select 1) as keelson_row${joins.join('')})`;
  }

  /** Lets the columns of `source` mean those of `other`, a visible appearance of the same table, while `write` runs. */
  standingFor(source: Source, other: Source, write: () => string): string {
    this.#visible.push({ source, alias: this.alias(other) });
    const text = write();
    this.#visible.pop();
    return text;
  }

  hasUsersSql(fragment: Fragment): boolean {
    return this.#withUsersSql(fragment) !== undefined;
  }

  /** Whether raw SQL names a table that has an alias here, and so would mean an outer appearance of it. */
  namesOuter(source: Source, fragment: Fragment): boolean {
    if (this.alias(source) === this.#nameOf(source)) return false;
    const name = bareName(source.definition.declaration.table).toLowerCase();
    const qualifiers = this.#withUsersSql(fragment)?.matchAll(/([\p{L}\p{N}_$]+)["`]?\s*\./gu) ?? [];
    return [...qualifiers].some(([, qualifier]) => qualifier?.toLowerCase() === name);
  }

  /** Tries a fragment out, and leaves the statement as it was. Gives its text if that has the user's own SQL. */
  #withUsersSql(fragment: Fragment): string | undefined {
    const [{ length }, wasRepeatable, written] = [this.bindings, this.isRepeatable, this.#written];
    [this.isRepeatable, this.#written] = [true, undefined];
    const text = fragment(this);
    const has = !this.isRepeatable;
    [this.bindings.length, this.isRepeatable, this.#written] = [length, wasRepeatable, written];
    return has ? text : undefined;
  }

  /** Whether a column must be compared through `sql.spellings`. */
  isRespelt({ definition }: Source, { name, codec }: Attribute): boolean {
    return this.#driver.hasOtherSpellings?.(definition.declaration.table, name, codec.cast) ?? false;
  }

  alias(source: Source): string {
    for (let index = this.#visible.length - 1; index >= 0; index--) {
      const visible = this.#visible[index] as Visible;
      if (visible.source === source) return visible.alias;
    }
    throw invalidQuery(`A column of ${source.definition.declaration.table} is used in a query without that table.`);
  }

  /** A table as FROM, JOIN or UPDATE names it. */
  table(source: Source): string {
    const name = this.tableName(source.definition.declaration.table);
    const alias = this.alias(source);
    return name === alias ? name : `${name} as ${alias}`;
  }

  tableName(table: string): string {
    return table.includes('.') ? table.split('.').map(this.dialect.quote).join('.') : this.dialect.quote(table);
  }

  column(source: Source, { name }: Attribute): string {
    return `${this.alias(source)}.${this.dialect.quote(name)}`;
  }

  /** Column names without their table, as INSERT and RETURNING take them. */
  names(attributes: readonly Attribute[]): string {
    return attributes.map(({ name }) => this.dialect.quote(name)).join(', ');
  }

  #nameOf({ definition }: Source): string {
    return this.dialect.quote(bareName(definition.declaration.table));
  }
}
