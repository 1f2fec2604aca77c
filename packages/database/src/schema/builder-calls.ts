import { nodeCrypto } from '@keelson/contracts/runtime';
import type { ColumnDefault, ColumnDescription, ColumnType } from '../tables/table-description.js';
import type { ForeignKeyShape, IndexShape, TableShape } from '../tables/table-shape.js';
import { type Call, type Edit, type Operation, SqlArgument } from './operation.js';

/** What every database keeps of a name, so that a migration runs on all. */
const LONGEST_NAME = 63;

const METHODS = {
  integer: 'integer',
  bigint: 'bigInteger',
  float: 'double',
  boolean: 'boolean',
  text: 'text',
  uuid: 'uuid',
  date: 'date',
  json: 'jsonb',
  binary: 'binary',
} as const;

export function createTable(table: TableShape): Operation {
  const { name, columns, primaryKey, indexes, foreignKeys } = table;
  const naming = table.primaryKeyName && { constraintName: table.primaryKeyName };
  const hasOwnKey = primaryKey.length > 0 && !columns.some((column) => column.autoIncrement);
  return {
    method: 'createTable',
    table: name,
    edits: [
      ...columns.map(addColumn),
      ...(hasOwnKey ? [constraint('primary', primaryKey, naming)] : []),
      ...indexes.map((index) => addIndex(name, index)),
      ...foreignKeys.map((key) => addForeignKey(name, key)),
    ],
  };
}

export function addColumn(column: ColumnDescription): Edit {
  return { kind: 'addColumn', columns: [column.name], calls: defineColumn(column) };
}

export function alterColumn(column: ColumnDescription): Edit {
  return { kind: 'alterColumn', columns: [column.name], calls: [...defineColumn(column), ['alter']] };
}

/** Leaves the type alone, and with it the collation and the views that read the column. */
export function alterDefault(column: ColumnDescription, alterNullable: boolean): Edit {
  const options = alterNullable ? { alterType: false } : { alterType: false, alterNullable };
  const definition = defineColumn({ ...column, autoIncrement: false, nullable: column.nullable || !alterNullable });
  return { kind: 'alterColumn', columns: [column.name], calls: [...definition, ['alter', options]] };
}

export function alterNullable({ name, nullable }: ColumnDescription): Edit {
  return { kind: 'alterNullable', columns: [name], calls: [[nullable ? 'setNullable' : 'dropNullable', name]] };
}

export function dropColumn({ name }: ColumnDescription): Edit {
  return { kind: 'dropColumn', columns: [name], calls: [['dropColumn', name]] };
}

export function addIndex(table: string, index: IndexShape): Edit {
  const name = explicitIndexName(table, index);
  if (!index.unique) return constraint('index', index.columns, name);
  const options = index.isBare ? { indexName: index.name, useConstraint: false } : name && { indexName: name };
  return constraint('unique', index.columns, options);
}

export function dropIndex(table: string, index: IndexShape): Edit {
  const { columns, unique, isBare } = index;
  const call: Call = isBare
    ? ['dropIndex', columns, index.name]
    : [unique ? 'dropUnique' : 'dropIndex', columns, ...optional(explicitIndexName(table, index))];
  return { kind: 'dropConstraint', columns, calls: [call] };
}

export function addForeignKey(table: string, key: ForeignKeyShape): Edit {
  const name = explicitKeyName(table, key);
  const target: Call[] = [
    ['references', key.target],
    ['inTable', key.table],
  ];
  if (key.onDelete !== 'no action') target.push(['onDelete', key.onDelete]);
  if (key.onUpdate !== 'no action') target.push(['onUpdate', key.onUpdate]);
  return {
    kind: 'addConstraint',
    columns: keyColumns(table, key),
    calls: [['foreign', key.column, ...optional(name)], ...target],
    modifiers: name === undefined ? target : undefined,
  };
}

export function dropForeignKey(table: string, key: ForeignKeyShape): Edit {
  const call: Call = ['dropForeign', key.column, ...optional(explicitKeyName(table, key))];
  return { kind: 'dropConstraint', columns: keyColumns(table, key), calls: [call] };
}

function keyColumns(table: string, key: ForeignKeyShape): string[] {
  return key.table === table ? [key.column, key.target] : [key.column];
}

function constraint(method: string, columns: readonly string[], naming?: unknown): Edit {
  const modifiers: Call[] | undefined = columns.length === 1 && naming === undefined ? [[method]] : undefined;
  return { kind: 'addConstraint', columns, calls: [[method, columns, ...optional(naming)]], modifiers };
}

function defineColumn({ name, type, nullable, autoIncrement, default: fallback }: ColumnDescription): Call[] {
  if (autoIncrement) return [[type.kind === 'integer' ? 'increments' : 'bigIncrements', name]];
  const calls = [typeCall(name, type)];
  if (!nullable) calls.push(['notNullable']);
  if (fallback !== undefined) calls.push(['defaultTo', defaultArgument(fallback, type)]);
  return calls;
}

function typeCall(name: string, type: ColumnType): Call {
  switch (type.kind) {
    case 'string':
      return ['string', name, type.length];
    case 'decimal':
      return type.precision === undefined
        ? ['decimal', name, null]
        : ['decimal', name, type.precision, type.scale ?? 0];
    case 'dateTime':
      return ['timestamp', name, { precision: 3 }];
    case 'custom':
      return ['specificType', name, type.sql];
    default:
      return [METHODS[type.kind], name];
  }
}

function defaultArgument(fallback: ColumnDefault, type: ColumnType): unknown {
  // Knex would write 'true' for a type that it does not know to be a boolean.
  if (typeof fallback === 'boolean' && type.kind === 'custom') return Number(fallback);
  if (typeof fallback === 'bigint') return String(fallback);
  // Some databases want an expression in brackets, and none minds them.
  if (typeof fallback === 'object')
    return new SqlArgument(/^\w+$/.test(fallback.sql) ? fallback.sql : `(${fallback.sql})`);
  return fallback;
}

/** A name for a new index or constraint, if the usual one is among those that are `taken`. */
export function freeName(
  table: string,
  columns: readonly string[],
  suffix: 'index' | 'unique' | 'foreign',
  taken: readonly (string | undefined)[],
): string | undefined {
  for (let count = 1; ; count++) {
    const conventional = conventionalName(table, columns, count === 1 ? suffix : `${suffix}_${count}`);
    const name = explicitName(undefined, conventional) ?? conventional;
    if (!taken.includes(name)) return count === 1 ? undefined : name;
  }
}

/** The name that a new index gets. */
export function indexName(table: string, index: IndexShape): string {
  return explicitIndexName(table, index) ?? conventionalName(table, index.columns, index.unique ? 'unique' : 'index');
}

/** The name that the schema builder gives a primary key, or with a `count` one to use in its place. */
export function primaryKeyName(table: string, count?: number): string {
  const usual = `${table.slice(table.lastIndexOf('.') + 1)}_pkey`;
  return count === undefined ? usual : (explicitName(undefined, `${usual}_${count}`) ?? `${usual}_${count}`);
}

function explicitIndexName(table: string, { name, columns, unique }: IndexShape): string | undefined {
  return explicitName(name, conventionalName(table, columns, unique ? 'unique' : 'index'));
}

function explicitKeyName(table: string, { name, column }: ForeignKeyShape): string | undefined {
  return explicitName(name, conventionalName(table, [column], 'foreign'));
}

/** Undefined where the schema builder would choose that name by itself. */
function explicitName(existing: string | undefined, conventional: string): string | undefined {
  if (existing !== undefined) return existing === conventional ? undefined : existing;
  return Buffer.byteLength(conventional) <= LONGEST_NAME ? undefined : shortened(conventional);
}

function shortened(conventional: string): string {
  const hash = nodeCrypto().createHash('sha256').update(conventional).digest('hex').slice(0, 8);
  return `${conventional.replace(/\W/g, '').slice(0, LONGEST_NAME - hash.length - 1)}_${hash}`;
}

function conventionalName(table: string, columns: readonly string[], suffix: string): string {
  return [table.replace(/[.-]/g, '_'), ...columns, suffix].join('_').toLowerCase();
}

function optional(argument: unknown): unknown[] {
  return argument === undefined ? [] : [argument];
}
