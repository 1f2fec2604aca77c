import { nodeCrypto } from '@keelson/contracts/runtime';
import type { Inspector } from '../driver/inspector.js';
import type { Engine } from '../engine/engine.js';
import { createTable } from '../schema/builder-calls.js';
import { changeSchema } from '../schema/change-schema.js';
import { withSchema } from '../schema/migration-schema.js';
import { applyOperations } from '../schema/operation.js';
import { familyOf, isArray, typeName } from '../tables/column-types.js';
import type { LiveColumn, LiveTable } from '../tables/live-table.js';
import type { ColumnDefault, ColumnDescription, ColumnType } from '../tables/table-description.js';
import { findColumn, type TableShape } from '../tables/table-shape.js';
import type { WantedColumn } from './comparison.js';

const PROBE = 'keelson_probe';
const NOW = /^current_timestamp(\(\d\))?$/i;

/** What each declared column is to be, given the table that exists. */
export async function wantedColumns(engine: Engine, live: LiveTable, declared: TableShape): Promise<WantedColumn[]> {
  const { inspector } = engine.dialect;
  const typed = declared.columns.map((column) => withHeldType(inspector, column, findColumn(live, column.name)));
  const probed = await probe(
    engine,
    typed.filter(({ name, type, default: fallback }, at) => {
      const isSql = type.kind === 'custom' && type === declared.columns[at]?.type;
      return findColumn(live, name)?.isGenerated === false && (isSql || fallback !== undefined);
    }),
  );
  return typed.map((column) => {
    const existing = findColumn(live, column.name);
    if (existing !== undefined) return settle(column, existing, probed.get(column.name));
    // The rows that are there have no value for it.
    const nullable = column.nullable || column.toleratesNull === true;
    return { ...column, nullable, nearest: column.type, hasNewDefault: false };
  });
}

function withHeldType(inspector: Inspector, column: ColumnDescription, live?: LiveColumn): ColumnDescription {
  if (live === undefined) return column;
  // A counted key is created as such, whatever SQL type it names.
  const isCounted = column.autoIncrement && column.type.kind === 'custom';
  const leastType: ColumnType = isCounted ? { kind: 'integer' } : (column.leastType ?? column.type);
  return inspector.holds(live, leastType) ? { ...column, type: live.type, leastType } : column;
}

function settle(column: ColumnDescription, live: LiveColumn, probed: LiveColumn | undefined): WantedColumn {
  if (live.isGenerated) return { ...live, hasNewDefault: false };
  const keepsType = [column, probed].some((each) => each && typeName(each.type) === typeName(live.type));
  const nearest = keepsType ? live.nearest : (probed?.nearest ?? column.type);
  const staysAlike = familyOf(nearest) === familyOf(live.nearest);
  // An expression is often there for another program that writes the table.
  const keepsDefault =
    column.default === undefined && staysAlike && (column.keepsDefault === true || typeof live.default === 'object');
  const isSame = keepsDefault || defaultKey(live.default, column) === defaultKey(probed?.default, column);
  return {
    ...column,
    type: keepsType ? live.type : column.type,
    nearest,
    nullable: column.nullable || (live.nullable && column.toleratesNull === true),
    autoIncrement: staysAlike ? live.autoIncrement : column.autoIncrement,
    default: keepsDefault ? live.default : column.default,
    hasNewDefault: !isSame,
  };
}

/** The same for defaults that mean the same to this column's field. */
function defaultKey(fallback: ColumnDefault | undefined, column: ColumnDescription): string | undefined {
  if (typeof fallback === 'object') return NOW.test(fallback.sql) ? 'now' : fallback.sql;
  if (fallback === undefined) return undefined;
  if (typeof column.default === 'boolean') return `=${/^(1|true)$/.test(String(fallback))}`;
  const field = column.leastType ?? column.type;
  const isJson = field.kind === 'json' || isArray(field);
  // Outside its strings, the spaces in JSON mean nothing.
  return `=${isJson ? String(fallback).replace(/("(?:[^"\\]|\\.)*")|\s+/g, '$1') : fallback}`;
}

/**
 * A database rewords types and defaults: `int4` becomes `integer`, and `lower('A')` gains a cast. Creating the
 * declared columns for a moment is the only sure way to learn its words for them.
 */
async function probe(
  engine: Engine,
  asked: readonly ColumnDescription[],
): Promise<Map<string, LiveColumn | undefined>> {
  if (asked.length === 0) return new Map();
  const columns = asked.map((column) => ({ ...column, autoIncrement: false }));
  // Where no transaction hides it, another diff may have its own at the same time.
  const name = engine.dialect.commitsOnSchemaChange ? `${PROBE}_${nodeCrypto().randomBytes(6).toString('hex')}` : PROBE;
  const table = { name, columns, primaryKey: [], indexes: [], foreignKeys: [] };
  return changeSchema(engine, async () => {
    await withSchema(engine.knex, (schema) => applyOperations(schema, [createTable(table)]));
    const shape = await engine.dialect.inspector.readTable(engine, name);
    await engine.knex.schema.dropTable(name);
    return new Map(columns.map(({ name }, at) => [name, shape?.columns[at]]));
  });
}
