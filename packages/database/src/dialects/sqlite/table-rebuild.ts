import { KeelsonError } from '@keelson/contracts';
import { doubleQuote } from '../../driver/dialect.js';
import type { KnexHost } from '../../driver/knex-bridge.js';
import { printTable, type TableSql } from './table-sql.js';

const ORIGINAL = 'keelson_original';
const ATTACHED = `select type, name, sql from sqlite_schema
  where tbl_name = ? collate nocase and type in ('index', 'trigger') and sql is not null`;
/** An integer key is the rowid, and is the only key without an index. */
const HAS_OWN_ROWID = `select 1 from pragma_table_list(?) where not wr and (
  exists (select 1 from pragma_index_list(?) where origin = 'pk') or not exists (select 1 from pragma_table_info(?) where pk))`;

export async function select<Row>(host: KnexHost, sql: string, ...bindings: unknown[]): Promise<Row[]> {
  return (await host.run(sql, bindings)).rows as Row[];
}

/** The indexes and triggers that were created on a table. */
export function attachedTo(host: KnexHost, table: string): Promise<{ type: string; name: string; sql: string }[]> {
  return select(host, ATTACHED, table);
}

/**
 * SQLite changes a table only by copying it into a new one. This keeps its rows, indexes and triggers, its children's
 * rows, the views on it, and the highest key that it ever gave out.
 */
export async function rebuildTable(host: KnexHost, name: string, definition: TableSql): Promise<void> {
  const [pragma] = await select<{ foreign_keys: number }>(host, 'pragma foreign_keys');
  if (pragma?.foreign_keys !== 0) {
    throw new KeelsonError('E_SCHEMA', `On SQLite, this change to ${name} needs the transaction of a migration.`, {
      hint: 'move it to a migration that does not set withinTransaction to false.',
    });
  }
  const table = doubleQuote(name);
  const attached = await attachedTo(host, name);
  // Unlike table_xinfo, this leaves out generated columns, which cannot be written to.
  const stored = await select<{ name: string }>(host, 'select name from pragma_table_info(?)', name);
  const columns = stored.map((column) => doubleQuote(column.name)).join(', ');
  const sourceOf = (name: string): string =>
    definition.columns.find((column) => column.name === name.toLowerCase())?.source ?? doubleQuote(name);
  const sources = stored.map((column) => sourceOf(column.name)).join(', ');
  const hasCounters = (await select(host, "select 1 from sqlite_schema where name = 'sqlite_sequence'")).length > 0;

  await host.transaction(async () => {
    // Otherwise views, triggers and children would follow the table to its temporary name.
    await select(host, 'pragma legacy_alter_table = on');
    await select(host, `alter table ${table} rename to ${ORIGINAL}`).finally(() =>
      select(host, 'pragma legacy_alter_table = off'),
    );
    await select(host, printTable(table, definition));
    if (hasCounters) await select(host, 'update sqlite_sequence set name = ? where name = ?', name, ORIGINAL);
    // A full-text index, for one, knows rows by their rowids.
    const rowid = (await select(host, HAS_OWN_ROWID, name, name, name)).length > 0 ? '_rowid_, ' : '';
    await select(host, `insert into ${table} (${rowid}${columns}) select ${rowid}${sources} from ${ORIGINAL}`);
    await select(host, `drop table ${ORIGINAL}`);
    for (const { sql } of attached) await select(host, sql);
  });
}
