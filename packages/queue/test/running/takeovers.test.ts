import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { queuesOn } from '../support/drivers.js';
import { gate, jobThat } from '../support/jobs.js';

describe('a transaction on SQLite that outlasts a lease', () => {
  const open = queuesOn('sqlite');

  it('costs no lease of a job that has ended, and waits for its acknowledgement', async () => {
    const gates = [gate(), gate()];
    const Job = jobThat((_, n) => gates[n].opened, { tries: 1 });
    const { db, queue, work } = await open({ lease: '1s' });
    await queue.pushMany(Job.each(2));
    const holder = work({ concurrency: 2 });
    await expect.poll(() => Job.ran).toEqual([0, 1]);

    const rival = await db.transaction(async () => {
      for (const each of gates.toReversed()) await sleep(50).then(each.open);
      await sleep(1_100);
      const worker = db.outsideTransaction(() => work());
      await sleep(100);
      return worker;
    });

    await holder.until('completed', 'completed');
    await rival.stop();
    expect([rival.outcomes, await queue.failed.count()]).toEqual([[], 0]);
  });
});
