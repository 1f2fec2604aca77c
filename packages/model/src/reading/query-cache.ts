import type { CacheContract } from '@keelson/contracts';
import { KeelsonError } from '@keelson/contracts';
import { nodeCrypto } from '@keelson/contracts/runtime';
import type { Engine } from '@keelson/database/extend';
import type { SqlWriter } from '../sql/writer.js';
import { packStored, unpackStored } from './stored-json.js';

const writtenBy = new WeakMap<object, Set<string>>();

/** Each table has a random version, which is part of a result's key. Forgetting it strands all of the table's results. */
const versionKey = (table: string): string => `keelson:query:1:table:${table}`;

/** The rows of a statement, from the cache where they are in it. */
export async function rememberedRows(
  engine: Engine,
  writer: SqlWriter,
  sql: string,
  ttl: number,
): Promise<unknown[][]> {
  const { cache } = engine;
  if (cache === undefined) {
    throw new KeelsonError('E_MISSING_OPTION', 'remember() needs the "cache" option of Database.', {
      hint: 'pass { cache } when you create the Database. In an application, set QUERY_CACHE=true.',
    });
  }
  const read = async (): Promise<unknown[][]> => (await engine.run(sql, writer.bindings, writer.isRepeatable)).rows;
  // A transaction must see its own writes, and nobody else may.
  if (engine.transaction !== undefined) return read();

  const versions = await Promise.all([...new Set(writer.tables)].map((table) => versionOf(cache, table)));
  const identity = JSON.stringify([engine.settings.url, sql, writer.bindings, versions], (_key, value) =>
    packStored(value),
  );
  const key = `keelson:query:1:rows:${nodeCrypto().createHash('sha256').update(identity).digest('base64url')}`;
  const cached = (await cache.get(key)) as unknown[][] | undefined;
  if (cached !== undefined) return cached.map((row) => row.map(unpackStored));
  const rows = await read();
  await cache.put(
    key,
    rows.map((row) => row.map(packStored)),
    ttl,
  );
  return rows;
}

/** Discards what was remembered from a table, once the write to it has committed. */
export async function forgetTable(engine: Engine, table: string): Promise<void> {
  const { cache, transaction } = engine;
  // The write has happened, so a cache that is down must not make it look as if it had failed.
  const forget = (): Promise<unknown> | undefined =>
    cache
      ?.forget(versionKey(table))
      .catch((err) => engine.logger.error({ err, table }, 'Remembered queries are stale'));
  if (transaction === undefined) return void (await forget());
  const { root } = transaction;
  const tables = writtenBy.get(root) ?? new Set();
  if (tables.has(table)) return;
  root.assertOpen();
  // Ahead of the other callbacks, which may read the table.
  root.afterCommit.unshift(forget);
  writtenBy.set(root, tables.add(table));
}

async function versionOf(cache: CacheContract, table: string): Promise<unknown> {
  const known = await cache.get(versionKey(table));
  if (known !== undefined) return known;
  const version = crypto.randomUUID();
  await cache.forever(versionKey(table), version);
  return version;
}
