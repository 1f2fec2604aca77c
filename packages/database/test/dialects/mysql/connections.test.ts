import { createCertificate, createDatabase, findMysql, mysqlFlavor, startFaultProxy, startMysql } from '@test/support';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Database } from '../../../src/database.js';
import { flavorOf } from '../../../src/dialects/mysql/flavors.js';
import { connect, failure, gate } from '../../open.js';
import { pathTo } from '../postgres/stand-ins.js';

const timeout = 1_000;

describe("a server's version", () => {
  it.each([
    ['8.0.19', 'MySQL'],
    ['8.4.2-log', 'MySQL'],
    ['9.0.1', 'MySQL'],
    ['5.5.5-10.6.0-MariaDB', 'MariaDB'],
    ['11.4.2-MariaDB-ubu2404', 'MariaDB'],
  ])('%s is taken', (version, name) => {
    expect(flavorOf(version).name).toBe(name);
  });

  it.each([
    ['5.7.44-log', 'MySQL 8.0.19'],
    ['8.0.18', 'MySQL 8.0.19'],
    ['10.5.23-MariaDB', 'MariaDB 10.6.0'],
  ])('%s is refused by name', (version, needed) => {
    expect(() => flavorOf(version)).toThrow(`${version}, and Keelson needs ${needed}`);
  });
});

describe.runIf(mysqlFlavor)('a connection to mysql', () => {
  async function open() {
    const { url, drop } = await createDatabase('mysql');
    const proxy = await startFaultProxy(Number(new URL(url).port));
    onTestFinished(() => proxy.close().then(drop));
    const direct = connect(url);
    await direct.raw('create table notes (id int primary key); insert into notes values (1)');
    return { url, proxy, direct, db: connect(proxy.through(url), { timeout }) };
  }

  it('is replaced after it was cut, whether idle or in a transaction', async () => {
    const { db, proxy } = await open();
    await db.raw('select 1');
    proxy.cut();
    await expect.poll(() => failure(db.raw('select 1'))).toBeUndefined();
    const work = () =>
      db
        .raw('delete from notes')
        .then(() => proxy.cut())
        .then(() => db.raw('select 1'));
    expect((await failure(db.transaction(work))).code).toBe('E_DATABASE_CONNECTION_LOST');
    expect(await db.table('notes').forUpdate()).toEqual([{ id: 1 }]);
  });

  it('does not claim to know the fate of a commit whose answer was lost', async () => {
    const { db, proxy, direct } = await open();
    void proxy.loseReply((request) => request.endsWith('commit'));
    expect((await failure(db.transaction(() => db.raw('delete from notes')))).code).toBe('E_COMMIT_UNCERTAIN');
    expect(await direct.table('notes')).toEqual([]);
  });

  it('is given up when it is silent, which frees its locks, but not when it is slow', async () => {
    const { url, direct } = await open();
    const path = await pathTo(url);
    const db = connect(path.url, { timeout });
    const work = async () => {
      await db.raw('delete from notes; do sleep(2)');
      path.silence();
      await db.raw('select 1');
    };
    expect((await failure(db.transaction(work))).message).toContain('no answer within 1000 ms');
    expect([await direct.table('notes').forUpdate(), await db.table('notes')]).toEqual([[{ id: 1 }], [{ id: 1 }]]);
  });

  it("for bookkeeping is not the users', and loses its locks when its process stalls", async () => {
    const { direct } = await open();
    const books = direct.bookkeeping({ name: 'books', size: 1, timeout });
    const [locked, resume] = [gate(), gate()];
    const stalled = failure(
      books.transaction(() =>
        books
          .execute('delete from notes')
          .then(locked.open)
          .then(() => resume.opened),
      ),
    );
    await locked.opened;
    expect(await direct.table('notes').forUpdate()).toEqual([{ id: 1 }]);
    resume.open();
    expect((await stalled).code).toMatch(/^E_(DATABASE_CONNECTION_LOST|COMMIT_UNCERTAIN)$/);
    await books.transaction(() => undefined);
    expect((await books.execute('select @@wait_timeout = @@global.wait_timeout as same')).rows).toEqual([{ same: 1 }]);
  });
});

describe.runIf(mysqlFlavor && findMysql(mysqlFlavor))('a mysql server with unusual settings', () => {
  let server;
  let certificate;
  beforeAll(async () => {
    certificate = createCertificate();
    server = await startMysql(mysqlFlavor, [
      `--ssl-cert=${certificate.certFile}`,
      `--ssl-key=${certificate.keyFile}`,
      `--ssl-ca=${certificate.certFile}`,
      '--sql-mode=ANSI_QUOTES,NO_BACKSLASH_ESCAPES',
      '--default-time-zone=+05:00',
      '--autocommit=0',
    ]);
    const db = new Database({ url: server.url });
    await db.raw(`create database app; create table app.notes (body varchar(3));
      create user ann@'127.0.0.1' identified by 'p@ss/word'; grant all on app.* to ann@'127.0.0.1'`);
    await db.close();
  });
  afterAll(() => Promise.all([server.destroy(), certificate.remove()]));
  const asAnn = (query, host = '127.0.0.1') =>
    connect(`mariadb://ann:p%40ss%2Fword@${host}:${server.port}/app?${query}`);

  it('encrypts where the URL asks, and checks as much as it asks', async () => {
    const cipher = async (db) => (await db.raw("show session status like 'Ssl_cipher'")).rows[0].Value;
    expect(await cipher(asAnn('ssl-mode=REQUIRED'))).not.toBe('');
    expect(await cipher(asAnn(`ssl-ca=${certificate.certFile}`, 'localhost'))).not.toBe('');
    const error = await failure(cipher(asAnn('ssl-mode=VERIFY_CA')));
    expect(error).toMatchObject({ code: 'E_DATABASE_UNREACHABLE', hint: expect.stringContaining('ssl-ca=') });
    expect(error.message).not.toContain('word');
  });

  it('takes a client certificate, a socket, and a password without TLS where that is allowed', async () => {
    const root = connect(server.url);
    await root.raw("create user bo@'127.0.0.1' require x509; create user cy@'127.0.0.1' identified by 'secret'");
    const [{ socket }] = (await root.raw('select @@socket as socket')).rows;
    const opens = async (user, query) =>
      (await failure(connect(`mysql://${user}@127.0.0.1:${server.port}/?${query}`).raw('select 1'))) === undefined;
    const files = `ssl-cert=${certificate.certFile}&ssl-key=${certificate.keyFile}`;
    expect([await opens('bo', 'ssl-mode=REQUIRED'), await opens('bo', `ssl-mode=REQUIRED&${files}`)]).toEqual([
      false,
      true,
    ]);
    expect([await opens('cy:secret', ''), await opens('cy:secret', 'allowPublicKeyRetrieval=true')]).toEqual([
      mysqlFlavor === 'mariadb',
      true,
    ]);
    const local = connect(`mysql://root@localhost/?socket=${socket}`);
    expect(
      (await local.raw('select host as host from information_schema.processlist where id = connection_id()')).rows,
    ).toEqual([{ host: 'localhost' }]);
  });

  it('behaves as any other, also after a restart', async () => {
    const db = asAnn('ssl-mode=REQUIRED');
    expect((await db.raw(`select "\\\\" as text, now() = utc_timestamp() as isUtc`)).rows).toEqual([
      { text: '\\', isUtc: 1 },
    ]);
    expect((await failure(db.table('notes').insert({ body: 'long' }))).code).toBe('E_INVALID_VALUE');
    await db.table('notes').insert({ body: 'a' });
    await server.restart('SIGTERM');
    expect(await db.table('notes').pluck('body')).toEqual(['a']);
  });
});
