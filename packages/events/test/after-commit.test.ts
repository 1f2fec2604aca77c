import { EventDispatcher } from '@keelson/events';
import { dialects } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openDatabase } from './support/database.js';

class Saved {
  static afterCommit = true;
  id: unknown;
  constructor(id: unknown) {
    this.id = id;
  }
}

async function setUp(dialect?) {
  const opened = await openDatabase(dialect);
  const events = new EventDispatcher({ database: opened.database });
  const log: unknown[] = [];
  events.listen(Saved, ({ id }) => log.push(id));
  return { ...opened, events, log };
}

describe.each(dialects)('on %s, an after-commit event', (dialect) => {
  it('fires once if its own transaction commits, and never otherwise, among 200 at once', async () => {
    const { database, events, rolledBack } = await setUp(dialect);
    await database.raw('create table saved (id varchar(99) primary key)');
    const seen: string[] = [];
    events.listen(Saved, async ({ id }) => {
      const { rowCount } = await database.raw('select 1 from saved where id = ?', [id]);
      seen.push(rowCount === 1 && !database.inTransaction ? id : `${id}, too early`);
    });
    const save = async (id: string) => {
      await events.dispatch(new Saved(id));
      await database.raw('insert into saved values (?)', [id]);
    };
    const transact = (commits: boolean, work) => (commits ? database.transaction(work) : rolledBack(work));
    const plans = fc.sample(fc.record({ outer: fc.boolean(), inner: fc.boolean() }), 200);

    await Promise.all(
      plans.map(({ outer, inner }, n) =>
        transact(outer, async () => {
          await save(`${n}`);
          await transact(inner, () => save(`${n} inner`));
        }),
      ),
    );

    const committed = plans.flatMap(({ outer, inner }, n) => (outer ? [`${n}`, ...(inner ? [`${n} inner`] : [])] : []));
    expect(committed.length).toBeGreaterThan(100);
    expect(seen.sort()).toEqual(committed.sort());
  });

  it("is not held by another request's open transaction", async () => {
    const { database, events, log } = await setUp(dialect);
    let finish: () => void;
    const other = database.transaction(async () => {
      await events.dispatch(new Saved('held'));
      await new Promise<void>((resolve) => {
        finish = resolve;
      });
    });
    await expect.poll(() => finish).toBeDefined();

    await events.dispatch(new Saved('free'));
    expect(log).toEqual(['free']);
    finish();
    await other;

    expect(log).toEqual(['free', 'held']);
  });
});

describe('holding', () => {
  it('dispatchAfterCommit holds any event, in the order dispatched, and dispatch does not', async () => {
    const { database, events, log } = await setUp();
    events.listen('named', (id) => log.push(id));

    await database.transaction(async () => {
      await events.dispatchAfterCommit('named', 1);
      await events.dispatch(new Saved(2));
      await events.dispatch('named', 'now');
    });

    expect(log).toEqual(['now', 1, 2]);
  });

  it('one listener can wait while the others run', async () => {
    const { database, events, log, rolledBack } = await setUp();
    class Mail {
      static afterCommit = true;
      handle = (id) => log.push(`mail ${id}`);
    }
    events.listen('named', Mail);
    events.listen('named', (id) => log.push(`now ${id}`));

    await rolledBack(() => events.dispatch('named', 1));
    await database.transaction(() => events.dispatch('named', 2));
    await events.dispatch('named', 3);

    expect(log).toEqual(['now 1', 'now 2', 'mail 2', 'mail 3', 'now 3']);
  });

  it('a rollback does not use up a held once, and a commit does', async () => {
    const { database, events, log, rolledBack } = await setUp();
    events.once('named', (id) => log.push(id), { afterCommit: true });

    await rolledBack(() => events.dispatch('named', 1));
    await database.transaction(() => Promise.all([2, 3].map((id) => events.dispatch('named', id))));

    expect(log).toEqual([2]);
  });

  it("a listener's error after the commit is logged, and costs neither the commit nor the next event", async () => {
    const { database, events, log, logger } = await setUp();
    const err = new Error('no mail today');
    events.listen('named', () => Promise.reject(err));

    await database.transaction(async () => {
      await events.dispatchAfterCommit('named');
      await events.dispatch(new Saved('next'));
    });

    expect(log).toEqual(['next']);
    expect(logger.error.mock.calls).toEqual([[{ err }, expect.any(String)]]);
    await expect(events.dispatchAfterCommit('named')).rejects.toBe(err);
  });

  it('a dispatch that outlives its transaction is refused', async () => {
    const { events, log, rolledBack } = await setUp();
    let resume: () => void;
    let late: Promise<unknown>;
    await rolledBack(() => {
      late = new Promise<void>((resolve) => {
        resume = resolve;
      }).then(() => events.dispatch(new Saved('late')));
    });

    resume();

    await expect(late).rejects.toMatchObject({ code: expect.stringContaining('E_TRANSACTION') });
    expect(log).toEqual([]);
  });

  it('until refuses an event whose listeners run later', async () => {
    const { events } = await setUp();
    await expect(events.until(new Saved(1))).rejects.toThrow('Saved has no answer');
  });
});

describe.each(dialects)('on %s, hasAfterCommitEvents', (dialect) => {
  it("tells of the caller's own transaction, and forgets what a savepoint rolled back", async () => {
    const { database, events, rolledBack } = await setUp(dialect);
    const seen = [];
    const look = () => seen.push(events.hasAfterCommitEvents);
    events.listen(Saved, look);
    await database.transaction(async () => {
      look();
      await rolledBack(() => events.dispatch(new Saved(1)).then(look));
      look();
      await database.transaction(() => events.dispatch(new Saved(2)));
      look();
      database.outsideTransaction(look);
    });
    await database.transaction(look);
    expect(seen).toEqual([false, true, false, true, false, false, false]);
  });

  it("counts a listener's held call", async () => {
    const { database, events } = await setUp(dialect);
    events.listen('paid', () => {}, { afterCommit: true });
    expect(await database.transaction(() => events.dispatch('paid').then(() => events.hasAfterCommitEvents))).toBe(
      true,
    );
  });
});
