import { ForeignKeyViolationError, UniqueViolationError } from '@keelson/database';
import { dialects } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connect, emptyDatabases, failure, gate, recordingLogger } from './open.js';

describe.each(dialects)('transactions on %s', (dialect) => {
  const empty = emptyDatabases(dialect);

  async function open(options = {}) {
    const opened = await empty(options);
    const { db } = opened;
    await db.raw('create table notes (id integer primary key)');
    const add = (id) => db.raw('insert into notes values (?)', [id]);
    const ids = () => db.table('notes').orderBy('id').pluck('id');
    return { ...opened, add, ids };
  }
  const boom = new Error('boom');
  const failing = (db, work) =>
    failure(
      db.transaction(async () => {
        await work();
        throw boom;
      }),
    );

  it('commits and gives the result, or rolls back and gives the error', async () => {
    const { db, add, ids } = await open();
    expect(await db.transaction(() => add(1).then(() => db.inTransaction))).toBe(true);
    expect(await failing(db, () => Promise.all([add(2), db.table('notes').insert({ id: 3 })]))).toBe(boom);
    expect([await ids(), db.inTransaction]).toEqual([[1], false]);
  });

  it('runs a returned query builder inside the transaction', async () => {
    const { db, ids } = await open();
    await failing(db, () => db.transaction(() => db.table('notes').insert({ id: 1 })));
    expect(await ids()).toEqual([]);
  });

  it('hides its writes from readers outside, without making them wait', async () => {
    const { db, add, ids } = await open();
    await db.transaction(async () => {
      await add(1);
      expect(await db.outsideTransaction(async () => [db.inTransaction, await ids()])).toEqual([false, []]);
      expect(await ids()).toEqual([1]);
    });
  });

  it('keeps a write from outside when an open transaction rolls back', async () => {
    const { db, add, ids } = await open();
    const [started, finish] = [gate(), gate()];
    const transaction = failing(db, () =>
      add(1)
        .then(started.open)
        .then(() => finish.opened),
    );
    await started.opened;
    const outside = add(2);
    finish.open();
    await Promise.all([transaction, outside]);
    expect(await ids()).toEqual([2]);
  });

  it('keeps the transactions of two databases apart', async () => {
    const { db, add, ids } = await open();
    const other = connect('sqlite::memory:');
    await db.transaction(async () => {
      expect(other.inTransaction).toBe(false);
      await failing(other, () => add(1));
    });
    expect(await ids()).toEqual([1]);
  });

  it('runs more transactions than there are connections', async () => {
    const { db, add, ids } = await open({ poolSize: 2 });
    const all = Array.from({ length: 40 }, (_, id) => id);
    await Promise.all(all.map((id) => (id % 2 ? failing(db, () => add(id)) : db.transaction(() => add(id)))));
    expect(await ids()).toEqual(all.filter((id) => id % 2 === 0));
  });

  it('names the limit when a transaction waits for work that cannot start', async () => {
    const { url } = await open();
    const db = connect(url, { poolSize: 1, timeout: '1s' });
    const error = await failure(
      db.transaction(() => db.outsideTransaction(() => db.raw('insert into notes values (1)'))),
    );
    expect(error).toMatchObject({ code: 'E_DATABASE_TIMEOUT', message: expect.stringContaining('1000 ms') });
    expect((await db.raw('select * from notes')).rows).toEqual([]);
  });

  it('lets parallel nested transactions and their parent take turns', async () => {
    const { db, add, ids } = await open();
    await db.transaction(() =>
      Promise.all([
        failing(db, () => add(1).then(() => add(2))),
        add(3),
        db.transaction(() => add(4).then(() => add(5))),
        failing(db, () => add(6)),
        add(7),
      ]),
    );
    expect(await ids()).toEqual([3, 4, 5, 7]);
  });

  it('keeps exactly the writes and callbacks that have no failed ancestor, in any parallel tree', async () => {
    const { db, add, ids } = await open();
    const { node } = fc.letrec((tie) => ({
      node: fc.record({
        fails: fc.boolean(),
        children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
      }),
    }));
    const property = fc.asyncProperty(node, async (tree) => {
      await db.raw('delete from notes');
      const [kept, lost, committed, rolledBack] = [[], [], [], []];
      const run = ({ fails, children }, doomed) => {
        const id = kept.length + lost.length;
        (doomed || fails ? lost : kept).push(id);
        return failure(
          db.transaction(async () => {
            db.afterCommit(() => committed.push(id));
            db.afterRollback(() => rolledBack.push(id));
            await Promise.all([...children.map((child) => run(child, doomed || fails)), add(id)]);
            if (fails) throw boom;
          }),
        );
      };
      await run(tree, false);
      const sorted = (list) => list.sort((a, b) => a - b);
      expect([await ids(), sorted(committed), sorted(rolledBack)]).toEqual([kept, kept, lost]);
    });
    await fc.assert(property, { numRuns: 40 });
  });

  it('refuses a write that arrives after the rollback, or after the commit', async () => {
    const { db, add, ids } = await open();
    const late = gate();
    const attempts = [];
    const startLate = () => {
      for (const work of [() => add(1), () => db.transaction(() => add(2)), () => db.afterCommit(() => add(3))]) {
        attempts.push(failure(late.opened.then(work)));
      }
    };
    await failing(db, startLate);
    await db.transaction(startLate);
    late.open();
    expect((await Promise.all(attempts)).map((error) => error.code)).toEqual(Array(6).fill('E_TRANSACTION_FINISHED'));
    expect(await ids()).toEqual([]);
  });

  it('cuts off a nested transaction that outlives its parent, and leaves the next transaction alone', async () => {
    const { db, add, ids } = await open({ poolSize: 1 });
    const [started, resume] = [gate(), gate()];
    let orphan: Promise<{ code: string }>;
    await failing(db, () => {
      orphan = failure(
        db.transaction(() =>
          add(1)
            .then(started.open)
            .then(() => resume.opened),
        ),
      );
      return started.opened;
    });
    await db.transaction(() =>
      db.transaction(async () => {
        await add(2);
        resume.open();
        expect((await orphan).code).toBe('E_TRANSACTION_FINISHED');
      }),
    );
    expect(await ids()).toEqual([2]);
  });

  // MySQL has no deferred constraints.
  it.skipIf(dialect === 'mysql')('rejects when COMMIT fails on a deferred constraint', async () => {
    const { db, add, ids } = await open();
    await db.raw('create table tags (note_id integer references notes deferrable initially deferred)');
    const called = [];
    const error = await failure(
      db.transaction(async () => {
        db.afterCommit(() => called.push('commit'));
        db.afterRollback(() => called.push('rollback'));
        await add(1);
        await db.raw('insert into tags values (9)');
      }),
    );
    expect(error).toBeInstanceOf(ForeignKeyViolationError);
    expect(error).toMatchObject({ table: 'tags', columns: ['note_id'] });
    await db.transaction(() => add(2));
    expect([called, await ids()]).toEqual([['rollback'], [2]]);
  });

  it('never reports a commit that did not happen after a caught unique violation', async () => {
    const { db, add, ids } = await open();
    let committed = false;
    const error = await failure(
      db.transaction(async () => {
        db.afterCommit(() => (committed = true));
        await add(1);
        await failure(add(1));
      }),
    );
    if (dialect !== 'postgres') return expect([error, committed, await ids()]).toEqual([undefined, true, [1]]);
    expect([error.code, committed, await ids()]).toEqual(['E_TRANSACTION_ABORTED', false, []]);
    expect(error.cause).toBeInstanceOf(UniqueViolationError);
  });

  it('carries on after a violation in a nested transaction, caught outside it or inside', async () => {
    const { db, add, ids } = await open();
    await db.transaction(async () => {
      await add(1);
      expect(await failure(db.transaction(() => add(1)))).toBeInstanceOf(UniqueViolationError);
      await failure(db.transaction(() => failure(add(1))));
      await add(2);
    });
    expect(await ids()).toEqual([1, 2]);
  });

  it('runs after-commit callbacks in order, outside the transaction, before it resolves', async () => {
    const { db, add, ids, log } = await open({ poolSize: 1 });
    const seen = [];
    await db.transaction(async () => {
      db.afterCommit(async () => seen.push([db.inTransaction, await ids()]));
      db.afterCommit(() => Promise.reject(boom));
      await db.transaction(() => db.afterCommit(() => db.transaction(() => add(2))));
      await failing(db, () => db.afterCommit(() => add(3)));
      await add(1);
      expect(seen).toEqual([]);
    });
    expect([seen, await ids()]).toEqual([[[false, [1]]], [1, 2]]);
    expect(log).toMatchObject([{ level: 'error', err: boom }]);
  });

  it('runs an after-commit callback at once where there is no transaction', async () => {
    const { db, log } = await open();
    const called = [];
    db.afterCommit(() => called.push('commit'));
    db.afterRollback(() => called.push('rollback'));
    db.afterCommit(() => {
      throw boom;
    });
    expect([called, log]).toMatchObject([['commit'], [{ err: boom }]]);
  });

  it("lets a savepoint's rollback callback write", async () => {
    const { db, add, ids } = await open();
    await failing(db, () => failing(db, () => db.afterRollback(() => add(1))));
    expect(await ids()).toEqual([1]);
  });

  it('refuses options that it cannot honour', async () => {
    const { db } = await open();
    const errors = await Promise.all([
      failure(db.transaction(() => 1, { isolation: 'serializable; drop table notes' })),
      failure(db.transaction(() => 1, { retries: -1 })),
      failure(db.transaction(() => db.transaction(() => 1, { isolation: 'serializable' }))),
    ]);
    expect(errors.map((error) => error.code)).toEqual(Array(3).fill('E_DATABASE_CONFIG'));
  });

  it('loses no update among serializable transactions that may retry', async () => {
    const { db, add, ids } = await open();
    await add(0);
    const increment = async () => db.table('notes').update({ id: (await ids())[0] + 1 });
    await Promise.all([1, 2, 3, 4, 5].map(() => db.transaction(increment, { isolation: 'serializable', retries: 10 })));
    expect(await ids()).toEqual([5]);
  });

  it.runIf(dialect !== 'sqlite').each([0, 1])('answers a deadlock with %i retries', async (retries) => {
    const { db, add } = await open();
    await Promise.all([add(0), add(1)]);
    const holding = [gate(), gate()];
    const lock = (id) => db.table('notes').where({ id }).forUpdate();
    const cross = async (id) => {
      await lock(id);
      holding[id].open();
      await holding[1 - id].opened;
      await lock(1 - id);
    };
    const errors = await Promise.all([0, 1].map((id) => failure(db.transaction(() => cross(id), { retries }))));
    expect(errors.filter(Boolean).map((error) => error.code)).toEqual(retries ? [] : ['E_TRANSACTION_CONFLICT']);
  });

  it.each(['begin', 'begin; insert into notes values (1)', 'begin; select * from nowhere'])(
    'does not let the SQL "%s" leave a transaction open',
    async (sql) => {
      const { db, url, add } = await open({ poolSize: 1 });
      expect((await failure(db.raw(sql))).code).toBe('E_QUERY');
      await add(2);
      expect(await connect(url).table('notes').pluck('id')).toEqual([2]);
    },
  );

  it('delivers a notification on commit only, outside any transaction, until the listener stops', async () => {
    const { url, directUrl } = await open();
    const logger = recordingLogger();
    const [db, log] = [connect(directUrl, { logger }), logger.lines];
    const [heard, witness] = [[], []];
    const stop = await db.transaction(() =>
      db.listen('Odd "name"', (payload) => heard.push([payload, db.inTransaction])),
    );
    await db.listen('Odd "name"', (payload) => {
      witness.push(payload);
      throw boom;
    });
    const sender = connect(url);
    await failing(sender, () => sender.notify('Odd "name"', 'lost'));
    await sender.transaction(() => sender.notify('Odd "name"', 'kept'));
    await expect.poll(() => heard).toEqual([['kept', false]]);
    await stop();
    await sender.notify('Odd "name"');
    await expect.poll(() => witness).toEqual(['kept', '']);
    expect([heard.length, log.length]).toEqual([1, 2]);
    expect((await failure(db.notify('c', 'x'.repeat(8_000)))).code).toBe('E_NOTIFICATION');
    expect((await failure(db.listen('c'.repeat(64), () => 1))).code).toBe('E_NOTIFICATION');
  });

  it("changes a table's version on each write, and again at the end of its transaction", async () => {
    const { db, add, ids } = await open();
    const versions = [];
    const note = () => versions.push(db.$engine.versionOf('notes'));
    const other = db.$engine.versionOf('other');
    note();
    await db.transaction(() => add(1).then(note));
    note();
    await db.table('notes').delete();
    note();
    await ids();
    note();
    expect([new Set(versions).size, versions[3], db.$engine.versionOf('other')]).toEqual([4, versions[4], other]);
  });
});
