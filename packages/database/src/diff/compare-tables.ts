import type { Inspector } from '../driver/inspector.js';
import type { Engine } from '../engine/engine.js';
import type { LiveTable, Referrer } from '../tables/live-table.js';
import type { ColumnDescription } from '../tables/table-description.js';
import { type ForeignKeyShape, findColumn, sameKey, type TableShape } from '../tables/table-shape.js';
import { checkPrimaryKey, compareForeignKeys, compareIndexes } from './compare-constraints.js';
import { type Comparison, changesType } from './comparison.js';
import { followTargets } from './follow-targets.js';
import { wantedColumns } from './wanted-columns.js';

export type ReadTable = (name: string) => Promise<LiveTable | undefined>;

export interface ComparedTables {
  readonly existing: readonly Comparison[];
  readonly missing: readonly TableShape[];
}

/** Sorts the declared tables into those that exist, each with what it is to be, and those that do not. */
export async function compareTables(
  engine: Engine,
  tables: readonly TableShape[],
  read: ReadTable,
): Promise<ComparedTables> {
  const { inspector } = engine.dialect;
  const compared: Comparison[] = [];
  const missing: TableShape[] = [];
  const parents = new Map<string, LiveTable | undefined>();
  const keys = tables.flatMap(({ foreignKeys }) => foreignKeys);
  for (const { table } of keys) parents.set(table, await read(table));

  for (const declared of tables) {
    const found = await read(declared.name);
    if (found === undefined) missing.push(declared);
    if (!found?.isAlterable) continue;
    const live = respell(inspector, found, declared, parents);
    checkPrimaryKey(live, declared);
    const references = compareForeignKeys(live, declared);
    compared.push({
      live: { ...live, foreignKeys: references.live },
      wanted: { ...declared, columns: await wantedColumns(engine, live, declared), foreignKeys: references.wanted },
    });
  }

  const targetOf = (key: ForeignKeyShape, own?: Comparison): ColumnDescription | undefined => {
    const parent = compared.find(({ live }) => live.id === parents.get(key.table)?.id);
    const isRetyped = (own && changesType(own, key.column)) || (parent && changesType(parent, key.target));
    if (!isRetyped && own?.live.foreignKeys.some((other) => sameKey(key, other))) return undefined;
    const shape = parent?.wanted ?? parents.get(key.table) ?? tables.find(({ name }) => name === key.table);
    return shape && findColumn<ColumnDescription>(shape, key.target);
  };
  const existing = compared.map((own): Comparison => {
    const { live, wanted } = own;
    const referrers = live.referrers.filter((referrer) => !isManaged(inspector, referrer, compared));
    const indexes = compareIndexes(live, wanted, [
      ...referrers.map(({ targets }) => targets),
      ...keys.filter(({ table }) => parents.get(table)?.id === live.id).map(({ target }) => [target]),
    ]);
    const columns = live.columns.filter(({ name, isGenerated }) => !isGenerated || findColumn(wanted, name));
    return {
      live: { ...live, columns, indexes: indexes.live, referrers },
      wanted: { ...followTargets(inspector, wanted, (key) => targetOf(key, own)), indexes: indexes.wanted },
    };
  });
  return { existing, missing: missing.map((table) => followTargets(inspector, table, targetOf)) };
}

/** Where the database takes two names for the same thing, gives the live table the model's. */
function respell(
  { foldName, foldAction = (action) => action }: Inspector,
  live: LiveTable,
  declared: TableShape,
  parents: ReadonlyMap<string, LiveTable | undefined>,
): LiveTable {
  const spellings = new Map(declared.columns.map(({ name }) => [foldName(name), name]));
  const spell = (name: string): string => spellings.get(foldName(name)) ?? name;
  return {
    ...live,
    columns: live.columns.map((column) => ({ ...column, name: spell(column.name) })),
    primaryKey: live.primaryKey.map(spell),
    indexes: live.indexes.map((index) => ({ ...index, columns: index.columns.map(spell) })),
    referrers: live.referrers.map((referrer) => ({ ...referrer, targets: referrer.targets.map(spell) })),
    foreignKeys: live.foreignKeys.map((key) => {
      const column = spell(key.column);
      const same = declared.foreignKeys.find(
        (other) =>
          other.column === column &&
          parents.get(other.table)?.id === key.tableId &&
          foldName(other.target) === foldName(key.target),
      );
      const action = (event: 'onDelete' | 'onUpdate'): string =>
        same !== undefined && foldAction(same[event]) === foldAction(key[event]) ? same[event] : key[event];
      const actions = { onDelete: action('onDelete'), onUpdate: action('onUpdate') };
      return { ...key, ...actions, column, table: same?.table ?? key.table, target: same?.target ?? key.target };
    }),
  };
}

/** Whether the reference is one that the migration drops, or sets aside, when it has to. */
function isManaged({ foldName }: Inspector, { tableId, columns }: Referrer, compared: readonly Comparison[]): boolean {
  const keys = compared.find(({ live }) => live.id === tableId)?.live.foreignKeys ?? [];
  return columns.length === 1 && keys.some(({ column }) => foldName(column) === foldName(columns[0] as string));
}
