import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { createDirectory, freePort, has } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Database } from '../src/database.js';
import { loadSqlite } from '../src/dialects/sqlite/bindings/choose-binding.js';
import { Migrator } from '../src/migrations/migrator.js';
import { connect, failure, gate } from './open.js';

const everythingIn = (value) => inspect(value, { depth: 10, showHidden: true });

function scratch() {
  const { path, remove } = createDirectory();
  onTestFinished(remove);
  return path;
}

describe('a URL', () => {
  it.each([
    [undefined, 'is missing'],
    [' ', 'is missing'],
    ['oracle://ann:hunter2@127.0.0.1/app', 'has the unknown scheme "oracle"'],
    ['mysql://ann:1/hunter2@127.0.0.1/app', 'is malformed'],
    ['mysql://ann:hunter2%@127.0.0.1/app', 'is malformed'],
    ['mariadb://ann:hunter2@127.0.0.1/app?sslmode=require', 'has the unknown option "sslmode"'],
    ['mysql://ann:hunter2@127.0.0.1/app?ssl-mode=preferred', 'has the unknown ssl-mode "PREFERRED"'],
    ['ann:hunter2@127.0.0.1/app', 'has no known scheme'],
    ['data/app.sqlite', 'has no known scheme'],
    ['postgres:ann:hunter2@127.0.0.1/app', 'is malformed'],
    ['postgres://ann:hunter2', 'is malformed'],
    ['postgres://ann:hunter2@127.0.0.1:port/app', 'is malformed'],
    ['postgres://ann:1/hunter2@127.0.0.1/app', 'is malformed'],
    ['postgres://ann:1#hunter2@127.0.0.1/app', 'is malformed'],
    ['postgres://ann:1?hunter2@127.0.0.1/app', 'is malformed'],
    ['sqlite:', 'names no SQLite file'],
    ['sqlite:app.sqlite?key=hunter2', 'has options'],
  ])('is refused at once, without its password: %s', async (url, problem) => {
    const error = await failure(Promise.resolve().then(() => new Database({ url })));
    expect(error).toMatchObject({ code: 'E_DATABASE_URL', message: expect.stringContaining(problem) });
    expect(everythingIn(error)).not.toContain('hunter2');
  });

  it.each([{ poolSize: 0 }, { poolSize: 1.5 }, { timeout: 0 }, { synchronous: 'off' }])(
    'does not excuse the option %o',
    (options) => {
      expect(() => new Database({ url: 'sqlite::memory:', ...options })).toThrow(
        `"${Object.keys(options)[0]}" must be`,
      );
    },
  );
});

describe('a SQLite file', () => {
  it('is created on first use, with its folder, WAL and foreign keys', async () => {
    const path = join(scratch(), 'new folder', 'deeper', 'app.sqlite');
    const db = connect(`sqlite:${path}\r\n`);
    expect(existsSync(path)).toBe(false);
    const { rows } = await db.raw('select * from pragma_journal_mode, pragma_foreign_keys');
    expect([rows, existsSync(path)]).toEqual([[{ journal_mode: 'wal', foreign_keys: 1 }], true]);
  });

  it.each([
    [undefined, 1],
    ['normal', 1],
    ['full', 2],
  ])('is written with synchronous: %s, when it is new and when it is opened again', async (synchronous, level) => {
    const url = `sqlite:${join(scratch(), 'app.sqlite')}`;
    for (const table of ['first', 'second']) {
      const db = connect(url, { synchronous });
      await db.raw(`create table ${table} (id integer)`);
      const read = async () => (await db.raw('select * from pragma_synchronous')).rows[0].synchronous;
      expect([await read(), await db.transaction(read)]).toEqual([level, level]);
      await db.close();
    }
  });

  it('is left untouched, and named, when it is something else', async () => {
    const path = join(scratch(), 'notes.txt');
    const text = 'This is no database. '.repeat(50);
    writeFileSync(path, text);
    for (const place of [path, join(path, 'app.sqlite')]) {
      const error = await failure(connect(`sqlite:${place}`).raw('select 1'));
      expect(error).toMatchObject({ code: 'E_DATABASE_UNREACHABLE', message: expect.stringContaining(place) });
    }
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  it('has one queue of writers for all that open it in a process', async () => {
    const url = `sqlite:${join(scratch(), 'app.sqlite')}`;
    const databases = [connect(url), connect(url)];
    await databases[0].raw('create table counter (n integer); insert into counter values (0)');
    const increment = (db) =>
      db.transaction(async () => {
        const { n } = await db.table('counter').first();
        await new Promise(setImmediate);
        await db.table('counter').update({ n: n + 1 });
      });
    await Promise.all(Array.from({ length: 40 }, (_, at) => increment(databases[at % 2])));
    expect(await databases[1].table('counter')).toEqual([{ n: 40 }]);
  });

  it("waits for another program's lock without blocking, and names the limit", async () => {
    const path = join(scratch(), 'app.sqlite');
    const [db, impatient] = [connect(`sqlite:${path}`), connect(`sqlite:${path}`, { timeout: 50 })];
    await db.raw('create table notes (id integer)');
    const other = loadSqlite()(path, 5_000);
    onTestFinished(() => void other.close());
    other.exec('begin immediate');
    expect((await failure(impatient.table('notes').insert({ id: 1 }))).code).toBe('E_DATABASE_TIMEOUT');
    const write = db.transaction(() => db.table('notes').insert({ id: 2 }));
    expect(await db.table('notes')).toEqual([]);
    other.exec('commit');
    await write;
    expect(await db.table('notes')).toEqual([{ id: 2 }]);
  });
});

describe('a PostgreSQL server', () => {
  it('that is down gives one error, without the password, however it was asked', async () => {
    const place = `127.0.0.1:${await freePort()}/app`;
    const db = connect(`postgres://ann:hunter2@${place}?password=hunter2`);
    const migrator = new Migrator({ database: db, migrations: [] });
    const attempts = [
      db.raw('select 1'),
      db.table('a'),
      db.transaction(() => 1),
      db.listen('a', () => 1),
      migrator.migrate(),
    ];
    for (const error of await Promise.all(attempts.map(failure))) {
      expect(error.code).toBe('E_DATABASE_UNREACHABLE');
      expect(error.message).toMatch(`Cannot open postgres://${place}: connect ECONNREFUSED`);
      expect(everythingIn([error, db])).not.toContain('hunter2');
    }
  });

  it('that never answers is given up on, and does not hold up closing', async () => {
    let arrival = gate();
    const server = createServer((socket) => arrival.open(socket.resume())).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const url = `postgres://ann@127.0.0.1:${server.address().port}/app`;
    await expect(connect(url, { timeout: 100 }).raw('select 1')).rejects.toThrow('no answer within 100 ms');

    arrival = gate();
    const db = connect(url, { timeout: '1h' });
    const listening = failure(db.listen('a', () => 1));
    await arrival.opened;
    await db.close();
    expect((await listening).code).toBe('E_DATABASE_CLOSED');
  });

  it.skipIf(!has.postgres)('that lacks the database says so', async () => {
    const url = Object.assign(new URL(process.env.TEST_DATABASE_URL), { pathname: 'keelson_absent' });
    const error = await failure(connect(url.href).raw('select 1'));
    expect(error).toMatchObject({ code: 'E_DATABASE_UNREACHABLE', cause: { code: '3D000' } });
  });
});
