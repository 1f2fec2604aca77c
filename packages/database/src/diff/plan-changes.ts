import { addIndex, dropIndex } from '../schema/builder-calls.js';
import { alterTable } from '../schema/operation.js';
import { addReference, planNewTables } from '../schema/plan-new-tables.js';
import { type PlannedStep, step } from '../schema/schema-step.js';
import {
  type ForeignKeyShape,
  findColumn,
  type IndexShape,
  sameIndex,
  sameKey,
  type TableShape,
} from '../tables/table-shape.js';
import { type Comparison, changesType } from './comparison.js';
import { planColumns } from './plan-columns.js';

/**
 * The steps from the live schema to the declared one. Each can be undone, last first. A table's steps stay together,
 * except that a reference to a column that is itself changing is dropped before all else, or added after.
 */
export function planChanges(existing: readonly Comparison[], missing: readonly TableShape[]): PlannedStep[] {
  const byName = new Map(existing.map((comparison) => [comparison.wanted.name, comparison]));
  const targetChanges = ({ table, target }: ForeignKeyShape): boolean => {
    const parent = byName.get(table);
    return parent !== undefined && changesAsTarget(parent, target);
  };
  const newTablesWait = missing.some(({ foreignKeys }) => foreignKeys.some(targetChanges));
  const mustWait = (key: ForeignKeyShape): boolean =>
    targetChanges(key) || (newTablesWait && missing.some(({ name }) => name === key.table));

  const first: PlannedStep[] = [];
  const middle: PlannedStep[] = [];
  const last: PlannedStep[] = [];
  for (const comparison of existing) {
    const { live, wanted } = comparison;
    // A reference is also set aside while either of its ends changes.
    const keysOnlyIn = (table: TableShape, other: TableShape): ForeignKeyShape[] =>
      table.foreignKeys.filter(
        (key) =>
          !other.foreignKeys.some((candidate) => sameKey(key, candidate)) ||
          changesType(comparison, key.column) ||
          targetChanges(key),
      );

    for (const key of keysOnlyIn(live, wanted)) {
      const addition = addReference(wanted.name, key);
      if (targetChanges(key)) first.push(reverse(addition));
      else middle.push(reverse(undoneByDrop(addition, [key.column], wanted)));
    }
    for (const index of indexesOnlyIn(live, wanted)) {
      const drop = reverse(undoneByDrop(createIndex(wanted, index), index.columns, wanted));
      middle.push(index.unique && drop.up.length > 0 ? losingUniqueness(drop, index) : drop);
    }
    middle.push(...planColumns(comparison));
    for (const index of indexesOnlyIn(wanted, live)) {
      middle.push(undoneByDrop(createIndex(wanted, index), index.columns, live));
    }
    for (const key of keysOnlyIn(wanted, live)) {
      const addition = addReference(wanted.name, key);
      if (mustWait(key)) last.push(addition);
      else middle.push(undoneByDrop(addition, [key.column], live));
    }
  }
  const creations = planNewTables(missing);
  return newTablesWait ? [...first, ...middle, ...creations, ...last] : [...creations, ...first, ...middle, ...last];
}

/** Whether a column comes or goes, or changes its type or its uniqueness. */
function changesAsTarget(comparison: Comparison, column: string): boolean {
  const [before, after] = [comparison.live, comparison.wanted].map((table: TableShape) =>
    findColumn(table, column) === undefined
      ? undefined
      : table.indexes.some((index) => sameIndex(index, { columns: [column], unique: true })),
  );
  return before !== after || changesType(comparison, column);
}

function indexesOnlyIn(table: TableShape, other: TableShape): IndexShape[] {
  return table.indexes.filter((index) => !other.indexes.some((candidate) => sameIndex(index, candidate)));
}

function createIndex({ name }: TableShape, index: IndexShape): PlannedStep {
  const description = `Add the ${index.unique ? 'unique ' : ''}index on ${name} (${index.columns.join(', ')})`;
  return step(description, [alterTable(name, addIndex(name, index))], [alterTable(name, dropIndex(name, index))]);
}

/** A dropped column takes its indexes and references with it, so undoing one needs no statement if `rest` lacks it. */
function undoneByDrop(addition: PlannedStep, columns: readonly string[], rest: TableShape): PlannedStep {
  return columns.every((column) => findColumn(rest, column) !== undefined) ? addition : { ...addition, down: [] };
}

function losingUniqueness(drop: PlannedStep, { columns }: IndexShape): PlannedStep {
  const warning = `LOSES UNIQUENESS: rows can then share their ${columns.join(' and ')}.`;
  const up = drop.up.map((operation) => ({
    ...operation,
    edits: operation.edits.map((edit) => ({ ...edit, warning })),
  }));
  return { ...drop, up, losesData: true };
}

function reverse({ description, up, down }: PlannedStep): PlannedStep {
  return step(description.replace(/^Add/, 'Drop'), down, up);
}
