import { chmodSync } from 'node:fs';
import { dirname } from 'node:path';
import { createCertificate, has } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connect, failure, gate, recordingLogger } from '../../open.js';
import { behindPooler, directDatabase } from './stand-ins.js';

const often = async (db, sql, bindings = []) => (await db.execute(sql, bindings, { prepare: true })).rows;

/** Has the pooler open two server connections, which it then lends in turn. */
async function openTwo(db) {
  const [first, second] = [gate(), gate()];
  const meet = (own, other) => db.transaction(() => db.raw('select').then(() => [own.open(), other.opened][1]));
  await Promise.all([meet(first, second), meet(second, first)]);
}

describe.skipIf(!has.pgbouncer)('behind PgBouncer', () => {
  it.each([undefined, true, false])('each process runs its own statements, with prepare: %s', async (prepare) => {
    const url = await behindPooler(await directDatabase(), { max_db_connections: '2' });
    const logger = recordingLogger();
    const processes = ['a', 'b', 'c'].map((name) => ({ name, db: connect(url, { prepare, logger }) }));
    await openTwo(processes[0].db);
    for (let round = 0; round < 4; round++) {
      for (const { name, db } of processes) {
        const ask = (on) => often(on, `select '${name}' as name, $1::int as round`, [round]);
        const books = db.bookkeeping({ name: 'books', size: 1 });
        const answers = [
          await db.transaction(() => ask(db)),
          await books.transaction(() => ask(books)),
          await ask(db),
          await ask(books),
        ];
        expect(answers.flat()).toEqual(Array(4).fill({ name, round }));
      }
    }
    // Only who insists on preparing can lose a statement, and is told once.
    const warnings = logger.lines.map(({ message }) => message);
    expect(warnings.length).toBeLessThanOrEqual(prepare ? processes.length : 0);
    for (const warning of warnings) expect(warning).toContain('lost a prepared statement');
  });

  it('a statement that the server lost runs once, and no more are prepared', async () => {
    const logger = recordingLogger();
    const db = connect(await directDatabase(), { logger, poolSize: 1 });
    await db.raw('create table notes (id integer)');
    for (const id of [1, 2, 3]) {
      await often(db, 'insert into notes values ($1)', [id]);
      await db.raw('deallocate all');
    }
    expect(await db.table('notes').pluck('id')).toEqual([1, 2, 3]);
    expect(logger.lines).toMatchObject([{ level: 'warn', hint: expect.stringContaining('prepare: false') }]);
  });

  it('one text has one name in every process, and another text has another', async () => {
    const url = await directDatabase();
    const namesAfter = async (...texts) => {
      const db = connect(url, { poolSize: 1 });
      for (const text of texts) await often(db, text);
      return db.table('pg_prepared_statements').orderBy('statement').pluck('name');
    };
    const names = await namesAfter('select 1', 'select 2');
    expect(await namesAfter('select 2', 'select 1')).toEqual(names);
    expect(new Set(names).size).toBe(2);
  });

  it("dates are read in UTC on every server connection, whatever the database's settings", async () => {
    const direct = await directDatabase();
    const name = new URL(direct).pathname.slice(1);
    await connect(direct).raw(
      `alter database ${name} set timezone = 'Asia/Tokyo'; alter database ${name} set datestyle = 'German'`,
    );
    const url = await behindPooler(direct);
    await openTwo(connect(url));
    const db = connect(url, { poolSize: 1 });
    const seen = [];
    for (const _ of [1, 2, 3, 4]) {
      seen.push(...(await often(db, "select timestamptz '2024-01-02 03:04Z'::text as at, pg_backend_pid() as pid")));
    }
    expect(new Set(seen.map(({ at }) => at))).toEqual(new Set(['2024-01-02 03:04:00+00']));
    expect(new Set(seen.map(({ pid }) => pid)).size).toBeGreaterThan(1);
  });

  it.each(['0', '1'])('says once that LISTEN cannot work, with server_round_robin = %s', async (server_round_robin) => {
    const logger = recordingLogger();
    const db = connect(await behindPooler(await directDatabase(), { server_round_robin }), { logger });
    await openTwo(db);
    const stops = [await db.listen('news', () => 1), await db.listen('sport', () => 1)];
    await db.notify('news');
    await Promise.all(stops.map((stop) => stop()));
    expect(logger.lines).toMatchObject([{ level: 'warn', message: expect.stringContaining('LISTEN cannot work') }]);
  });

  it('listens in session mode, without a warning', async () => {
    const logger = recordingLogger();
    const db = connect(await behindPooler(await directDatabase(), { pool_mode: 'session' }), { logger });
    const heard = [];
    await db.listen('news', (payload) => heard.push(payload));
    await db.notify('news', 'hello');
    await expect.poll(() => heard).toEqual(['hello']);
    expect(logger.lines).toEqual([]);
  });

  it("a host's own certificate is refused with a hint, and both of its remedies work", async () => {
    const { certFile, keyFile, remove } = createCertificate();
    onTestFinished(remove);
    // PgBouncer may run as another user.
    for (const path of [dirname(keyFile), keyFile]) chmodSync(path, 0o755);
    const tls = { client_tls_sslmode: 'require', client_tls_cert_file: certFile, client_tls_key_file: keyFile };
    const url = (await behindPooler(await directDatabase(), tls)).replace('127.0.0.1', 'localhost');
    const attempt = (query) => failure(connect(`${url}?${query}`).raw('select 1'));

    const { code, hint } = await attempt('sslmode=require');
    expect([code, hint]).toEqual(['E_DATABASE_UNREACHABLE', expect.stringMatching(/sslrootcert=.*sslmode=no-verify/)]);
    expect(await attempt(`sslmode=require&sslrootcert=${certFile}`)).toBeUndefined();
    expect(await attempt('sslmode=no-verify')).toBeUndefined();
  });
});
