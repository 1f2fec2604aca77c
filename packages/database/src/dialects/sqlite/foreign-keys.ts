import { pluck, type SqliteHandle } from './bindings/handle.js';

export interface ForeignKey {
  readonly table: string;
  readonly id: bigint;
  readonly parent: string;
  readonly columns: readonly string[];
}

const FOREIGN_KEYS = `
  select t.name as "table", k.id, k."table" as parent, json_group_array(k."from" order by k.seq) as columns
  from sqlite_schema t join pragma_foreign_key_list(t.name) k
  where t.type = 'table' group by t.name, k.id`;

export function foreignKeysOf(handle: SqliteHandle): ForeignKey[] {
  const rows = handle.prepare(FOREIGN_KEYS).objects() as unknown as (ForeignKey & { columns: string })[];
  return rows.map((row) => ({ ...row, columns: JSON.parse(row.columns) }));
}

/** How many rows break the key. This reads the whole table. */
export function countOrphans(handle: SqliteHandle, { table, id }: ForeignKey): number {
  const [count] = pluck(handle, 'select count(*) from pragma_foreign_key_check(?) where fkid = ?', table, id);
  return Number(count);
}

/** Counts the rows that break each key now, and returns a way to find a key that more rows break later. */
export function watchOrphans(handle: SqliteHandle, keys: () => ForeignKey[]): () => ForeignKey | undefined {
  const identify = ({ table, columns }: ForeignKey): string => JSON.stringify([table, columns]);
  const before = new Map(keys().map((key) => [identify(key), countOrphans(handle, key)]));
  return () => keys().find((key) => countOrphans(handle, key) > (before.get(identify(key)) ?? 0));
}
