import { expect, it } from 'vitest';
import { rolledBack } from '../support/drivers.js';
import { gate, jobThat, sorted } from '../support/jobs.js';

export function commits(open) {
  it('follows a unique push that commits while its key is running with one more run, and not beside it', async () => {
    const [finishing, log] = [gate(), []];
    class Unique extends jobThat(async (_, n) => {
      log.push(`start ${n}`);
      await finishing.opened;
      log.push(`end ${n}`);
    }) {
      uniqueKey() {
        return 'key';
      }
    }
    const { queue, db, work } = await open();
    await queue.push(new Unique({ n: 1 }));
    work({ concurrency: 3 });
    await expect.poll(() => log).toEqual(['start 1']);

    for (const n of [2, 3]) await db.transaction(() => queue.push(new Unique({ n })));
    await expect.poll(() => queue.outbox()).toMatchObject({ size: 0 });
    finishing.open();

    await expect.poll(() => queue.size()).toBe(0);
    expect(log).toEqual(['start 1', 'end 1', 'start 2', 'end 2']);
    expect(await queue.push(new Unique())).toEqual(expect.any(String));
  });

  it("changes a batch only when the transaction commits, and calls back after what a job's commit added", async () => {
    const { queue, db, work } = await open();
    const Job = jobThat(async ({ batch }, n) => {
      if (n > 0) return;
      await rolledBack(db, () => batch.add(new Job({ n: 1 })).then(() => batch.cancel()));
      await db.transaction(async () => {
        await batch.add(new Job({ n: 2 }));
        await rolledBack(db, () => batch.add(new Job({ n: 3 })));
      });
    });
    const seen = [];
    const Success = jobThat(({ batch }) => seen.push([batch.totalJobs, sorted(Job.ran)]), {}, 'success');
    await queue.batch([new Job()]).onSuccess(new Success()).dispatch();

    await work().until('completed', 'completed', 'completed');

    expect(seen).toEqual([[2, [0, 2]]]);
  });
}
