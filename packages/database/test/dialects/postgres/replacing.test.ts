import { has } from '@test/support';
import { describe, expect, it } from 'vitest';
import { connect, failure, gate } from '../../open.js';
import { behindPooler, directDatabase, pathTo } from './stand-ins.js';

const timeout = 1_000;
const POOLS = [
  ["the users' pool", (db) => db],
  ['a bookkeeping pool', (db) => db.bookkeeping({ name: 'books', size: 2, timeout })],
];
const ROUTES = [['directly', async (url) => url], ...(has.pgbouncer ? [['through PgBouncer', behindPooler]] : [])];

describe.skipIf(!has.postgres)('a silent connection', () => {
  it.each(POOLS)('fails one statement in %s, and the idle ones go with it', async (_, poolOf) => {
    const path = await pathTo(await directDatabase());
    const db = poolOf(connect(path.url, { timeout }));
    await Promise.all([db.execute('select 1'), db.execute('select 1')]);
    path.silence();
    expect((await failure(db.execute('select 1'))).code).toBe('E_DATABASE_CONNECTION_LOST');
    expect((await db.execute('select 1 as n')).rows).toEqual([{ n: 1 }]);
  });

  it('has its transaction ended on the server, which frees its locks', async () => {
    const url = await directDatabase();
    const path = await pathTo(url);
    const [db, other] = [connect(path.url, { timeout }), connect(url)];
    await other.raw('create table notes as select 1 as id');
    const work = async () => {
      await db.raw('update notes set id = 2');
      path.silence();
      await db.raw('select 1');
    };
    expect((await failure(db.transaction(work))).code).toBe('E_DATABASE_CONNECTION_LOST');
    expect((await other.raw('select id from notes for update')).rows).toEqual([{ id: 1 }]);
  });

  it('is given up when the whole host is gone', async () => {
    const path = await pathTo(await directDatabase());
    const db = connect(path.url, { timeout });
    await db.raw('select 1');
    path.silence({ newOnesToo: true });
    expect((await failure(db.raw('select 1'))).code).toBe('E_DATABASE_CONNECTION_LOST');
  });

  it.each(ROUTES)('is told from a slow statement and a wait for a lock, %s', async (_, reach) => {
    const path = await pathTo(await reach(await directDatabase()));
    const db = connect(path.url, { timeout });
    const locked = gate();
    const slow = db.transaction(async () => {
      await db.raw('select pg_advisory_xact_lock(1)');
      locked.open();
      await db.raw('select pg_sleep(?)', [3]);
    });
    await locked.opened;
    expect(await failure(Promise.all([slow, db.raw('select pg_advisory_xact_lock(1)')]))).toBeUndefined();
    path.silence();
    expect((await failure(db.raw('select 1'))).code).toBe('E_DATABASE_CONNECTION_LOST');
  });

  it('is replaced where it only listens', async () => {
    const url = await directDatabase();
    const path = await pathTo(url);
    const [db, other] = [connect(path.url, { timeout }), connect(url)];
    const heard = new Set();
    await db.listen('news', (payload) => heard.add(payload));
    path.silence();
    await expect.poll(() => other.notify('news', 'back').then(() => [...heard])).toEqual(['back']);
  });
});

describe.skipIf(!has.postgres)('a connection to a demoted server', () => {
  /** Connections are read-only if they open before `promote()`, as if the address then led to a new primary. */
  const open = async () => {
    const url = await directDatabase();
    const admin = connect(url, { poolSize: 1 });
    const alter = `alter database ${new URL(url).pathname.slice(1)}`;
    await admin.raw(`create table notes (id integer); ${alter} set default_transaction_read_only = on`);
    return { admin, db: connect(url, { timeout }), promote: () => admin.raw(`${alter} reset all`) };
  };
  const add = (db) => db.execute('insert into notes values ($1)', [1], { prepare: true });

  it.each(POOLS)('is replaced in %s, and the refused statement runs once', async (_, poolOf) => {
    const { admin, db, promote } = await open();
    const pool = poolOf(db);
    await Promise.all([pool.execute('select 1'), pool.execute('select 1')]);
    await promote();
    await add(pool);
    expect(await admin.table('notes').pluck('id')).toEqual([1]);
  });

  it.each(POOLS)('fails one transaction in %s', async (_, poolOf) => {
    const { admin, db, promote } = await open();
    const pool = poolOf(db);
    await Promise.all([pool.execute('select 1'), pool.execute('select 1')]);
    await promote();
    expect((await failure(pool.transaction(() => add(pool)))).cause.code).toBe('25006');
    await pool.transaction(() => add(pool));
    expect(await admin.table('notes').pluck('id')).toEqual([1]);
  });

  it('gives an error with a hint while there is no primary', async () => {
    const { db } = await open();
    expect((await failure(add(db))).hint).toContain('primary');
  });

  it('is replaced where it only listens', async () => {
    const { admin, db, promote } = await open();
    const heard = new Set();
    await db.listen('news', (payload) => heard.add(payload));
    const others = () =>
      admin.table('pg_stat_activity').whereRaw('datname = current_database() and pid <> pg_backend_pid()').pluck('pid');
    const before = await others();
    await promote();
    await expect.poll(async () => (await others()).filter((pid) => before.includes(pid))).toEqual([]);
    await expect.poll(() => admin.notify('news', 'back').then(() => [...heard])).toEqual(['back']);
  });
});
