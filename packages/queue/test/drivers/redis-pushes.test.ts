import { setImmediate as turn } from 'node:timers/promises';
import { askRedis, has, startFaultProxy, startRedis } from '@test/support';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Random } from '../faults/random.js';
import { queuesOn } from '../support/drivers.js';
import { jobThat, upTo } from '../support/jobs.js';

describe.runIf(has.redis && has.redisBinary)('pushes to Redis from many callers', () => {
  const open = queuesOn('redis');
  let server;
  beforeAll(async () => {
    server = await startRedis();
  });
  afterAll(() => server.destroy());

  it('share one command', async () => {
    const { queue } = await open({ url: server.url });
    await askRedis(server, ['config', 'resetstat']);

    const ids = await Promise.all(
      jobThat()
        .each(50)
        .map((job) => queue.push(job)),
    );

    expect(String(await askRedis(server, ['info', 'commandstats']))).toContain('cmdstat_rpush:calls=1,');
    expect([new Set(ids).size, await queue.size()]).toEqual([50, 50]);
  });

  it('come before what is asked next, even a close, where nobody awaits them', async () => {
    const Job = jobThat();
    const { queue, config } = await open({ url: server.url });

    expect((await Promise.all([queue.push(new Job()), queue.size()]))[1]).toBe(1);
    await Promise.all([queue.push(new Job()), queue.close()]);

    expect(await (await open({ ...config, url: server.url })).queue.size()).toBe(2);
  });

  it('all reject where their reply is lost, and none is stored twice', async () => {
    const proxy = await startFaultProxy(server.port);
    onTestFinished(() => proxy.close());
    const Job = jobThat();
    const { queue } = await open({ url: proxy.through(server.url) });
    await queue.push(new Job());
    void proxy.loseReply(() => true);

    const ends = await Promise.allSettled(Job.each(3).map((job) => queue.push(job)));

    expect([ends.map(({ reason }) => reason?.code), await queue.size()]).toEqual([Array(3).fill('E_QUEUE_FAILED'), 4]);
  });

  it.each([1, 2, 3, 4])('keep their order, and fail only by their own fault (seed %i)', async (seed) => {
    const random = new Random(seed, 'pushes');
    const Job = jobThat();
    class Unique extends jobThat(undefined, {}, 'unique') {
      uniqueKey() {
        return this.n;
      }
    }
    const { queue, config } = await open({ url: server.url });
    await askRedis(server, ['set', `{${config.prefix}}:queue:1:ready:broken`, 'no list']);
    // A server that does not know a script turns it away, and later commands can overtake it then.
    await queue.push(new Job(), 'first');
    const expected = { a: [], b: [] };
    let delayed = 0;
    const calls = [];
    for (const n of upTo(200)) {
      const to = random.weighted({ a: 4, b: 2, broken: 1 });
      const kind = random.weighted({ one: 60, few: 10, many: 1, unique: 5, delayed: 5, invalid: 3 });
      const jobs = {
        few: () => Job.each(random.between(2, 400)),
        many: () => Job.each(1_001),
        unique: () => [new Unique({ n })],
        invalid: () => [new Job(), Object.assign(Object.create(Job.prototype), { n: 'text' })],
      }[kind]?.() ?? [new Job()];
      const isGood = to !== 'broken' && kind !== 'invalid';
      const pushing = queue.pushMany(jobs, { queue: to, delay: kind === 'delayed' ? '1h' : 0 });
      calls.push(
        pushing.then(
          (ids) => ({ isGood, to, kind, ids }),
          (error) => ({ isGood, error }),
        ),
      );
      if (random.chance(0.05)) await turn();
    }

    for (const { isGood, to, kind, ids, error } of await Promise.all(calls)) {
      expect(error === undefined).toBe(isGood);
      if (isGood && kind === 'delayed') delayed++;
      else if (isGood) expected[to].push(...ids);
    }
    for (const [name, ids] of Object.entries(expected)) {
      const stored = [];
      for (let before = -1; stored.length > before; ) {
        before = stored.length;
        stored.push(...(await queue['~driver'].exchange({ done: [], queues: [name], limit: 1_000 })));
      }
      expect(stored.map(({ id }) => id)).toEqual(ids);
    }
    expect((await queue.size('a')) + (await queue.size('b'))).toBe(expected.a.length + expected.b.length + delayed);
  });
});
