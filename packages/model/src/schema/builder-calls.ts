import { createHash } from 'node:crypto';
import { type Call, type Chain, type Operation, SqlArgument } from './operation.js';
import type { ColumnDefault, ColumnDescription, ColumnType } from './table-description.js';
import type { ForeignKeyShape, IndexShape, TableShape } from './table-shape.js';

/** PostgreSQL cuts longer names short. */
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

export function createTable({ name, columns, primaryKey, indexes, foreignKeys }: TableShape): Operation {
  const hasOwnKey = primaryKey.length > 0 && !columns.some((column) => column.autoIncrement);
  return {
    method: 'createTable',
    subject: name,
    chains: [
      ...columns.map(defineColumn),
      ...(hasOwnKey ? [[['primary', primaryKey] as const]] : []),
      ...indexes.map((index) => addIndex(name, index)),
      ...foreignKeys.map((key) => addForeignKey(name, key)),
    ],
  };
}

export function defineColumn({ name, type, nullable, autoIncrement, default: fallback }: ColumnDescription): Chain {
  if (autoIncrement) return [[type.kind === 'integer' ? 'increments' : 'bigIncrements', name]];
  const chain = [typeCall(name, type)];
  if (!nullable) chain.push(['notNullable']);
  if (fallback !== undefined) chain.push(['defaultTo', defaultArgument(fallback)]);
  return chain;
}

export function addIndex(table: string, index: IndexShape): Chain {
  const name = explicitIndexName(table, index);
  if (!index.unique) return [['index', index.columns, ...optional(name)]];
  const options = index.isBare ? { indexName: index.name, useConstraint: false } : name && { indexName: name };
  return [['unique', index.columns, ...optional(options)]];
}

export function dropIndex(table: string, index: IndexShape): Chain {
  if (index.isBare) return [['dropIndex', index.columns, index.name]];
  return [[index.unique ? 'dropUnique' : 'dropIndex', index.columns, ...optional(explicitIndexName(table, index))]];
}

export function addForeignKey(table: string, key: ForeignKeyShape): Chain {
  const chain: Call[] = [
    ['foreign', key.column, ...optional(explicitKeyName(table, key))],
    ['references', key.target],
    ['inTable', key.table],
  ];
  if (key.onDelete !== 'no action') chain.push(['onDelete', key.onDelete]);
  if (key.onUpdate !== 'no action') chain.push(['onUpdate', key.onUpdate]);
  return chain;
}

export function dropForeignKey(table: string, key: ForeignKeyShape): Chain {
  return [['dropForeign', key.column, ...optional(explicitKeyName(table, key))]];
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

function defaultArgument(fallback: ColumnDefault): unknown {
  if (typeof fallback === 'bigint') return String(fallback);
  // SQLite wants an expression in brackets, and PostgreSQL does not mind them.
  if (typeof fallback === 'object')
    return new SqlArgument(/^\w+$/.test(fallback.sql) ? fallback.sql : `(${fallback.sql})`);
  return fallback;
}

/** Undefined where the schema builder would choose that name by itself. */
function explicitIndexName(table: string, { name, columns, unique }: IndexShape): string | undefined {
  const conventional = conventionalName(table, columns, unique ? 'unique' : 'index');
  if (name !== undefined) return name === conventional ? undefined : name;
  if (Buffer.byteLength(conventional) <= LONGEST_NAME) return undefined;
  const hash = createHash('sha256').update(conventional).digest('hex').slice(0, 8);
  return `${conventional.replace(/\W/g, '').slice(0, LONGEST_NAME - hash.length - 1)}_${hash}`;
}

function explicitKeyName(table: string, { name, column }: ForeignKeyShape): string | undefined {
  return name === conventionalName(table, [column], 'foreign').slice(0, LONGEST_NAME) ? undefined : name;
}

function conventionalName(table: string, columns: readonly string[], suffix: string): string {
  return [table.replace(/[.-]/g, '_'), ...columns, suffix].join('_').toLowerCase();
}

function optional(argument: unknown): unknown[] {
  return argument === undefined ? [] : [argument];
}
