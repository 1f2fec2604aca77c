import { setTimeout as sleep } from 'node:timers/promises';
import { has, startFaultProxy } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connect, emptyDatabases, failure, gate } from '../../open.js';

const later = (db, n) => db.execute('insert into numbers values ($1)', [n], { deferrable: true });
const numbersIn = async (db) => (await db.raw('select n from numbers order by place')).rows.map(({ n }) => n);

describe.skipIf(!has.postgres)("statements that share a transaction's round trips", () => {
  const empty = emptyDatabases('postgres');

  async function open() {
    const opened = await empty({ poolSize: 1 });
    await opened.db.raw('create table numbers (n integer check (n >= 0), place serial)');
    return opened;
  }

  async function throughProxy() {
    const { db: direct, directUrl } = await open();
    const proxy = await startFaultProxy(Number(new URL(directUrl).port));
    onTestFinished(() => proxy.close());
    const db = connect(proxy.through(directUrl), { poolSize: 1 });
    await db.raw('select');
    return { db, direct, proxy };
  }

  it('sends BEGIN with the first statement, a deferrable one with COMMIT, and nothing for an empty transaction', async () => {
    const { db, proxy } = await throughProxy();
    const trips = [];
    proxy.loseReply((request) => void (request && trips.push(request.match(/begin|insert|select|commit/g).join(' '))));

    await db.transaction(() => undefined);
    await db.transaction(() => db.raw('select ?::integer', [1]).then(() => later(db, 1)));
    await db.transaction(() => later(db, 2));

    expect(trips).toEqual(['begin select', 'insert commit', 'begin insert commit']);
  });

  it('says that a commit is uncertain when the reply to all of it is lost', async () => {
    const { db, direct, proxy } = await throughProxy();
    proxy.loseReply();
    const error = await failure(db.transaction(() => later(db, 1)));
    expect([error.code, await numbersIn(direct)]).toEqual(['E_COMMIT_UNCERTAIN', [1]]);
  });

  it("says that a commit is uncertain when pg's own query_timeout ends the wait for it", async () => {
    const { db: direct, directUrl } = await open();
    const db = connect(`${directUrl}?query_timeout=500`);
    const error = await direct.transaction(async () => {
      await direct.raw('lock table numbers');
      return failure(db.transaction(() => later(db, 1)));
    });
    expect(error.code).toBe('E_COMMIT_UNCERTAIN');
  });

  it('commits nothing once pg has stopped waiting for the rollback of a savepoint', async () => {
    const { db: direct, directUrl } = await open();
    const db = connect(`${directUrl}?query_timeout=300`);
    const [locked, givenUp] = [gate(), gate()];
    const locking = direct.transaction(() =>
      direct.raw('lock table numbers').then(() => locked.open() ?? givenUp.opened),
    );
    await locked.opened;

    const error = await failure(
      db.transaction(async () => {
        await failure(db.transaction(() => db.raw('insert into numbers values (?)', [1])));
        givenUp.open();
        await locking;
      }),
    );

    expect([error?.code, await numbersIn(direct)]).toEqual(['E_TRANSACTION_ABORTED', []]);
  });

  it('goes on after a value that pg cannot write, whatever was ahead of it', async () => {
    const { db } = await open();
    const unwritable = async () => (await failure(db.raw('select ?::json', [{ n: 1n }]))).sql;
    const blamed = await db.transaction(async () => [await unwritable(), await later(db, 1).then(unwritable)]);
    expect([blamed, await numbersIn(db)]).toEqual([['select $1::json', 'select $1::json'], [1]]);
  });

  it("defers nothing in bookkeeping's transactions", async () => {
    const { db } = await open();
    const error = await failure(db.bookkeeping({ name: 'books', size: 1 }).transaction(() => later(db, -1)));
    expect(error.code).toBe('E_CHECK_VIOLATION');
  });

  it('sends a deferred statement by itself when the transaction goes on to other things', async () => {
    const { db, directUrl } = await open();
    const other = connect(directUrl);
    const locks = async () => (await other.raw("select from pg_locks where relation = 'numbers'::regclass")).rowCount;
    await db.transaction(async () => {
      await later(db, 1);
      await expect.poll(locks).toBe(1);
    });
  });

  it('fails the transaction with the error of a deferred statement, and leaves the connection clean', async () => {
    const { db } = await open();
    const error = await failure(db.transaction(() => later(db, 1).then(() => later(db, -1))));
    expect([error.code, error.cause.code, await numbersIn(db)]).toEqual([
      'E_TRANSACTION_ABORTED',
      'E_CHECK_VIOLATION',
      [],
    ]);
  });

  it('runs nothing outside the transaction when the server refuses BEGIN', async () => {
    const { db } = await open();
    const session = await db.$engine.driver.begin({ isolation: 'unheard of' });
    const insert = (n) => ({ sql: 'insert into numbers values ($1)', bindings: [n], rowsAs: 'arrays' });

    const errors = await Promise.all([session.run(insert(1)), session.run(insert(2)), session.commit()].map(failure));

    expect([errors.map(({ code }) => code), await numbersIn(db)]).toEqual([Array(3).fill('E_TRANSACTION_ABORTED'), []]);
  });

  it('commits just what the same program commits without deferring', async () => {
    const { db } = await open();
    const { steps } = fc.letrec((tie) => ({
      steps: fc.array(
        fc.oneof(
          { maxDepth: 3 },
          { weight: 6, arbitrary: fc.record({ n: fc.integer({ min: -1, max: 9 }), defers: fc.boolean() }) },
          fc.constantFrom({ reads: 'script' }, { reads: 'bound' }, { pauses: true }),
          fc.record({ nested: tie('steps'), throws: fc.boolean() }),
        ),
        { maxLength: 6 },
      ),
    }));
    const play = async (program, mayDefer) => {
      const perform = async (all) => {
        for (const { n, defers, reads, pauses, nested, throws } of all) {
          if (nested) await failure(db.transaction(() => perform(nested).then(() => throws && Promise.reject(0))));
          else if (pauses) await sleep(1);
          else if (reads) {
            const sql = `insert into numbers select 100 + count(*) from numbers where ${reads === 'bound' ? '?' : true}`;
            await failure(db.raw(sql, reads === 'bound' ? [true] : []));
          } else await failure(db.execute('insert into numbers values ($1)', [n], { deferrable: defers && mayDefer }));
        }
      };
      await db.raw('delete from numbers');
      return [(await failure(db.transaction(() => perform(program))))?.code, await numbersIn(db)];
    };
    await fc.assert(
      fc.asyncProperty(
        steps,
        async (program) => void expect(await play(program, true)).toEqual(await play(program, false)),
      ),
      { numRuns: 80 },
    );
  });
});
