import { setTimeout as sleep } from 'node:timers/promises';
import { CacheManager } from '@keelson/cache';
import { Database } from '@keelson/database';
import { QueueManager, withoutOverlapping } from '@keelson/queue';
import { createDatabase, dialects, has, redisUrl, uniqueName } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { queuesOn } from '../support/drivers.js';
import { gate, jobThat, sorted, upTo } from '../support/jobs.js';

/** Runs work in a transaction, and leaves that open until the returned function is called. */
async function leaveOpen(db, work) {
  const [done, committing] = [gate(), gate()];
  const transaction = db.transaction(() =>
    work()
      .then(done.open)
      .then(() => committing.opened),
  );
  await Promise.race([done.opened, transaction]);
  onTestFinished(committing.open);
  return () => {
    committing.open();
    return transaction;
  };
}

const SERVERS = dialects.filter((dialect) => dialect !== 'sqlite');

describe.each(
  SERVERS.flatMap((dialect) => ['database', ...(has.redis ? ['redis'] : [])].map((driver) => [dialect, driver])),
)('open transactions on %s, with the %s driver', (dialect, driver) => {
  async function open(settings = {}) {
    const { url, drop } = await createDatabase(dialect);
    const logger = { debug() {}, info() {}, warn() {}, error() {} };
    const db = new Database({ url, logger });
    const cache = new CacheManager({ stores: { main: { driver: 'database' } }, database: db, logger });
    const main = {
      driver,
      poll: 30,
      ...(driver === 'redis' && { url: redisUrl, prefix: uniqueName() }),
      ...settings,
    };
    const queue = new QueueManager({ connections: { main }, database: db, cache, logger });
    onTestFinished(async () => {
      await queue.close();
      await cache.close();
      await db.close();
      await drop();
    });
    await queue.install();
    return { db, queue, cache };
  }

  it('starve no lease, lock or cache when they fill the pool for longer than a lease', async () => {
    const { db, queue, cache } = await open({ lease: '2s' });
    const everyone = gate();
    let inside = 0;
    class Long extends jobThat(
      () =>
        db.transaction(async () => {
          await db.raw('select 1');
          if (++inside === 10) everyone.open();
          await everyone.opened;
          await cache.increment('runs');
          await sleep(4_500);
        }),
      { tries: 1 },
    ) {
      middleware() {
        return [withoutOverlapping(this.n)];
      }
    }
    await queue.pushMany(Long.each(10));

    await queue.worker({ concurrency: 10 }).drain();

    expect([sorted(Long.ran), await cache.get('runs'), await queue.failed.count()]).toEqual([upTo(10), 10, 0]);
  });

  it('keep no other pusher of the same unique key waiting, and lose nothing by it', async () => {
    class Unique extends jobThat() {
      uniqueKey() {
        return 'key';
      }
    }
    const { db, queue } = await open();
    const commit = await leaveOpen(db, () => queue.push(new Unique({ n: 1 })));

    await db.transaction(() => queue.push(new Unique({ n: 2 })));
    await queue.worker().drain();
    await commit();
    await queue.worker().drain();

    expect(Unique.ran).toEqual([2, 1]);
  });

  it("keep none of a batch's jobs from ending while they add to it", async () => {
    const Job = jobThat();
    const { db, queue } = await open();
    const batch = await queue.batch([new Job({ n: 1 }), new Job({ n: 2 })]).dispatch();
    const held = await queue.pop();
    const commit = await leaveOpen(db, () => batch.add(new Job({ n: 3 })));

    await queue.worker().drain();
    expect(await batch.fresh()).toMatchObject({ totalJobs: 2, pendingJobs: 1 });
    await commit();
    await held.release();
    await queue.worker().drain();

    expect([sorted(Job.ran), await batch.fresh()]).toMatchObject([[1, 2, 3], { totalJobs: 3, pendingJobs: 0 }]);
  });
});

describe('a transaction of another database', () => {
  const open = queuesOn('sqlite');

  it('does not cover a push, which says so once', async () => {
    const Job = jobThat();
    const { queue, logged } = await open();
    const other = new Database({ url: 'sqlite::memory:' });
    onTestFinished(() => other.close());

    await other.transaction(() => queue.pushMany(Job.each(1)).then(() => queue.push(new Job())));

    expect(logged.filter(({ message }) => message.includes('another database'))).toHaveLength(1);
    expect(await queue.size()).toBe(2);
  });
});
