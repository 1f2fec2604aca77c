import { KeelsonError } from '@keelson/contracts';
import type { ColumnChange } from '../../driver/column-change.js';
import { doubleQuote } from '../../driver/dialect.js';
import type { KnexHost } from '../../driver/knex-bridge.js';
import { conversion } from './conversion.js';
import { attachedTo, rebuildTable, select } from './table-rebuild.js';
import {
  type Clause,
  type ColumnSql,
  clausesOn,
  mentionsIn,
  parseClause,
  parseColumn,
  parseTable,
  type TableSql,
} from './table-sql.js';

const DEFINITION = "select name, sql from sqlite_schema where type = 'table' and name = ? collate nocase";

/** Knex runs the statements that some of these methods return. Here they have run already. */
const DONE = { pre: [], sql: [], post: [] };

interface NewForeignKey {
  readonly column: readonly string[];
  readonly inTable: string;
  readonly references: readonly string[];
  readonly keyName?: string;
  readonly onDelete?: string;
  readonly onUpdate?: string;
  readonly deferrable?: string;
}

/**
 * Makes the changes that SQLite's ALTER TABLE cannot, with the outcome that they have on PostgreSQL. It stands in for
 * knex's own, which cannot read comments, STRICT or generated columns, loses triggers and checks, and lets a change
 * to something that does not exist pass in silence.
 */
export class TableEditor {
  readonly #host: KnexHost;
  readonly #table: string;

  constructor(host: KnexHost, table: string) {
    this.#host = host;
    this.#table = table;
  }

  addColumn(sql: string): Promise<unknown> {
    return this.#edit((table) => table.columns.push(parseColumn(sql)));
  }

  alterColumns(changes: readonly ColumnChange[]): Promise<unknown> {
    return this.#edit((table) => {
      for (const change of changes) {
        const column = this.#column(table, change.name);
        if (change.type !== undefined) this.#retype(table, column, change.type, change);
        column.clauses = column.clauses.filter(({ kind }) => kind !== 'default');
        if (change.nullable !== undefined) allowNull(column, change.nullable);
        if (change.default === undefined) continue;
        column.clauses.push(parseClause(`default ${change.default}`));
        if (change.nullable === false)
          column.source = `coalesce(${column.source ?? doubleQuote(change.name)}, ${change.default})`;
      }
    });
  }

  setNullable(name: string, isNullable: boolean): Promise<unknown> {
    return this.#edit((table) => allowNull(this.#column(table, name), isNullable));
  }

  /** Its indexes and constraints go with it. SQLite itself refuses while a view or a trigger needs it. */
  async dropColumn(names: readonly string[]): Promise<void> {
    for (const name of names) {
      const table = await this.#read();
      const column = this.#column(table, name);
      for (const { type, name: index, sql } of await attachedTo(this.#host, this.#table)) {
        if (type === 'index' && mentionsIn(sql).includes(column.name)) {
          await select(this.#host, `drop index ${doubleQuote(index)}`);
        }
      }
      const removed = remove(table, (clause, owner) =>
        owner === column
          ? clause.kind === 'unique' || clause.kind === 'primary'
          : (owner === undefined || clause.kind === 'check') && clause.mentions.includes(column.name),
      );
      if (removed) await rebuildTable(this.#host, table.name, table);
      await select(this.#host, `alter table ${doubleQuote(table.name)} drop column ${doubleQuote(name)}`);
    }
  }

  foreign({ column, inTable, references, keyName, onDelete, onUpdate, deferrable }: NewForeignKey): Promise<unknown> {
    const parts = [
      `${named(keyName)}foreign key ${list(column)} references ${doubleQuote(inTable)} ${list(references)}`,
      onDelete && `on delete ${onDelete}`,
      onUpdate && `on update ${onUpdate}`,
      deferrable && (deferrable === 'not deferrable' ? deferrable : `deferrable initially ${deferrable}`),
    ];
    return this.#edit((table) => table.constraints.push(parseClause(parts.filter(Boolean).join(' '))));
  }

  dropForeign(columns: readonly string[], name: string | undefined): Promise<unknown> {
    return this.#edit((table) => {
      if (removeConstraint(table, ['foreign', 'references'], columns, name)) return;
      throw this.#missing(`foreign key ${name === undefined ? `on (${columns.join(', ')})` : `"${name}"`}`);
    });
  }

  primary(columns: readonly string[], name: string | undefined): Promise<unknown> {
    return this.#edit((table) => table.constraints.push(parseClause(`${named(name)}primary key ${list(columns)}`)));
  }

  dropPrimary(): Promise<unknown> {
    return this.#edit((table) => {
      if (!remove(table, ({ kind }) => kind === 'primary')) throw this.#missing('primary key');
    });
  }

  /** Drops a UNIQUE in the table's own SQL, or else runs `dropIndex`. */
  async dropUnique(columns: readonly string[], name: string | undefined, dropIndex: string): Promise<void> {
    const table = await this.#read();
    if (removeConstraint(table, ['unique'], columns, name)) await rebuildTable(this.#host, table.name, table);
    else await select(this.#host, dropIndex);
  }

  #retype(table: TableSql, column: ColumnSql, type: string, { name, autoIncrement }: ColumnChange): void {
    const changed = parseColumn(`_ ${type}`);
    column.source = conversion(doubleQuote(name), `${this.#table}.${name}`, column.type, changed.type);
    column.type = changed.type;
    if (autoIncrement) {
      const keys = clausesOn(table, ['primary'], [name]);
      remove(table, (clause) => keys.includes(clause));
    }
    // An enum's type brings its check along, and a counted key's type its PRIMARY KEY.
    const kept = column.clauses.filter(({ kind }) => !changed.clauses.some((clause) => clause.kind === kind));
    const canCount = changed.type === 'integer';
    const fitted = (clause: Clause): Clause =>
      clause.kind === 'primary' && !canCount ? parseClause(clause.sql.replace(/\s+autoincrement$/i, '')) : clause;
    column.clauses = [...kept.map(fitted), ...changed.clauses];
  }

  async #edit(change: (table: TableSql) => unknown): Promise<unknown> {
    const table = await this.#read();
    change(table);
    await rebuildTable(this.#host, table.name, table);
    return DONE;
  }

  async #read(): Promise<TableSql & { readonly name: string }> {
    const [row] = await select<{ name: string; sql: string }>(this.#host, DEFINITION, this.#table);
    if (row === undefined) throw new KeelsonError('E_SCHEMA', `There is no table named "${this.#table}".`);
    return { ...parseTable(row.sql), name: row.name };
  }

  #column({ columns }: TableSql, name: string): ColumnSql {
    const column = columns.find((candidate) => candidate.name === name.toLowerCase());
    if (column === undefined) throw this.#missing(`column "${name}"`);
    return column;
  }

  #missing(thing: string): KeelsonError {
    return new KeelsonError('E_SCHEMA', `The table ${this.#table} has no ${thing}.`);
  }
}

function allowNull(column: ColumnSql, isNullable: boolean): void {
  column.clauses = column.clauses.filter(({ kind }) => kind !== 'not' && kind !== 'null');
  if (!isNullable) column.clauses.push(parseClause('not null'));
}

/** Removes the clauses that match, wherever they are, and tells whether there were any. */
function remove(table: TableSql, matches: (clause: Clause, owner?: ColumnSql) => boolean): boolean {
  const count = (): number => table.constraints.length + table.columns.flatMap(({ clauses }) => clauses).length;
  const before = count();
  table.constraints = table.constraints.filter((clause) => !matches(clause));
  for (const column of table.columns) column.clauses = column.clauses.filter((clause) => !matches(clause, column));
  return count() < before;
}

/** Goes by name, or else by columns: SQLite's constraints often have no name. */
function removeConstraint(table: TableSql, kinds: string[], columns: readonly string[], name?: string): boolean {
  const isNamed = (clause: Clause): boolean =>
    kinds.includes(clause.kind) && clause.name?.toLowerCase() === name?.toLowerCase();
  if (name !== undefined && remove(table, isNamed)) return true;
  const found = clausesOn(table, kinds, columns).filter((clause) => name === undefined || clause.name === undefined);
  return remove(table, (clause) => found.includes(clause));
}

function named(name: string | undefined): string {
  return name ? `constraint ${doubleQuote(name)} ` : '';
}

function list(names: readonly string[]): string {
  return `(${names.map(doubleQuote).join(', ')})`;
}
