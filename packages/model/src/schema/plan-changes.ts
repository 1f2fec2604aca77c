import { addIndex, dropIndex } from './builder-calls.js';
import { alterTable } from './operation.js';
import { type Comparison, changesType, planColumns } from './plan-columns.js';
import { addReference, planNewTables } from './plan-new-tables.js';
import { type PlannedStep, step } from './schema-step.js';
import {
  type ForeignKeyShape,
  findColumn,
  type IndexShape,
  sameIndex,
  sameNames,
  schemaError,
  type TableShape,
} from './table-shape.js';

const BY_HAND = 'declare it in the model as it is, or write that migration by hand.';

/** The steps from the live schema to the declared one. Each can be undone, last first. */
export function planChanges(existing: readonly Comparison[], missing: readonly TableShape[]): PlannedStep[] {
  for (const comparison of existing) checkPrimaryKey(comparison);
  const isRetyped = (table: string, column: string): boolean =>
    existing.some((comparison) => comparison.declared.name === table && changesType(comparison, column));

  // A reference is set aside while either of its ends changes type.
  const keysOnlyIn = (table: TableShape, other: TableShape): ForeignKeyShape[] =>
    table.foreignKeys.filter(
      (key) =>
        !other.foreignKeys.some((candidate) => sameKey(key, candidate)) ||
        isRetyped(table.name, key.column) ||
        isRetyped(key.table, key.target),
    );

  return [
    ...existing.flatMap(({ live, declared }) => keysOnlyIn(live, declared).flatMap((key) => dropKey(declared, key))),
    ...existing.flatMap(({ live, declared }) =>
      indexesOnlyIn(live, declared).flatMap((index) => removeIndex(declared, index)),
    ),
    ...existing.flatMap(planColumns),
    ...existing.flatMap(({ live, declared }) =>
      indexesOnlyIn(declared, live).map((index) => createIndex(declared, index)),
    ),
    ...planNewTables(missing),
    ...existing.flatMap(({ live, declared }) =>
      keysOnlyIn(declared, live).map((key) => addReference(declared.name, key)),
    ),
  ];
}

function checkPrimaryKey({ live, declared }: Comparison): void {
  if (sameNames(live.primaryKey.toSorted(), declared.primaryKey.toSorted())) return;
  const [from, to] = [live, declared].map(({ primaryKey }) => `(${primaryKey.join(', ')})`);
  throw schemaError(`The primary key of ${declared.name} would have to change from ${from} to ${to}.`, BY_HAND);
}

function sameKey(left: ForeignKeyShape, right: ForeignKeyShape): boolean {
  return (['column', 'table', 'target', 'onDelete', 'onUpdate'] as const).every((part) => left[part] === right[part]);
}

function indexesOnlyIn(table: TableShape, other: TableShape): IndexShape[] {
  return table.indexes.filter((index) => !other.indexes.some((candidate) => sameIndex(index, candidate)));
}

function createIndex({ name }: TableShape, index: IndexShape): PlannedStep {
  const description = `Add the ${index.unique ? 'unique ' : ''}index on ${name} (${index.columns.join(', ')})`;
  return step(description, [alterTable(name, addIndex(name, index))], [alterTable(name, dropIndex(name, index))]);
}

function removeIndex(table: TableShape, index: IndexShape): PlannedStep[] {
  const removal = reverse(createIndex(table, index));
  return index.isInline ? dropInline(table, index.columns, removal) : [removal];
}

function dropKey(table: TableShape, key: ForeignKeyShape): PlannedStep[] {
  const removal = reverse(addReference(table.name, key));
  return key.isInline ? dropInline(table, [key.column], removal) : [removal];
}

/** A constraint in the table's own SQL can only go with its column. */
function dropInline(declared: TableShape, columns: readonly string[], removal: PlannedStep): PlannedStep[] {
  if (columns.some((column) => findColumn(declared, column) === undefined)) return [{ ...removal, up: [] }];
  throw schemaError(
    `The schema builder cannot do this to a table that was created in SQL: ${removal.description}.`,
    BY_HAND,
  );
}

function reverse({ description, up, down }: PlannedStep): PlannedStep {
  return step(description.replace(/^Add/, 'Drop'), down, up);
}
