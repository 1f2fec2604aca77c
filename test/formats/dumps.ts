import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database } from '@keelson/foundation';
import { createDatabase, startRedis } from '@test/support';
import { Redis } from 'ioredis';

export async function dumpSqlite(database) {
  const { rows } = await database.raw(
    "select name, type, sql from sqlite_master where sql is not null and name not like 'sqlite%'",
  );
  const lines = rows.map(({ sql }) => `${sql};`);
  for (const { name } of rows.filter(({ type }) => type === 'table')) {
    const columns = (await database.raw('select name from pragma_table_info(?)', [name])).rows.map(
      (column) => `quote("${column.name}")`,
    );
    const values = await database.raw(`select ${columns.join(" || ', ' || ")} as list from "${name}"`);
    lines.push(...values.rows.map(({ list }) => `insert into "${name}" values (${list});`));
  }
  return `${lines.join('\n')}\n`;
}

export async function dumpRedis(url) {
  const redis = new Redis(url);
  const readers = {
    string: async (key) => ['set', key, await redis.get(key)],
    list: async (key) => ['rpush', key, ...(await redis.lrange(key, 0, -1))],
    set: async (key) => ['sadd', key, ...(await redis.smembers(key))],
    hash: async (key) => ['hset', key, ...Object.entries(await redis.hgetall(key)).flat()],
    zset: async (key) => ['zadd', key, ...(await redis.zrange(key, 0, -1, 'WITHSCORES')).reverse()],
  };
  const lines = [];
  for (const key of (await redis.keys('*')).sort())
    lines.push(JSON.stringify(await readers[await redis.type(key)](key)));
  redis.disconnect();
  return `${lines.join('\n')}\n`;
}

export function dumpPostgres(url) {
  const dump = execFileSync('pg_dump', ['--inserts', '--no-owner', url], { encoding: 'utf8' });
  return dump.replace(/^(--|\\|SET |SELECT pg_catalog.set_config).*\n/gm, '').replace(/^\n+/gm, '');
}

/** Loads a folder's dumps into new servers. Gives the database's URL, and the settings of a queue or a cache. */
export async function restore(folder, backend) {
  const read = (name) => readFileSync(join(import.meta.dirname, folder, name), 'utf8');
  const { url, drop } = await createDatabase(backend === 'postgres' ? backend : 'sqlite');
  const database = new Database({ url });
  await database.raw(read(`${backend}.sql`));
  await database.close();
  if (backend !== 'redis') return { url, settings: { driver: 'database' }, drop };
  const server = await startRedis();
  const client = new Redis(server.url);
  for (const line of read('redis.jsonl').trim().split('\n')) await client.call(...JSON.parse(line));
  client.disconnect();
  return { url, settings: { driver: 'redis', url: server.url }, drop: () => server.destroy().then(drop) };
}
