import { has, redisUrl, startFaultProxy } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { queuesOn } from '../support/drivers.js';
import { gate, jobThat, upTo } from '../support/jobs.js';

describe.runIf(has.redis)('the outbox, while Redis is out of reach', () => {
  const openDirectly = queuesOn('redis');

  async function open(settings = {}) {
    const proxy = await startFaultProxy(Number(new URL(redisUrl).port));
    onTestFinished(() => proxy.close());
    return { ...(await openDirectly({ url: proxy.through(redisUrl), timeout: 300, ...settings })), proxy };
  }

  it('takes pushes of every kind, counts them, and relays them once and in order', async () => {
    const Job = jobThat();
    class Unique extends jobThat((_, n) => Job.ran.push(n), {}, 'unique') {
      uniqueKey() {
        return 'key';
      }
    }
    const { queue, db, proxy, work } = await open();
    const reopen = proxy.refuse();
    await db.transaction(() => queue.pushMany(Job.each(250)));
    await db.transaction(() => queue.push(new Unique({ n: 250 })));
    await db.transaction(() => queue.batch([new Job({ n: 251 })]).dispatch());
    for (const n of upTo(250)) await db.transaction(() => queue.push(new Job({ n: 252 + n })));
    expect(await queue.outbox()).toEqual({ size: 502, oldestAge: expect.any(Number), refused: 0, error: null });

    reopen();
    work({ concurrency: 1 });

    await expect.poll(() => Job.ran).toEqual(upTo(502));
    await expect.poll(() => queue.outbox()).toEqual({ size: 0, oldestAge: null, refused: 0, error: null });
  });

  it('keeps a batch from finishing before an addition that was committed meanwhile', async () => {
    const { queue, db, proxy, work } = await open();
    const added = gate();
    let reopen;
    const Job = jobThat(async ({ batch }, n) => {
      if (n > 0) return;
      reopen = proxy.refuse();
      await db.transaction(() => batch.add(new Job({ n: 1 })));
      added.open();
    });
    await queue
      .batch([new Job()])
      .onFinish(new Job({ n: 2 }))
      .dispatch();
    const worker = work({ concurrency: 3 });

    await added.opened;
    reopen();

    await worker.until('completed', 'completed', 'completed');
    expect(Job.ran).toEqual([0, 1, 2]);
  });

  it('warns of rows that are older than a lease', async () => {
    const { queue, db, proxy, work, logged } = await open({ lease: 300 });
    const reopen = proxy.refuse();
    await db.transaction(() => queue.push(new (jobThat())()));
    const worker = work();

    await expect
      .poll(() => logged.find(({ message }) => /longer than a lease/.test(message)))
      .toMatchObject({ size: 1 });

    reopen();
    await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
    await worker.stop();
  });

  it('sets a row aside that cannot be relayed, reports it, and relays those behind it', async () => {
    const Job = jobThat();
    const { queue, db, work, logged, config } = await open();
    await db.raw(
      `insert into keelson_outbox (id, connection, delivery, created_at, relay_at) values ('torn', ?, '{"jobs":', ?, 0)`,
      [config.prefix, Date.now()],
    );

    await db.transaction(() => queue.push(new Job({ n: 1 })));
    await work().until('completed');

    await expect
      .poll(() => queue.outbox())
      .toMatchObject({ size: 1, refused: 1, error: expect.stringContaining('not written by Keelson') });
    expect([Job.ran, await queue.stats()]).toMatchObject([[1], [{ queue: 'default', outbox: { size: 1 } }]]);
    expect(logged.map(({ message }) => message)).toContainEqual(expect.stringContaining('was refused'));
  });
});
