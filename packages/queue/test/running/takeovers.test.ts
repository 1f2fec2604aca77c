import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { DRIVERS, queuesOn } from '../support/drivers.js';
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

describe.each(DRIVERS)('on %s, a failure that was retried before anyone took over from its worker', (driver) => {
  const open = queuesOn(driver);

  it('has its failed() called, and is neither run nor stored again', async () => {
    let isMended = false;
    const Job = jobThat(({ fail }) => isMended || fail(new Error('no luck')), { tries: 3 });
    const { queue, work } = await open({ lease: '1s' });
    const { ledger } = queue.connection()['~driver'];
    const { putRecord } = ledger;
    const id = await queue.push(new Job());
    // To all others, a worker that is stuck here and renews nothing is dead.
    ledger.putRecord = async (kind, ...rest) => {
      await putRecord.call(ledger, kind, ...rest);
      if (kind === 'failed') await new Promise(() => undefined);
    };
    const dying = work({ stopTimeout: 1 });
    await expect.poll(() => queue.failed.count()).toBe(1);
    ledger.putRecord = putRecord;
    await dying.stop();

    isMended = true;
    await queue.failed.retry(id);
    const heir = work();

    await expect.poll(() => heir.outcomes.toSorted()).toEqual(['completed', 'failed']);
    expect([Job.ran, Job.failures, await queue.failed.count()]).toEqual([[0, 0], ['E_JOB_EXHAUSTED'], 0]);
  });
});
