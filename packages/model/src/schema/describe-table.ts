import type { ColumnDefinition, TableDefinition } from '../declaration/table.js';
import type { ColumnDescription, ColumnReference, ColumnType, TableDescription } from './table-description.js';

const SIMPLE_TYPES = {
  // A JavaScript integer can be larger than SQL's `integer`, which only PostgreSQL would then refuse.
  int: 'bigint',
  bigint: 'bigint',
  number: 'float',
  boolean: 'boolean',
  dateTime: 'dateTime',
  date: 'date',
  uuid: 'uuid',
  bytes: 'binary',
  json: 'json',
} as const;

/** The table that holds a model's fields. */
export function describeTable(definition: TableDefinition): TableDescription {
  const { table, columns, primaryKey, indexes, migrations, connection } = definition;
  const indexed = columns.filter(({ options }) => options.unique || options.index);
  return {
    name: table,
    columns: columns.map(describeColumn),
    primaryKey: primaryKey.map(({ name }) => name),
    indexes: [
      ...indexed.map(({ name, options }) => ({ columns: [name], unique: options.unique === true })),
      ...indexes,
    ],
    migrations,
    connection,
  };
}

function describeColumn(column: ColumnDefinition): ColumnDescription {
  const { name, nullable, autoIncrement, default: fallback } = column;
  return {
    name,
    type: typeOf(column),
    nullable,
    autoIncrement,
    default: fallback !== undefined && 'value' in fallback ? (fallback.value ?? undefined) : fallback,
    references: referenceOf(column),
  };
}

function typeOf({ kind, options, maxLength, precision, scale }: ColumnDefinition): ColumnType {
  if (options.type !== undefined) return { kind: 'custom', sql: options.type };
  if (kind === 'decimal') return { kind, precision, scale };
  if (kind === 'string') return maxLength === undefined ? { kind: 'text' } : { kind, length: maxLength };
  return { kind: SIMPLE_TYPES[kind] };
}

function referenceOf({ options: { references, onDelete, onUpdate } }: ColumnDefinition): ColumnReference | undefined {
  if (references === undefined) return undefined;
  const dot = references.lastIndexOf('.');
  const target =
    dot === -1 ? { table: references } : { table: references.slice(0, dot), column: references.slice(dot + 1) };
  return { ...target, onDelete, onUpdate };
}
