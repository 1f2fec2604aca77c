import { addColumn, alterColumn, dropColumn } from '../schema/builder-calls.js';
import { alterTable, type Operation } from '../schema/operation.js';
import { type PlannedStep, step } from '../schema/schema-step.js';
import type { ColumnDescription } from '../tables/table-description.js';
import { findColumn, schemaError, type TableShape } from '../tables/table-shape.js';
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
    ...added.map((column) =>
      step(`Add the column ${table}.${column.name}`, [add(table, column)], [alterTable(table, dropColumn(column))]),
    ),
    ...declared.columns.flatMap((column) => planChange(comparison, column)),
    ...dropped.map((column) => {
      const drop = alterTable(table, { ...dropColumn(column), warning: `LOSES DATA: all of ${table}.${column.name}.` });
      return step(`Drop the column ${table}.${column.name}`, [drop], [add(table, column)], true);
    }),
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
  const warning = losesData ? `LOSES DATA: ${typeName(to.type)} may not hold every ${typeName(from.type)}.` : undefined;
  return [step(description, change(table, before, column, warning), change(table, column, before), losesData)];
}

function add(table: string, column: ColumnDescription): Operation {
  const fillsRows = column.nullable || column.default !== undefined;
  const warning = fillsRows ? undefined : 'Needs a default if the table has rows.';
  return alterTable(table, { ...addColumn(column), warning });
}

function change(table: string, from: ColumnDescription, to: ColumnDescription, warning?: string): Operation[] {
  const last = alterTable(table, { ...alterColumn(to), warning });
  if (castsDirectly(from.type, to.type)) return [last];
  return [alterTable(table, alterColumn({ ...from, type: { kind: 'text' }, default: undefined })), last];
}

function defaultKey({ default: fallback }: ColumnDescription): string | undefined {
  if (typeof fallback === 'object') return fallback.sql.replace(/^(now\(\)|current_timestamp)$/i, 'now()');
  return fallback === undefined ? undefined : `=${fallback}`;
}
