import { type Catalogue, selectRows } from '../../driver/inspector.js';
import type { Referrer } from '../../tables/live-table.js';

export interface IndexRow {
  readonly name: string;
  readonly unique: boolean;
  /** Empty where a part of it is an expression. */
  readonly columns: string[];
  /** Such as BTREE or FULLTEXT. */
  readonly method: string;
  /** It has only the start of a column, or sorts one downwards. */
  readonly hasOptions: boolean;
}

export interface ForeignKeyRow extends Referrer {
  readonly name: string;
  readonly targetId: string;
  readonly onDelete: string;
  readonly onUpdate: string;
}

interface IndexPart extends Omit<IndexRow, 'columns'> {
  readonly part: string | null;
}

interface KeyPart extends Omit<ForeignKeyRow, 'columns' | 'targets'> {
  readonly part: string;
  readonly target: string;
}

/** The test for one table in the catalogue, whose bindings are `placeOf(table)`. MariaDB opens only what it names. */
export const isTable = (schema = 'table_schema', name = 'table_name'): string =>
  `${schema} = coalesce(?, database()) and ${name} = ?`;

export function placeOf(table: string): [schema: string | null, name: string] {
  const parts = table.split('.');
  return [parts.at(-2) ?? null, parts.at(-1) as string];
}

const INDEXES = `
  select index_name as name, non_unique = 0 as \`unique\`, column_name as part, index_type as method,
    sub_part is not null or collation <=> 'D' as hasOptions
  from information_schema.statistics where ${isTable()} order by index_name, seq_in_index`;

const idOf = (schema: string, name: string): string =>
  `if(${schema} = database(), ${name}, concat(${schema}, '.', ${name}))`;

const KEY_PARTS = `
  select constraint_name as name, column_name as part, referenced_column_name as target,
    ${idOf('table_schema', 'table_name')} as tableId,
    ${idOf('referenced_table_schema', 'referenced_table_name')} as targetId
  from information_schema.key_column_usage where referenced_column_name is not null`;
const IN_ORDER = 'order by table_name, constraint_name, ordinal_position';

const ACTIONS = `
  select constraint_name as name, lower(delete_rule) as onDelete, lower(update_rule) as onUpdate
  from information_schema.referential_constraints where ${isTable('constraint_schema')}`;

export async function readIndexes(catalogue: Catalogue, table: string): Promise<IndexRow[]> {
  const parts = await selectRows<IndexPart>(catalogue, INDEXES, ...placeOf(table));
  return grouped(parts, ({ name }) => name).map((own) => ({
    name: own[0].name,
    unique: Boolean(own[0].unique),
    columns: own.some(({ part }) => part === null) ? [] : own.map(({ part }) => part as string),
    method: own[0].method,
    hasOptions: own.some(({ hasOptions }) => hasOptions),
  }));
}

export async function readForeignKeys(catalogue: Catalogue, table: string): Promise<ForeignKeyRow[]> {
  const keys = await readKeys(catalogue, isTable(), placeOf(table));
  if (keys.length === 0) return keys;
  const actions = await selectRows<ForeignKeyRow>(catalogue, ACTIONS, ...placeOf(table));
  return keys.map((key) => ({ ...key, ...actions.find(({ name }) => name === key.name) }));
}

/** Only those in the table's own database, as MariaDB would open every table of the server to find others. */
export function readReferrers(catalogue: Catalogue, table: string): Promise<ForeignKeyRow[]> {
  const test = `${isTable('table_schema', 'referenced_table_name')} and referenced_table_schema = table_schema`;
  return readKeys(catalogue, test, placeOf(table));
}

/** Whether the server made the index, because the reference had none. It is named after the key, or its first column. */
export function isMadeFor(key: ForeignKeyRow, { name, unique, columns }: IndexRow): boolean {
  const isNamesake = name === key.name || (name === key.columns[0] && /_ibfk_\d+$|^\d+$/.test(key.name));
  return isNamesake && !unique && columns.join() === key.columns.join();
}

async function readKeys(catalogue: Catalogue, test: string, bindings: unknown[]): Promise<ForeignKeyRow[]> {
  const parts = await selectRows<KeyPart>(catalogue, `${KEY_PARTS} and ${test} ${IN_ORDER}`, ...bindings);
  return grouped(parts, ({ tableId, name }) => `${tableId}.${name}`).map((own) => ({
    ...own[0],
    columns: own.map(({ part }) => part),
    targets: own.map(({ target }) => target),
  }));
}

function grouped<Row>(rows: readonly Row[], keyOf: (row: Row) => string): [Row, ...Row[]][] {
  const groups = new Map<string, [Row, ...Row[]]>();
  for (const row of rows) if (!groups.get(keyOf(row))?.push(row)) groups.set(keyOf(row), [row]);
  return [...groups.values()];
}
