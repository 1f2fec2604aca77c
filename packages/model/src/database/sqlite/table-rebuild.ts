import { KeelsonError } from '@keelson/contracts';
import type { KnexHost } from '../knex-bridge.js';

/**
 * SQLite alters a table by copying it and dropping the original. Knex carries over its rows and indexes. This keeps
 * the rest: its children's rows, its triggers, the views on it, and the highest key that it ever gave out.
 */
export async function rebuildSafely<T>(host: KnexHost, rebuild: () => Promise<T>): Promise<T> {
  const select = async <Row>(sql: string): Promise<Row[]> => (await host.run(sql, [])).rows as Row[];
  const triggers = (): Promise<{ name: string; sql: string }[]> =>
    select("select name, sql from sqlite_schema where type = 'trigger'");

  const [pragma] = await select<{ foreign_keys: number }>('pragma foreign_keys');
  if (pragma?.foreign_keys !== 0) {
    throw new KeelsonError('E_SCHEMA', 'A SQLite table can be altered only inside a migration.');
  }
  const triggersBefore = await triggers();
  const hasCounters = (await select("select 1 from sqlite_schema where name = 'sqlite_sequence'")).length > 0;
  const counters = hasCounters ? await select<{ name: string; seq: number }>('select * from sqlite_sequence') : [];

  // Otherwise the final rename fails on any view or trigger that names the table, which is missing at that moment.
  await select('pragma legacy_alter_table = on');
  const result = await rebuild().finally(() => select('pragma legacy_alter_table = off'));

  const kept = new Set((await triggers()).map(({ name }) => name));
  for (const { name, sql } of triggersBefore) if (!kept.has(name)) await select(sql);
  for (const { name, seq } of counters) {
    await host.run('update sqlite_sequence set seq = ? where name = ? and seq < ?', [seq, name, seq]);
  }
  return result;
}
