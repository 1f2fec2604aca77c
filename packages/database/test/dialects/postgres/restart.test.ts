import { has, startPostgres, type ThrowawayServer } from '@test/support';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { connect, failure, recordingLogger } from '../../open.js';

describe.skipIf(!has.postgresBinary)('when PostgreSQL goes away', () => {
  let server: ThrowawayServer;
  beforeAll(async () => {
    server = await startPostgres();
  });
  afterAll(() => server.destroy());

  const open = async () => {
    const logger = recordingLogger();
    const db = connect(server.url, { logger, poolSize: 1 });
    await db.raw('drop table if exists notes; create table notes (id integer)');
    const add = (id) => db.execute('insert into notes values ($1)', [id], { prepare: true });
    return { db, add, log: logger.lines };
  };

  it.each([
    ['restarts', 'SIGINT'],
    ['crashes', 'SIGQUIT'],
  ])('an open transaction fails whole as it %s, and later work succeeds', async (_, signal) => {
    const { db, add, log } = await open();
    const heard = [];
    const error = await failure(
      db.transaction(async () => {
        await add(1);
        db.afterCommit(() => heard.push('commit'));
        db.afterRollback(() => heard.push('rollback'));
        await server.restart(signal);
        heard.push((await failure(add(2))).code);
      }),
    );
    expect([error.code, heard]).toEqual(['E_DATABASE_CONNECTION_LOST', ['E_DATABASE_CONNECTION_LOST', 'rollback']]);
    await db.transaction(() => add(3));
    expect(await db.table('notes').pluck('id')).toEqual([3]);
    expect(log).toMatchObject([{ level: 'warn', message: expect.stringContaining('Lost a connection') }]);
  });

  it('a COMMIT whose answer is lost runs neither kind of callback, and is not tried again', async () => {
    const { db, add } = await open();
    await db.raw(`
      create or replace function hang_up() returns trigger language plpgsql as
        'begin perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(10); return null; end';
      create constraint trigger at_commit after insert on notes initially deferred for each row execute function hang_up()`);
    const heard = [];
    const work = async () => {
      heard.push('work');
      await add(1);
      db.afterCommit(() => heard.push('commit'));
      db.afterRollback(() => heard.push('rollback'));
    };
    expect([(await failure(db.transaction(work, { retries: 3 }))).code, heard]).toEqual([
      'E_COMMIT_UNCERTAIN',
      ['work'],
    ]);
  });

  it('queries fail while it is down, and queries and listeners recover once it is back', async () => {
    const { db, add } = await open();
    const closed = (await open()).db;
    const heard = new Set();
    await db.listen('news', (payload) => heard.add(payload));
    await closed.listen('news', () => 1);
    await server.stop();
    await expect.poll(async () => (await failure(add(1))).code).toBe('E_DATABASE_UNREACHABLE');
    await closed.close();

    await server.start();
    await add(2);
    await expect.poll(() => db.notify('news', 'back').then(() => [...heard])).toEqual(['back']);
  });
});
