import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DialectName } from '@keelson/contracts';
import type mysql from 'mysql2/promise';
import pg from 'pg';
import { findBinary } from './binaries.js';
import type { MysqlFlavor } from './mysql-server.js';
import { repositoryRoot } from './repository.js';

/** Where `scripts/install-better-sqlite3.mjs` puts it, out of the packages' sight. */
export const betterSqlite3Path = join(
  repositoryRoot,
  `.tmp/better-sqlite3-${Number(process.versions.napi) >= 10 ? 13 : 12}/node_modules/better-sqlite3`,
);

/** What this machine offers, for `describe.skipIf(!has.postgres)`. The global set-up says what is missing. */
export const has = {
  postgres: Boolean(process.env.TEST_DATABASE_URL),
  redis: Boolean(process.env.TEST_REDIS_URL),
  /** For tests that start, stop or crash a server of their own. */
  postgresBinary: findBinary('initdb') !== undefined,
  pgbouncer: Boolean(process.env.TEST_POOLER_URL),
  redisBinary: findBinary('redis-server') !== undefined,
  chromium: findBinary('chromium') !== undefined,
  betterSqlite3: existsSync(betterSqlite3Path),
  testData: Boolean(process.env.KEELSON_TEST_DATA),
};

/** The Redis server that all test files share. Keep apart with `uniqueName()` as a prefix, and never flush it. */
export const redisUrl = process.env.TEST_REDIS_URL ?? '';

/** Whether this is the second run of a suite, in which PostgreSQL is reached through PgBouncer in transaction mode. */
export const isPooled = process.env.TEST_POOLED === 'true';

/** The server of this run of a suite, where that is one of the two runs on the `mysql` dialect. */
export const mysqlFlavor = process.env.TEST_FLAVOR as MysqlFlavor | undefined;

const mysqlUrl = mysqlFlavor && process.env[`TEST_${mysqlFlavor.toUpperCase()}_URL`];

/** The shared server of a dialect, on which an application's test kit can create databases. */
export function serverUrl(dialect: string): string | undefined {
  return { postgres: process.env.TEST_DATABASE_URL, mysql: mysqlUrl }[dialect];
}

/** The dialects that can be tested here, for `describe.each(dialects)`. */
export const dialects: DialectName[] =
  mysqlFlavor === undefined
    ? (['sqlite', 'postgres'] as const).filter((name) => (name === 'sqlite' ? !isPooled : has.postgres))
    : ['mysql'];

/** A path inside the public test data. */
export function testData(...segments: string[]): string {
  return join(process.env.KEELSON_TEST_DATA ?? '', ...segments);
}

/** A name that no other test uses, fit for a table, a database or a key prefix. */
export function uniqueName(prefix = 'test'): string {
  return `${prefix}_${randomBytes(6).toString('hex')}`;
}

/** An empty directory, and the function that deletes it. */
export function createDirectory(): { path: string; remove(): Promise<void> } {
  const path = mkdtempSync(join(tmpdir(), 'keelson-test-'));
  return { path, remove: () => rm(path, { recursive: true, force: true }) };
}

/** An empty database that other processes can open too, and the function that deletes it. `directUrl` avoids the pooler. */
export async function createDatabase(
  dialect: DialectName,
): Promise<{ url: string; directUrl: string; drop(): Promise<void> }> {
  if (dialect === 'sqlite') {
    const { path, remove } = createDirectory();
    const url = `sqlite:${join(path, 'test.sqlite')}`;
    return { url, directUrl: url, drop: remove };
  }
  const name = uniqueName('keelson');
  const on = (server = '') => Object.assign(new URL(server), { pathname: name }).href;
  if (dialect === 'mysql') {
    await onMysql((client) => client.query(`create database ${name} character set utf8mb4`));
    return { url: on(mysqlUrl), directUrl: on(mysqlUrl), drop: () => onMysql((client) => dropMysql(client, name)) };
  }
  await administer(`create database ${name}`);
  const directUrl = on(process.env.TEST_DATABASE_URL);
  return {
    url: isPooled ? on(process.env.TEST_POOLER_URL) : directUrl,
    directUrl,
    drop: () => administer(`drop database if exists ${name} with (force)`),
  };
}

async function onMysql(work: (client: mysql.Connection) => Promise<unknown>): Promise<void> {
  const { createConnection } = await import('mysql2/promise');
  const client = await createConnection(mysqlUrl ?? '');
  await work(client).finally(() => client.end());
}

/** A transaction that a test has left open would keep the drop waiting. */
async function dropMysql(client: mysql.Connection, name: string): Promise<void> {
  const [threads] = await client.query<mysql.RowDataPacket[]>(
    'select id as id from information_schema.processlist where db = ?',
    [name],
  );
  await Promise.allSettled(threads.map(({ id }) => client.query('kill ?', [id])));
  await client.query(`drop database if exists ${name}`);
}

async function administer(sql: string): Promise<void> {
  const client = new pg.Client(process.env.TEST_DATABASE_URL);
  await client.connect();
  try {
    await client.query(sql);
  } finally {
    await client.end();
  }
}
