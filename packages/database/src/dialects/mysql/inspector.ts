import { type Catalogue, type Inspector, selectRows } from '../../driver/inspector.js';
import type { LiveColumn, LiveForeignKey, LiveIndex } from '../../tables/live-table.js';
import { sameNames } from '../../tables/table-shape.js';
import { exactType, mysqlHolds, nearestType } from './column-types.js';
import { readDefault } from './defaults.js';
import {
  type ForeignKeyRow,
  type IndexRow,
  isMadeFor,
  isTable,
  placeOf,
  readForeignKeys,
  readIndexes,
  readReferrers,
} from './indexes.js';
import { namesIn } from './sql-text.js';
import { type ColumnDefinition, readDefinition } from './table-definition.js';

const TABLE = `
  select if(table_schema = database(), table_name, concat(table_schema, '.', table_name)) as id
  from information_schema.tables where ${isTable()}`;

const VIEW_COLUMNS = `
  select column_name as name, column_type as type, is_nullable as nullable
  from information_schema.columns where ${isTable()} order by ordinal_position`;

export const mysqlInspector: Inspector = {
  allowsForwardReferences: false,
  checksReferenceTypes: true,
  foldName: (name) => name.toLowerCase(),
  // InnoDB checks every reference at once, and the two servers print the default as one each.
  foldAction: (action) => (action === 'restrict' ? 'no action' : action),
  holds: mysqlHolds,

  async readTable(catalogue, name) {
    const [table] = await selectRows<{ id: string }>(catalogue, TABLE, ...placeOf(name));
    if (table === undefined) return undefined;
    const definition = await readDefinition(catalogue, name);
    const columns = definition?.columns ?? (await viewColumns(catalogue, name));
    const indexes = await readIndexes(catalogue, name);
    const keys = await readForeignKeys(catalogue, name);
    const primaryKey = indexes.find((index) => index.name === 'PRIMARY')?.columns ?? [];
    return {
      id: table.id,
      name,
      isAlterable: definition !== undefined,
      columns: columns.map((column) => describeColumn(column, columns, primaryKey)),
      primaryKey,
      indexes: indexes.filter((index) => index.name !== 'PRIMARY').map((index) => describeIndex(index, keys)),
      foreignKeys: keys.filter((key) => key.columns.length === 1).map(describeKey),
      referrers: (await readReferrers(catalogue, name)).map(({ tableId, columns, targets }) => ({
        tableId,
        columns,
        targets,
      })),
    };
  },

  async missingSchema(catalogue, table) {
    const [schema] = placeOf(table);
    if (schema === null) return undefined;
    const found = await selectRows(
      catalogue,
      'select 1 from information_schema.schemata where schema_name = ?',
      schema,
    );
    return found.length === 0 ? schema : undefined;
  },
};

async function viewColumns(catalogue: Catalogue, view: string): Promise<ColumnDefinition[]> {
  type Row = Record<'name' | 'type' | 'nullable', string>;
  const blank = { collation: '', generated: '', default: undefined, onUpdate: '', autoIncrement: false, rest: '' };
  const rows = await selectRows<Row>(catalogue, VIEW_COLUMNS, ...placeOf(view));
  return rows.map(({ name, type, nullable }) => ({ ...blank, name, type: String(type), nullable: nullable === 'YES' }));
}

function describeColumn(
  column: ColumnDefinition,
  all: readonly ColumnDefinition[],
  primaryKey: readonly string[],
): LiveColumn {
  const { name, nullable, generated } = column;
  const nearest = nearestType(column.type);
  const autoIncrement = column.autoIncrement && sameNames(primaryKey, [name]);
  return {
    name,
    type: exactType(column.type),
    nearest,
    nullable,
    autoIncrement,
    default: readDefault(column.default, nearest),
    isGenerated: generated !== '' || (column.autoIncrement && !autoIncrement),
    usedBy: all.filter((other) => namesIn(other.generated).includes(name)).map((other) => `column ${other.name}`),
  };
}

function describeIndex(index: IndexRow, keys: readonly ForeignKeyRow[]): LiveIndex {
  const { name, unique, columns, method, hasOptions } = index;
  // One that the server made for a reference comes and goes with that.
  const isOther =
    columns.length === 0 || !['BTREE', 'HASH'].includes(method) || keys.some((key) => isMadeFor(key, index));
  return { name, unique, columns, form: isOther ? 'other' : hasOptions ? 'variant' : 'plain' };
}

function describeKey({ name, columns, targets, targetId, onDelete, onUpdate }: ForeignKeyRow): LiveForeignKey {
  const fold = mysqlInspector.foldAction as (action: string) => string;
  return {
    name,
    column: columns[0] as string,
    table: targetId,
    tableId: targetId,
    target: targets[0] as string,
    onDelete: fold(onDelete),
    onUpdate: fold(onUpdate),
    isPlain: onDelete !== 'set default' && onUpdate !== 'set default',
  };
}
