import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { fails, gate, jobThat } from '../support/jobs.js';

export function retries(open) {
  it('runs a retried job although its failure cancelled its batch, and that was pruned', async () => {
    const Job = jobThat(() => (Job.ran.length === 1 ? fails() : undefined), { tries: 1 });
    const Finish = jobThat(undefined, {}, 'finish');
    const { queue, work } = await open();
    await queue.batch([new Job()]).onFinish(new Finish()).dispatch();
    const worker = work({ concurrency: 1 });
    await expect.poll(() => worker.outcomes.toSorted()).toEqual(['completed', 'failed']);
    expect(await queue.pruneBatches(0)).toBe(1);

    await queue.failed.retry((await queue.failed.list())[0].id);

    await expect.poll(() => worker.outcomes.slice(2)).toEqual(['completed']);
    expect([Job.ran, Finish.ran]).toEqual([[0, 0], [0]]);
  });

  it('runs what a retried job adds to the batch that its failure cancelled, and what those add', async () => {
    const Job = jobThat(
      async ({ batch }, n) =>
        Job.ran.length === 1 ? fails() : n < 2 && (await batch.fresh()).add(new Job({ n: n + 1 })),
      { tries: 1 },
    );
    const { queue, work } = await open();
    const batch = await queue.batch([new Job()]).dispatch();
    const worker = work();
    await worker.until('failed');

    await queue.failed.retry((await queue.failed.list())[0].id);

    await worker.until('failed', 'completed', 'completed', 'completed');
    expect([Job.ran, await batch.fresh()]).toMatchObject([
      [0, 0, 1, 2],
      { totalJobs: 3, pendingJobs: 0, failedJobs: 0 },
    ]);
  });

  it('runs what a retry adds through a batch that it looks up, also before its first failure has ended', async () => {
    const [hook, adding] = [gate(), gate()];
    const { queue, work } = await open();
    class Job extends jobThat(undefined, { tries: 1 }) {
      async handle() {
        if (Job.ran.push(this.n) === 1) return fails();
        if (this.n > 0) return;
        hook.open();
        await adding.opened;
        await (await queue.findBatch(batch.id)).add(new Job({ n: 1 }));
      }
      failed() {
        return hook.opened;
      }
    }
    const batch = await queue.batch([new Job()]).dispatch();
    work({ concurrency: 2 });
    await expect.poll(() => queue.failed.count()).toBe(1);

    await queue.failed.retry((await queue.failed.list())[0].id);
    await expect.poll(async () => (await batch.fresh()).cancelledAt).not.toBeNull();
    adding.open();

    await expect.poll(() => Job.ran).toEqual([0, 0, 1]);
  });

  it.each(['cancel', 'delete'])('skips what a retry has added once someone calls %s()', async (end) => {
    const Job = jobThat(
      ({ batch }) => (Job.ran.length === 1 ? fails() : batch.add(new Job()).then(() => batch[end]())),
      {
        tries: 1,
      },
    );
    const { queue, work } = await open();
    await queue.batch([new Job()]).dispatch();
    const worker = work({ concurrency: 1 });
    await worker.until('failed');

    await queue.failed.retry((await queue.failed.list())[0].id);

    await worker.until('failed', 'completed', 'skipped');
  });

  it.each([
    ['a cancel() that comes before the retry runs', true, ['completed', 'skipped', 'skipped']],
    ['a new failure', false, ['completed', 'failed', 'completed']],
  ])('is stopped in what a retry adds by cancel() alone: %s', async (_, cancels, outcomes) => {
    const Job = jobThat(
      ({ batch }, n) =>
        n === 1 || Job.ran.length === 1 ? fails() : n === 0 && batch.add([new Job({ n: 1 }), new Job({ n: 2 })]),
      { tries: 1 },
    );
    const { queue, work } = await open();
    const batch = await queue.batch([new Job()]).dispatch();
    await (await queue.pop()).run();

    await queue.failed.retry((await queue.failed.list())[0].id);
    if (cancels) await batch.cancel();

    await work({ concurrency: 1 }).until(...outcomes);
  });

  it('lets a unique job push itself again from its failed()', async () => {
    const { queue, work } = await open();
    class Unique extends jobThat((_, n) => n === 0 && fails(), { tries: 1 }) {
      uniqueKey() {
        return 'key';
      }
      failed() {
        return queue.push(new Unique({ n: 1 }));
      }
    }
    await queue.push(new Unique());
    await work({ concurrency: 1 }).until('failed', 'completed');
  });

  it("runs no code of an empty batch's callback while it delivers the batch, where a failure could hold up others", async () => {
    let asked = 0;
    class Finish extends jobThat(undefined, {}, 'finish') {
      retryUntil() {
        asked++;
        return new Date(Date.now() + 3_600_000);
      }
    }
    const { queue, db, work } = await open();
    await db.transaction(() => queue.batch([]).onFinish(new Finish()).dispatch());
    await work().until('completed');
    expect(asked).toBe(1);
  });

  it('gives a retried job its time limit and its unique key again', async () => {
    class Unique extends jobThat(({ attempts }) => (attempts === 1 ? fails() : undefined), { retryUntil: '1h' }) {
      uniqueKey() {
        return 'key';
      }
    }
    const { queue, work } = await open();
    const id = await queue.push(new Unique());
    await (await queue.pop()).fail(new Error('by hand'));
    await sleep(5);
    const retriedAt = Date.now();

    await queue.failed.retry(id);

    expect(await queue.push(new Unique())).toBeNull();
    const driver = queue.connection()['~driver'];
    const [held] = await driver.exchange({ done: [], queues: ['default'], limit: 1 });
    expect(JSON.parse(held.body).until).toBeGreaterThanOrEqual(retriedAt + 3_600_000);
    await driver.release(held, 0, true);
    await work().until('retrying', 'completed');
  });
}
