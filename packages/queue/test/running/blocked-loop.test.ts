import { setTimeout as sleep } from 'node:timers/promises';
import { CacheManager } from '@keelson/cache';
import { Database } from '@keelson/database';
import { withoutOverlapping } from '@keelson/queue';
import { createDatabase, dialects, has, redisUrl, uniqueName, whileBlocked } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { gate, jobThat } from '../support/jobs.js';

describe.runIf(has.redis)('an event loop that is blocked for longer than the timeout of Redis', () => {
  const open = queuesOn('redis');

  it('repeats no job whose push was on its way', async () => {
    const { queue, work } = await open({ timeout: '1s' });
    const Job = jobThat((_, n) => n === 0 && whileBlocked(1_200, () => queue.push(new Job({ n: 1 }))));
    await queue.push(new Job());

    await work().until('completed', 'completed');

    expect(Job.ran).toEqual([0, 1]);
  });

  it('is not taken for an outage by a connection that is opening', async () => {
    const errors = [];
    const logger = { ...console, error: (fields) => errors.push(fields) };
    const store = { driver: 'redis', url: redisUrl, prefix: uniqueName(), timeout: '2s' };
    const [warm, cache] = [1, 2].map(() => new CacheManager({ stores: { store }, logger }));
    onTestFinished(() => Promise.all([warm.close(), cache.close()]));
    await warm.increment('n');

    const counting = cache.increment('n');
    await whileBlocked(2_200, () => counting);

    expect([await counting, errors]).toEqual([2, []]);
  });
});

describe.each(DRIVERS)('jobs that together block the event loop for longer than the lease, on %s', (driver) => {
  const open = queuesOn(driver);

  it('count as done, where no other worker has taken them', async () => {
    const { queue, work } = await open({ lease: '1s' });
    const Job = jobThat(() => whileBlocked(600, () => sleep(700)), { tries: 1 });
    await queue.pushMany([new Job({ n: 0 }), new Job({ n: 1 })]);

    await work({ concurrency: 2 }).until('completed', 'completed');

    expect([Job.ran.toSorted(), await queue.failed.list()]).toEqual([[0, 1], []]);
  });

  it('keep a lock that nobody else has taken', async () => {
    const { queue, work } = await open({ lease: '1s' });
    const handle = ({ signal }) => whileBlocked(1_200, () => sleep(1_500, undefined, { signal }));
    await queue.push(new (jobThat(handle, { tries: 1, middleware: [withoutOverlapping('key')] }))());

    await work().until('completed');
  });
});

describe('an event loop that is blocked for longer than the deadline of SQS', () => {
  const open = queuesOn('sqs');

  it('fails no push', async () => {
    const { queue } = await open();
    const Job = jobThat();
    await queue.push(new Job());

    await whileBlocked(10_200, () => queue.push(new Job()));

    expect(await queue.size()).toBe(2);
  });
});

describe.each(dialects)("an event loop that is blocked for longer than a database's timeout, on %s", (dialect) => {
  async function open(count) {
    const { url, drop } = await createDatabase(dialect);
    const all = Array.from({ length: count }, () => new Database({ url, poolSize: 1, timeout: '1s' }));
    onTestFinished(() => Promise.all(all.map((db) => db.close())).then(drop));
    for (const db of all) await db.execute('create table if not exists notes (n integer)');
    return all;
  }

  it.each([
    ['a connection', 1],
    ["another process's lock", 2],
  ])('ends no wait for %s', async (_, count) => {
    const [holder, waiter = holder] = await open(count);
    const [hasBegun, mayEnd] = [gate(), gate()];
    const holding = holder.transaction(async () => {
      await holder.execute('insert into notes values (1)');
      hasBegun.open();
      await mayEnd.opened;
    });
    await hasBegun.opened;

    const waiting = whileBlocked(1_200, () => waiter.execute('insert into notes values (2)'));
    await Promise.all([
      holding,
      waiting,
      sleep(100)
        .then(() => sleep(50))
        .then(mayEnd.open),
    ]);

    expect((await holder.execute('select n from notes')).rows).toHaveLength(2);
  });
});
