import type { ColumnChange } from '../../driver/column-change.js';
import { type Catalogue, selectRows } from '../../driver/inspector.js';
import { familyOf } from '../../tables/column-types.js';
import { schemaError } from '../../tables/table-shape.js';
import { keyType, nearestType } from './column-types.js';
import { checkConversion } from './conversion.js';
import { fitDefault } from './defaults.js';
import { type IndexRow, isMadeFor, isTable, placeOf, readForeignKeys, readIndexes } from './indexes.js';
import { backquote, quoteTable } from './sql-text.js';
import { type ColumnDefinition, printColumn, readDefinition } from './table-definition.js';

const STORAGE = `
  select column_type as type, collation_name as collation from information_schema.columns
  where ${isTable()} and column_name = ?`;

const same = (left: string, right: string): boolean => left.toLowerCase() === right.toLowerCase();

/**
 * The changes that depend on what a table is like now, so that a migration means here what it means on other databases.
 * Each is one ALTER TABLE, which happens whole or not at all.
 */
export class TableEditor {
  readonly #database: Catalogue;
  readonly #table: string;

  constructor(database: Catalogue, table: string) {
    this.#database = database;
    this.#table = table;
  }

  /** A database's default may hold only some of Unicode. Where it holds all, its collation stays. */
  async create(sql: string): Promise<void> {
    const [schema] = await selectRows<{ charset: string }>(
      this.#database,
      'select default_character_set_name as charset from information_schema.schemata where schema_name = coalesce(?, database())',
      placeOf(this.#table)[0],
    );
    await this.#database.runRaw(schema?.charset === 'utf8mb4' ? sql : `${sql} default character set utf8mb4`, []);
  }

  /** `extras` is what else the new definition states: a comment, a collation or a place. */
  async alterColumn(
    change: ColumnChange,
    extras: Partial<Record<'collation' | 'comment' | 'place', string>>,
  ): Promise<void> {
    const live = await this.#column(change.name);
    const isKey = async (): Promise<boolean> =>
      (await this.#indexesOn([live.name])).some((index) => index.method === 'BTREE' && !index.hasOptions);
    const asked = change.autoIncrement ? change.type?.split(' ')[0] : change.type;
    const type = asked === undefined ? live.type : (await isKey()) ? keyType(asked) : asked;
    const family = familyOf(nearestType(type));
    const nullable = change.nullable ?? live.nullable;
    const column: ColumnDefinition = {
      ...live,
      type: change.autoIncrement && /unsigned/.test(live.type) ? `${type} unsigned` : type,
      collation:
        extras.collation ?? (family === 'text' || family === 'uuid' || type === live.type ? live.collation : ''),
      nullable,
      default: change.default && fitDefault(change.default, type),
      onUpdate: live.onUpdate && family === 'dateTime' ? `on update ${fitDefault('current_timestamp', type)}` : '',
      autoIncrement: change.autoIncrement || (live.autoIncrement && change.type === undefined),
      rest: [extras.comment ?? live.rest, extras.place ?? ''].join(' ').trim(),
    };
    await checkConversion(this.#database, this.#table, live, type);
    if (live.nullable && !nullable && column.default !== undefined) {
      const name = backquote(live.name);
      if (type !== live.type) await this.#alter([`modify ${printColumn({ ...column, nullable: true })}`]);
      const fill = `update ${quoteTable(this.#table)} set ${name} = ${column.default} where ${name} is null`;
      await this.#database.runRaw(fill, []);
    }
    await this.#alter([`modify ${printColumn(column)}`]);
  }

  async setNullable(name: string, nullable: boolean): Promise<void> {
    await this.#alter([`modify ${printColumn({ ...(await this.#column(name)), nullable })}`]);
  }

  /** A column takes its references and indexes with it. The server would refuse the one, and narrow the other. */
  async dropColumns(names: readonly string[]): Promise<void> {
    const keys = await readForeignKeys(this.#database, this.#table);
    const going = keys.filter(({ columns }) => columns.some((column) => names.some((name) => same(name, column))));
    const staying = keys.filter((key) => !going.includes(key));
    await this.#alter([
      ...going.map(({ name }) => `drop foreign key ${backquote(name)}`),
      ...(await this.#dropping(await this.#indexesOn(names), staying)),
      ...names.map((name) => `drop column ${backquote(name)}`),
    ]);
  }

  /** `clause` adds an index. Text that it covers gets a length first. */
  async addIndex(clause: string, names: readonly unknown[]): Promise<void> {
    const columns = (await readDefinition(this.#database, this.#table))?.columns ?? [];
    const texts = columns.filter(({ name, type }) => keyType(type) !== type && names.includes(name));
    await this.#alter([
      ...texts.map((column) => `modify ${printColumn({ ...column, type: keyType(column.type) })}`),
      clause,
    ]);
  }

  async dropIndex(name: string, ifExists: boolean): Promise<void> {
    const indexes = (await readIndexes(this.#database, this.#table)).filter((index) => same(index.name, name));
    if (indexes.length === 0) return ifExists ? undefined : this.#alter([`drop index ${backquote(name)}`]);
    await this.#alter(await this.#dropping(indexes, await readForeignKeys(this.#database, this.#table)));
  }

  /** The two ends of a reference must have one size, sign and collation. A value that fits only its own end refers to nothing. */
  async addForeignKey(
    clause: string,
    names: readonly string[],
    parent: string,
    targets: readonly string[],
  ): Promise<void> {
    const changes: string[] = [];
    for (const [at, name] of names.entries()) {
      const [own, target] = [await this.#storage(this.#table, name), await this.#storage(parent, targets[at] ?? '')];
      if (own === undefined || target === undefined) continue;
      const [family, targetFamily] = [own, target].map(({ type }) => familyOf(nearestType(type)));
      const type =
        family === targetFamily && (family === 'integer' || keyType(own.type) !== own.type) ? target.type : own.type;
      const collation = own.collation && target.collation;
      if (type === own.type && (collation ?? own.collation) === own.collation) continue;
      const column = { ...(await this.#column(name)), type, collation: collation ? `collate ${collation}` : '' };
      changes.push(`modify ${printColumn(column)}`);
    }
    // The server compares a new reference with the columns as they were.
    if (changes.length > 0) await this.#alter(changes);
    await this.#alter([clause]);
  }

  async dropForeignKey(name: string, ifExists: boolean): Promise<void> {
    const keys = await readForeignKeys(this.#database, this.#table);
    const key = keys.find((each) => same(each.name, name));
    if (key === undefined && ifExists) return;
    const made = (await readIndexes(this.#database, this.#table)).filter((index) => key && isMadeFor(key, index));
    const others = keys.filter((each) => each !== key);
    await this.#alter([`drop foreign key ${backquote(name)}`, ...(await this.#dropping(made, others))]);
  }

  /** Drops indexes, and gives each of the references that needed one an index of its own. */
  async #dropping(going: readonly IndexRow[], keys: Awaited<ReturnType<typeof readForeignKeys>>): Promise<string[]> {
    const all = await readIndexes(this.#database, this.#table);
    const staying = all.filter(({ name }) => !going.some((index) => index.name === name));
    const bare = keys.filter(
      (key) => !staying.some(({ columns }) => key.columns.every((part, at) => part === columns[at])),
    );
    return [
      ...going.map(({ name }) => `drop index ${backquote(name)}`),
      ...bare.map(({ name, columns }) => `add index ${backquote(name)} (${columns.map(backquote).join(', ')})`),
    ];
  }

  async #indexesOn(names: readonly string[]): Promise<IndexRow[]> {
    const indexes = await readIndexes(this.#database, this.#table);
    return indexes.filter(({ columns }) => columns.some((column) => names.some((name) => same(name, column))));
  }

  async #storage(table: string, column: string): Promise<{ type: string; collation: string | null } | undefined> {
    type Row = { type: string; collation: string | null };
    const [row] = await selectRows<Row>(this.#database, STORAGE, ...placeOf(table), column);
    return row && { type: String(row.type), collation: row.collation };
  }

  async #column(name: string): Promise<ColumnDefinition> {
    const found = (await readDefinition(this.#database, this.#table))?.columns.find((column) =>
      same(column.name, name),
    );
    if (found !== undefined) return found;
    throw schemaError(`The table ${this.#table} has no column "${name}".`, 'check the spelling of both.');
  }

  async #alter(clauses: readonly string[]): Promise<void> {
    await this.#database.runRaw(`alter table ${quoteTable(this.#table)} ${clauses.join(', ')}`, []);
  }
}
