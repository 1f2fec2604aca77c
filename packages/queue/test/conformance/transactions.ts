import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { rolledBack } from '../support/drivers.js';
import { fails, jobThat, upTo } from '../support/jobs.js';

export function transactions(open) {
  it('pushes if and only if the transaction commits', async () => {
    const Job = jobThat();
    const { queue, db } = await open();
    await rolledBack(db, () => queue.push(new Job({ n: 1 })));
    await rolledBack(db, () => queue.batch([new Job({ n: 2 })]).dispatch());
    await db.transaction(async () => {
      await queue.push(new Job({ n: 3 }));
      await rolledBack(db, () => queue.push(new Job({ n: 4 })));
      expect(await db.outsideTransaction(() => queue.size())).toBe(0);
    });
    await expect
      .poll(() =>
        queue
          .worker()
          .drain()
          .then(() => Job.ran),
      )
      .toEqual([3]);
    expect(await queue.listBatches()).toEqual([]);
  });

  it.each([
    ['a plain push', 1, (queue, Job) => queue.push(new Job())],
    ['a unique push', 1, (queue, _, Unique) => queue.push(new Unique())],
    ['a mix of both', 3, (queue, Job, Unique) => queue.pushMany([new Job(), new Unique(), new Job()])],
    ['a batch', 3, (queue, Job) => queue.batch(Job.each(2)).onFinish(new Job()).dispatch()],
  ])('commits all of %s that nobody awaits, or rejects it and commits none', async (_, size, send) => {
    let runs = 0;
    const Job = jobThat(() => runs++);
    class Unique extends jobThat(() => runs++, {}, 'unique') {
      uniqueKey() {
        return 'key';
      }
    }
    const { queue, db } = await open();

    for (const queries of upTo(6)) {
      let sending;
      await db.transaction(async () => {
        sending = send(queue, Job, Unique).then(
          () => size,
          () => 0,
        );
        for (const _ of upTo(queries)) await db.raw('select 1');
      });
      const expected = await sending;
      await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
      await queue.worker().drain();
      expect({ queries, runs }).toEqual({ queries, runs: expected });
      runs = 0;
    }

    expect((await queue.listBatches()).filter(({ pendingJobs }) => pendingJobs > 0)).toEqual([]);
    expect(await queue.push(new Unique())).toEqual(expect.any(String));
  });

  it("fails a job that times out inside its own transaction, and keeps that apart from the job's rollback", async () => {
    const { queue, db, work } = await open();
    const Inner = jobThat(undefined, {}, 'inner');
    const Job = jobThat(
      ({ signal }) => db.transaction(() => queue.push(new Inner()).then(() => sleep(60_000, undefined, { signal }))),
      { tries: 1, timeout: 100 },
    );
    await queue.push(new Job());
    await work().until('failed');
    expect([Job.failures, await queue.failed.count(), await queue.size(), Inner.ran]).toEqual([
      ['E_JOB_TIMEOUT'],
      1,
      0,
      [],
    ]);
  });

  it('frees a unique key on success, failure, rollback and clearing', async () => {
    class Unique extends jobThat((_, n) => (n === 1 ? fails() : undefined), { tries: 1 }) {
      uniqueKey() {
        return 'key';
      }
    }
    const { queue, db } = await open();
    const push = (n = 0) => queue.push(new Unique({ n }));
    await rolledBack(db, push);
    expect((await Promise.all([push(), push(), db.transaction(push)])).filter(Boolean)).toHaveLength(1);
    for (const [end, next] of [
      [() => queue.worker().drain(), 1],
      [() => queue.worker().drain(), 0],
      [() => queue.clear(), 0],
    ]) {
      await end();
      expect([await push(next), await push()]).toEqual([expect.any(String), null]);
    }
  });
}
