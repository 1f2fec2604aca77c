import { doubleQuote } from '../database/dialect.js';
import { defineColumn } from './builder-calls.js';
import { alterTable, type Operation } from './operation.js';
import { type PlannedStep, step } from './schema-step.js';
import type { ColumnDescription } from './table-description.js';
import { findColumn, schemaError, type TableShape } from './table-shape.js';
import { castsDirectly, keepsValues, typeName } from './type-changes.js';

/** A table that exists, beside what is asked of it. */
export interface Comparison {
  readonly live: TableShape;
  readonly declared: TableShape;
  /** The declared columns as the database reports them once created, and so in the same words as the live ones. */
  readonly probed: TableShape;
}

export function planColumns(comparison: Comparison): PlannedStep[] {
  const { live, declared } = comparison;
  const table = declared.name;
  const added = declared.columns.filter(({ name }) => findColumn(live, name) === undefined);
  const dropped = live.columns.filter(({ name }) => findColumn(declared, name) === undefined);
  return [
    ...added.map((column) => {
      const caveat =
        column.nullable || column.default !== undefined ? '' : ', which needs a default if the table has rows';
      return step(`Add the column ${table}.${column.name}${caveat}`, add(table, column), drop(table, column));
    }),
    ...declared.columns.flatMap((column) => planChange(comparison, column)),
    ...dropped.map((column) =>
      step(`Drop the column ${table}.${column.name}`, drop(table, column), add(table, column), true),
    ),
  ];
}

export function changesType({ live, declared, probed }: Comparison, column: string): boolean {
  const [from, to] = [findColumn(live, column), findColumn(probed, column)];
  if (from === undefined || to === undefined || findColumn(declared, column)?.autoIncrement) return false;
  return typeName(from.type) !== typeName(to.type);
}

function planChange(comparison: Comparison, column: ColumnDescription): PlannedStep[] {
  const table = comparison.declared.name;
  const from = findColumn(comparison.live, column.name);
  const to = findColumn(comparison.probed, column.name);
  if (from === undefined || to === undefined) return [];
  if (column.autoIncrement) {
    if (from.autoIncrement) return [];
    throw schemaError(
      `${table}.${column.name} would have to become auto-incrementing.`,
      'write that migration by hand.',
    );
  }

  const retyped = changesType(comparison, column.name);
  const changes = [
    retyped && `from ${typeName(from.type)} to ${typeName(to.type)}`,
    from.nullable !== to.nullable && (to.nullable ? 'to allow null' : 'to refuse null'),
    defaultKey(from) !== defaultKey(to) && (to.default === undefined ? 'to have no default' : 'to a new default'),
  ].filter((change) => change !== false);
  if (changes.length === 0) return [];

  const before = { ...from, autoIncrement: false };
  const description = `Change ${table}.${column.name} ${changes.join(', and ')}`;
  const losesData = retyped && !keepsValues(from.type, to.type);
  return [step(description, change(table, before, column), change(table, column, before), losesData)];
}

function add(table: string, column: ColumnDescription): Operation[] {
  if (typeof column.default !== 'object') return [alterTable(table, defineColumn(column))];
  // SQLite cannot add a column whose default is an expression to a table that has rows.
  return [
    alterTable(table, defineColumn({ ...column, nullable: true, default: undefined })),
    { method: 'raw', subject: `update ${doubleQuote(table)} set ${doubleQuote(column.name)} = ${column.default.sql}` },
    redefine(table, column),
  ];
}

function drop(table: string, { name }: ColumnDescription): Operation[] {
  return [alterTable(table, [['dropColumn', name]])];
}

function change(table: string, from: ColumnDescription, to: ColumnDescription): Operation[] {
  if (castsDirectly(from.type, to.type)) return [redefine(table, to)];
  return [redefine(table, { ...from, type: { kind: 'text' }, default: undefined }), redefine(table, to)];
}

function redefine(table: string, column: ColumnDescription): Operation {
  return alterTable(table, [...defineColumn(column), ['alter']]);
}

function defaultKey({ default: fallback }: ColumnDescription): string | undefined {
  if (typeof fallback === 'object') return fallback.sql.replace(/^(now\(\)|current_timestamp)$/i, 'now()');
  return fallback === undefined ? undefined : `=${fallback}`;
}
