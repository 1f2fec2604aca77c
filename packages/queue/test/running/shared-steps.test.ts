import { setImmediate as turn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Random } from '../faults/random.js';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { fails, gate, jobThat, sorted, upTo } from '../support/jobs.js';
import { commitAndDie } from '../support/outbox.js';

const logger = { debug() {}, info() {}, warn() {}, error() {} };

/** Calls `around` in place of a method, with the call that it stands for. */
function intercept(object, name, around) {
  const original = object[name].bind(object);
  object[name] = (...args) => around(() => original(...args), ...args);
}

describe.each(DRIVERS.filter((driver) => driver !== 'memory'))('jobs that end together on the %s driver', (driver) => {
  const open = queuesOn(driver);

  /** A job class whose first `count` jobs all end in the same turn. */
  function together(count, before = () => undefined) {
    const { opened, open } = gate();
    const Job = jobThat(async (context) => {
      if (Job.ran.length === count) Promise.resolve(before(context)).then(open);
      await opened;
    });
    return Job;
  }

  it('are counted in one step, and each has a batch of its own to look at', async () => {
    const { queue, work } = await open();
    const [seen, sizes] = [new Set(), []];
    const Job = together(8);
    const Looking = jobThat((context) => seen.add(context.batch) && new Job().handle(context), {}, 'looking');
    intercept(queue['~driver'].ledger, 'completeInBatch', (call, _, ids) => sizes.push(ids.length) && call());
    const batch = await queue.batch(Looking.each(8)).dispatch();

    await work({ concurrency: 8 }).until(...Array(8).fill('completed'));

    expect([new Set(sizes), seen.size]).toEqual([new Set([8]), 8]);
    expect(await batch.fresh()).toMatchObject({ pendingJobs: 0, finishedAt: expect.any(Date) });
  });

  it('do not finish a batch whose addition is still in the outbox', async () => {
    const { queue, db, work } = await open({ poll: '1m', lease: '10m' });
    const Late = jobThat(undefined, { queue: 'unworked' }, 'late');
    const Job = together(5, ({ batch }) =>
      // SQLite has the addition join the transaction, unless a row of the outbox is ahead of it.
      commitAndDie(db, () =>
        queue
          .batch([])
          .dispatch()
          .then(() => batch.add(new Late())),
      ),
    );
    const batch = await queue
      .batch(Job.each(5))
      .onFinish(new Job({ n: 9 }))
      .dispatch();

    await work({ concurrency: 5 }).until(...Array(5).fill('completed'));

    expect(await batch.fresh()).toMatchObject({ totalJobs: 6, pendingJobs: 1, finishedAt: null });
  });

  it('are counted without the one that has lost its lease', async () => {
    const { queue, work } = await open();
    const held = [];
    intercept(queue['~driver'], 'exchange', async (call) => {
      const jobs = await call();
      held.push(...jobs);
      return jobs;
    });
    const Job = together(4, () => queue['~driver'].release(held[1], 60_000, true));
    const batch = await queue.batch(Job.each(4)).dispatch();

    const { outcomes } = work({ concurrency: 4 });

    await expect.poll(() => outcomes.toSorted()).toEqual(['completed', 'completed', 'completed', 'lost']);
    expect(await batch.fresh()).toMatchObject({ pendingJobs: 1, finishedAt: null });
  });

  it('count a failure that has become a success, and no job twice or unknown', async () => {
    const { ledger } = (await open()).queue['~driver'];
    await ledger.addToBatch('b', ['1', '2', '3', '4'], '{}');
    await ledger.settleInBatch('b', '1', true);
    await ledger.settleInBatch('b', '2', false);
    const complete = (ids, unlessLast) => ledger.completeInBatch('b', ids, unlessLast);

    expect(await complete(['4', '3', '2', '1', 'other'], true)).toMatchObject({ pending: 2, failed: 1 });
    expect(await complete(['3', '2', '1', 'other'], true)).toMatchObject({ pending: 1, failed: 0, finishedAt: null });
    expect(await complete(['3', '4'], false)).toMatchObject({ pending: 0, total: 4, finishedAt: expect.any(Number) });
    expect(await ledger.completeInBatch('none', ['1'], false)).toBeUndefined();
  });

  it.each(driver === 'sqs' ? [1] : [1, 2, 3])(
    'keep each count and callback while steps fail (seed %i)',
    async (seed) => {
      const random = new Random(seed, 'shared steps');
      const { queue, work } = await open({}, { logger });
      const [ended, callbacks] = [new Set(), []];
      const plans = upTo(4).map((place) => upTo(random.between(1, 30)).map((n) => place * 100 + n));
      const failing = new Set(
        plans
          .slice(2)
          .flat()
          .filter(() => random.chance(0.15)),
      );
      const turns = new Map(plans.flat().map((n) => [n, random.between(0, 3)]));
      const Job = jobThat(
        async (_, n) => {
          for (const _ of upTo(turns.get(n))) await turn();
          ended.add(n);
          if (failing.has(n)) await fails();
        },
        { tries: 1 },
      );
      const hear = (name) =>
        jobThat((_, place) => callbacks.push([name, place, plans[place].every((n) => ended.has(n))]), {}, name);
      const [Success, Finish] = [hear('success'), hear('finish')];
      const batches = await Promise.all(
        plans.map((plan, n) =>
          queue
            .batch(plan.map((n) => new Job({ n })))
            .allowFailures()
            .onSuccess(new Success({ n }))
            .onFinish(new Finish({ n }))
            .dispatch(),
        ),
      );
      // The request is lost, or its reply.
      const flaky = (call) => (random.chance(0.15) ? fails() : random.chance(0.15) ? call().then(fails) : call());
      intercept(queue['~driver'], 'renew', flaky);
      intercept(queue['~driver'].ledger, 'completeInBatch', flaky);

      const workers = [work({ concurrency: 12 }), work({ concurrency: 5 })];
      const expected = plans.flatMap((plan, place) =>
        (plan.some((n) => failing.has(n)) ? ['finish'] : ['finish', 'success']).map((name) => [name, place, true]),
      );
      await expect.poll(() => workers.flatMap(({ outcomes }) => outcomes).length).toBe(turns.size + expected.length);

      expect([sorted(Job.ran), callbacks.toSorted(), await queue.size()]).toEqual([
        plans.flat(),
        expected.toSorted(),
        0,
      ]);
      expect(await Promise.all(batches.map((batch) => batch.fresh()))).toMatchObject(
        plans.map((plan) => ({
          totalJobs: plan.length,
          pendingJobs: 0,
          failedJobs: plan.filter((n) => failing.has(n)).length,
        })),
      );
    },
  );

  it.runIf(driver === 'postgres' || driver === 'mysql')(
    'do not deadlock with a deletion, or with each other',
    async () => {
      const { ledger } = (await open()).queue['~driver'];
      const random = new Random(1, 'locks');
      const shuffled = () =>
        upTo(300)
          .map((n) => [random.fraction(), `job ${n}`])
          .sort()
          .map(([, id]) => id);
      for (const id of upTo(10).map(String)) {
        await ledger.addToBatch(id, shuffled(), '{}');
        const complete = () => ledger.completeInBatch(id, shuffled(), false);

        await Promise.all([complete(), ledger.deleteBatch(id), complete()]);
      }

      expect(await ledger.listBatches(10, 0)).toEqual([]);
    },
  );
});
