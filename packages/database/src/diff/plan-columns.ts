import { addColumn, alterColumn, alterDefault, alterNullable, dropColumn } from '../schema/builder-calls.js';
import { alterTable, type Edit, type Operation } from '../schema/operation.js';
import { type PlannedStep, step } from '../schema/schema-step.js';
import { familyOf, isArray, keepsValues, typeName } from '../tables/column-types.js';
import type { LiveColumn, LiveTable } from '../tables/live-table.js';
import type { ColumnDescription } from '../tables/table-description.js';
import { findColumn, sameIndex } from '../tables/table-shape.js';
import { type Comparison, isRetyped, type WantedColumn, type WantedTable } from './comparison.js';

const CURE = 'Give the field a constant default, or make it nullable.';

export function planColumns({ live, wanted }: Comparison): PlannedStep[] {
  return [
    ...wanted.columns.filter(({ name }) => !findColumn(live, name)).map((column) => planAddition(wanted, column)),
    ...wanted.columns.flatMap((column) => planChange(live, column)),
    ...live.columns.filter(({ name }) => !findColumn(wanted, name)).map((column) => planDrop(live, column)),
  ];
}

function planAddition({ name: table, indexes }: WantedTable, column: WantedColumn): PlannedStep {
  const label = `${table}.${column.name}`;
  const comment = lacksValue(column) ? 'Needs a default if the table has rows.' : undefined;
  const up = [alterTable(table, { ...addColumn(column), warning: comment })];
  const addition = step(`Add the column ${label}`, up, [alterTable(table, dropColumn(column))]);
  const isUnique = indexes.some((index) => sameIndex(index, { columns: [column.name], unique: true }));
  const repeats = isUnique && column.default !== undefined && typeof column.default !== 'object';
  return warn(
    addition,
    comment && `${label} is required, so it needs a default if the table has rows. ${CURE}`,
    repeats && `${label} is unique, so its default can fill one row at most. Add it as nullable, without a default.`,
  );
}

function planDrop(live: LiveTable, column: LiveColumn): PlannedStep {
  const table = live.name;
  const label = `${table}.${column.name}`;
  const up = [alterTable(table, { ...dropColumn(column), warning: `LOSES DATA: all of ${label}.` })];
  return warn(step(`Drop the column ${label}`, up, restore(live, column), true), obstacles(live, column, true));
}

/** Brings a dropped column back, in a way that the rows cannot refuse. */
function restore(live: LiveTable, column: LiveColumn): Operation[] {
  // One default for all the rows could be a duplicate, or refer to nothing.
  const isConstrained =
    live.indexes.some(({ unique, columns }) => unique && columns.includes(column.name)) ||
    live.foreignKeys.some((key) => key.column === column.name);
  if (column.default !== undefined && !isConstrained) return [alterTable(live.name, addColumn(column))];
  const warning = 'Its values are gone, so it can refuse null only in an empty table.';
  return [
    alterTable(live.name, addColumn({ ...column, nullable: true, default: undefined })),
    ...(column.default === undefined ? [] : [alterTable(live.name, alterDefault(column, false))]),
    ...(column.nullable ? [] : [{ ...alterTable(live.name, { ...alterNullable(column), warning }), ifEmpty: true }]),
  ];
}

function planChange(live: LiveTable, to: WantedColumn): PlannedStep[] {
  const from = findColumn(live, to.name);
  if (from === undefined) return [];
  const label = `${live.name}.${to.name}`;
  const retyped = isRetyped(from, to);
  const refusesNull = from.nullable && !to.nullable;
  const changes = [
    retyped && `from ${typeName(from.type)} to ${typeName(to.type)}`,
    !from.nullable && to.nullable && 'to allow null',
    refusesNull && (lacksValue(to) ? 'to refuse null' : 'to have its default in place of null'),
    to.hasNewDefault && (to.default === undefined ? 'to have no default' : 'to a new default'),
  ].filter((change) => change !== false);
  if (changes.length === 0) return [];

  const losesData = retyped && !keepsValues(from.nearest, to.nearest);
  const comment = losesData ? `LOSES DATA: ${typeName(to.type)} may not hold every ${typeName(from.type)}.` : undefined;
  const edits = (before: LiveColumn | WantedColumn, after: LiveColumn | WantedColumn): Edit[] => {
    if (!retyped) return [adjust(before, after, to.hasNewDefault)];
    // In a column of text a list is JSON, which is not how an array is printed.
    const isListInText = isArray(to.type) && familyOf(from.nearest) === 'text';
    const asJson = alterColumn({ ...before, type: { kind: 'json' }, default: undefined });
    // A counter goes by how far it counts, whatever one database calls it.
    const type = after.autoIncrement ? after.nearest : after.type;
    return [...(isListInText ? [asJson] : []), alterColumn({ ...after, type })];
  };
  const change = step(
    `Change ${label} ${changes.join(', and ')}`,
    edits(from, to).map((edit) => alterTable(live.name, { ...edit, warning: comment })),
    edits(to, from).map((edit) => alterTable(live.name, edit)),
    losesData,
  );
  return [
    warn(
      change,
      refusesNull && lacksValue(to) && `${label} is required, so it needs a default if a row has null in it. ${CURE}`,
      retyped &&
        isArray(from.nearest) &&
        to.nearest.kind === 'json' &&
        `${label} is an array. To keep it, declare it with { type: '${typeName(from.type)}' }. As JSON, its big integers, decimals and bytes cannot be read.`,
      retyped && obstacles(live, from, familyOf(from.nearest) !== familyOf(to.nearest)),
    ),
  ];
}

/** Changes a column's default or its nullability, and nothing else. */
function adjust(from: ColumnDescription, to: ColumnDescription, hasNewDefault: boolean): Edit {
  const fillsNulls = from.nullable && !to.nullable && !lacksValue(to);
  return hasNewDefault || fillsNulls ? alterDefault(to, from.nullable !== to.nullable) : alterNullable(to);
}

function lacksValue(column: ColumnDescription): boolean {
  return !column.nullable && column.default === undefined;
}

/** Only its owner can make a view or another table follow, so the migration is written without that. */
function obstacles(live: LiveTable, column: LiveColumn, breaksReferences: boolean): string | undefined {
  const referrers = live.referrers.filter(({ targets }) => breaksReferences && targets.includes(column.name));
  const users = [...column.usedBy, ...referrers.map(({ tableId }) => `a reference from ${tableId}`)];
  if (users.length === 0) return undefined;
  return `${live.name}.${column.name} is used by ${users.join(' and ')}. Edit the migration to drop that first.`;
}

function warn(planned: PlannedStep, ...warnings: (string | false | undefined)[]): PlannedStep {
  const warning = warnings.filter(Boolean).join(' ');
  return warning === '' ? planned : { ...planned, warning };
}
