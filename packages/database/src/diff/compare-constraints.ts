import { freeName } from '../schema/builder-calls.js';
import type { LiveForeignKey, LiveIndex, LiveTable } from '../tables/live-table.js';
import {
  type ForeignKeyShape,
  findColumn,
  type IndexShape,
  sameIndex,
  sameKey,
  sameMembers,
  schemaError,
  type TableShape,
} from '../tables/table-shape.js';

/** What exists and may be dropped, and what is asked for. What stays, and whatever it provides, is in neither. */
export interface Sides<Live, Wanted> {
  readonly live: Live[];
  readonly wanted: Wanted[];
}

/** A table without a key is taken to have the declared one, since many pivots are made so. */
export function checkPrimaryKey(live: LiveTable, declared: TableShape): void {
  if (sameMembers(live.primaryKey, declared.primaryKey)) return;
  if (live.primaryKey.length === 0 && declared.primaryKey.every((column) => findColumn(live, column))) return;
  const [from, to] = [live, declared].map(({ primaryKey }) => `(${primaryKey.join(', ')})`);
  throw schemaError(
    `The primary key of ${declared.name} would have to change from ${from} to ${to}.`,
    'declare it in the model as it is, or write that migration by hand.',
  );
}

export function compareForeignKeys(live: LiveTable, declared: TableShape): Sides<LiveForeignKey, ForeignKeyShape> {
  // A field has one reference at most.
  const isDeclarable = (key: LiveForeignKey): boolean =>
    findColumn(live, key.column)?.isGenerated !== true &&
    live.foreignKeys.every((other) => other.column !== key.column || (other.isPlain && sameKey(key, other)));
  const staying = live.foreignKeys.filter((key) => !isDeclarable(key));
  const taken = live.foreignKeys.map(({ name }) => name);
  const wanted = declared.foreignKeys.flatMap((key): ForeignKeyShape[] => {
    if (isProvided(declared.name, key, staying)) return [];
    const replaced = live.foreignKeys.filter((other) => other.column === key.column && isDeclarable(other));
    // One that is set aside while a type changes comes back under its own name.
    const same = replaced.filter((other) => sameKey(key, other));
    if (same.length > 0) return same;
    const others = taken.filter((name) => !replaced.some((other) => other.name === name));
    return [{ ...key, name: freeName(declared.name, [key.column], 'foreign', others) }];
  });
  return { live: live.foreignKeys.filter(isDeclarable), wanted };
}

function isProvided(table: string, key: ForeignKeyShape, staying: readonly LiveForeignKey[]): boolean {
  const alike = staying.filter((other) => sameKey(key, { ...other, onDelete: key.onDelete, onUpdate: key.onUpdate }));
  const acts = (other: ForeignKeyShape): boolean =>
    (['onDelete', 'onUpdate'] as const).every((event) => key[event] === 'no action' || key[event] === other[event]);
  if (alike.length === 0 || alike.some(acts)) return alike.length > 0;
  throw schemaError(
    `The reference from ${table}.${key.column} has options that a model cannot declare, and a change would lose them.`,
    'declare its actions as they are, or write that migration by hand.',
  );
}

/** `targets` are the lists of columns that references will go on pointing at. */
export function compareIndexes(
  live: LiveTable,
  declared: TableShape,
  targets: readonly (readonly string[])[],
): Sides<LiveIndex, IndexShape> {
  const stays = ({ form, columns, unique }: LiveIndex): boolean =>
    form !== 'plain' ||
    sameMembers(columns, declared.primaryKey) ||
    columns.some((column) => findColumn(live, column)?.isGenerated && !findColumn(declared, column)) ||
    (unique && targets.some((target) => sameMembers(target, columns)));
  const isDeclared = (index: IndexShape): boolean => declared.indexes.some((other) => sameIndex(index, other));
  const staying = live.indexes.filter(stays);
  const taken = live.indexes.filter((index) => stays(index) || isDeclared(index)).map(({ name }) => name);
  const declarable = live.indexes.filter((index) => !stays(index));
  const wanted = declared.indexes
    .filter(
      (index) =>
        declarable.some((other) => sameIndex(index, other)) ||
        !staying.some((other) => other.form !== 'other' && sameIndex(index, other)),
    )
    .map((index) => ({
      ...index,
      name: freeName(declared.name, index.columns, index.unique ? 'unique' : 'index', taken),
    }));
  return { live: declarable, wanted };
}
