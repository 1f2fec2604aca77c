import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { jobThat } from '../support/jobs.js';

describe.each(DRIVERS)('an interrupted job on its last try, on the %s driver', (driver) => {
  const open = queuesOn(driver);

  it('gets its turn while a queue of a higher priority is never empty for long', async () => {
    const { queue, work } = await open({ lease: '2s' });
    const Suspect = jobThat(undefined, { tries: 2 }, 'suspect');
    const Busy = jobThat(async () => {
      await sleep(20);
      if (Suspect.ran.length === 0) await queue.push(new Busy(), 'high');
      await sleep(50);
    });
    await queue.push(new Suspect());
    await queue.pop();
    await queue.push(new Busy(), 'high');

    work({ concurrency: 100 }, ['high', 'default']);

    await expect.poll(() => Suspect.ran).toEqual([0]);
  });
});
