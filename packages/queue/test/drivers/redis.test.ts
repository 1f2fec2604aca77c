import { askRedis, has, startRedis } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { queuesOn } from '../support/drivers.js';
import { fails, jobThat, sorted, upTo } from '../support/jobs.js';

describe.runIf(has.redis && has.redisBinary)('the redis driver', () => {
  const open = queuesOn('redis');

  async function ownServer() {
    const server = await startRedis();
    onTestFinished(() => server.destroy());
    return server;
  }

  it("keeps no lease once a claim's jobs have ended, also where the last two end at once", async () => {
    const server = await ownServer();
    const { queue } = await open({ url: server.url });
    await queue.pushMany(jobThat().each(2));
    const driver = queue['~driver'];
    const exchange = (done, limit) => driver.exchange({ done, queues: ['default'], limit });
    const [first, second] = await exchange([], 2);

    await Promise.all([driver.release(first, 0, true), exchange([second], 0)]);
    await exchange(await exchange([], 1), 0);

    expect([await queue.size(), await askRedis(server, ['keys', '*leases*'])]).toEqual([0, []]);
  });

  it('hands out large jobs a few at a time, in order and before those of a later queue', async () => {
    const { queue } = await open();
    const driver = queue['~driver'];
    const body = 'x'.repeat(1_500_000);
    await driver.push(upTo(5).map((n) => ({ id: `${n}`, queue: n < 4 ? 'a' : 'b', body, delay: 0 })));
    const claim = async () =>
      (await driver.exchange({ done: [], queues: ['a', 'b'], limit: 9 })).map(({ id }) => id).join();

    expect([await claim(), await claim(), await claim()]).toEqual(['0,1,2', '3,4', '']);
  });

  it('clears large jobs, and reads large failures, a few at a time', async () => {
    const { queue } = await open();
    const driver = queue['~driver'];
    const body = 'x'.repeat(1_500_000);
    await driver.push(upTo(8).map((n) => ({ id: `${n}`, queue: 'a', body, delay: n < 4 ? 0 : 60_000 })));
    for (const n of upTo(5)) await driver.ledger.putRecord('failed', `${n}`, `${n}${body}`, n);
    const cleared = [];

    await driver.clear('a', async (jobs) => cleared.push(jobs.map(({ id }) => id).join()));

    expect(cleared).toEqual(['0,1,2', '3', '4,5,6', '7']);
    expect((await driver.ledger.oldestRecords('failed', 9, 9)).map(([n]) => n).join()).toBe('0,1,2');
    expect((await driver.ledger.listRecords('failed', 9, 0)).map(([n]) => n).join()).toBe('4,3,2,1,0');
  });

  it('works off batches, chains, retries and failures while Redis is full, and keeps commits until there is room', async () => {
    const server = await ownServer();
    const Job = jobThat(({ attempts }, n) => (n === 4 || (n === 5 && attempts === 1)) && fails(), { tries: 2 });
    const { queue, db, work } = await open({ url: server.url });
    await queue
      .batch([new Job({ n: 0 })])
      .onFinish(new Job({ n: 1 }))
      .dispatch();
    await queue.chain([new Job({ n: 2 }), new Job({ n: 3 })]);
    await queue.pushMany([new Job({ n: 4 }), new Job({ n: 5 })]);
    await askRedis(server, ['config', 'set', 'maxmemory', '1']);

    await expect(queue.push(new Job({ n: 9 }))).rejects.toMatchObject({ code: 'E_QUEUE_FAILED' });
    await db.transaction(() => queue.push(new Job({ n: 6 })));
    work();

    await expect.poll(async () => [sorted(Job.ran), await queue.size()]).toEqual([[0, 1, 2, 3, 4, 4, 5, 5], 0]);
    expect([await queue.failed.count(), await queue.outbox()]).toMatchObject([1, { size: 1, refused: 0 }]);
    await askRedis(server, ['config', 'set', 'maxmemory', '0']);
    await expect.poll(() => Job.ran.slice(8)).toEqual([6]);
  });

  it('cancels a batch while an earlier commit waits for room', async () => {
    const server = await ownServer();
    const Job = jobThat();
    const { queue, db } = await open({ url: server.url });
    const batch = await queue.batch(Job.each(3)).dispatch();
    await askRedis(server, ['config', 'set', 'maxmemory', '1']);
    await db.transaction(() => batch.add(new Job()));

    await batch.cancel();

    await expect.poll(() => batch.fresh()).toMatchObject({ cancelledAt: expect.any(Date) });
    await askRedis(server, ['config', 'set', 'maxmemory', '0']);
    await queue.worker().drain();
    expect([Job.ran, await batch.fresh()]).toMatchObject([[], { totalJobs: 4, pendingJobs: 0 }]);
  });

  it('does not finish an empty batch whose addition another relay has just delivered', async () => {
    const Job = jobThat();
    const { queue, db } = await open();
    const { ledger } = queue.connection()['~driver'];
    const addToBatch = ledger.addToBatch.bind(ledger);
    ledger.addToBatch = async (id, jobIds, settings) => {
      const state = await addToBatch(id, jobIds, settings);
      if (settings === undefined) return state;
      // What the other relay does, between this one's two looks.
      const addition = db.table('keelson_outbox').where('batch', id).whereNot('sizes', '[]');
      const [{ delivery }] = await addition.clone();
      await addToBatch(id, [JSON.parse(delivery).jobs[0].id], undefined);
      await addition.delete();
      return state;
    };

    await db.transaction(async () => {
      const batch = await queue
        .batch([])
        .onSuccess(new Job({ n: 2 }))
        .dispatch();
      await batch.add(new Job({ n: 1 }));
    });

    await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
    expect(await queue.size()).toBe(1);
  });

  it('runs each job once for a user who may use no channel', async () => {
    const server = await ownServer();
    await askRedis(server, ['acl', 'setuser', 'app', 'on', '>secret', '~*', '+@all', '-@dangerous', 'resetchannels']);
    const Job = jobThat(({ attempts, release }) => attempts === 1 && release());
    const { queue, work } = await open({ url: `redis://app:secret@127.0.0.1:${server.port}` });
    await queue.pushMany(Job.each(2));

    await work({ concurrency: 1 }).until('released', 'released', 'completed', 'completed');

    expect([sorted(Job.ran), await queue.size()]).toEqual([[0, 0, 1, 1], 0]);
  });

  it('forgets the names of queues that were emptied', async () => {
    const server = await ownServer();
    const Job = jobThat();
    const { queue, config } = await open({ url: server.url });
    const names = upTo(20).map((n) => `tenant-${n}`);
    for (const name of [...names, 'left', 'cleared']) await queue.push(new Job(), name);

    await queue.clear('cleared');
    await queue.worker().drain(names);

    await expect.poll(() => queue.stats().then((all) => all.map(({ queue }) => queue))).toEqual(['default', 'left']);
    expect(await askRedis(server, ['smembers', `{${config.prefix}}:queue:1:queues`])).toEqual(['left']);
  });
});
