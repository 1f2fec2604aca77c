import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { gate, jobThat } from '../support/jobs.js';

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

  it('does not empty its worker again when it has put itself off', async () => {
    const { queue, work } = await open({ lease: '2s' });
    const ending = gate();
    const Long = jobThat(() => ending.opened, {}, 'long');
    const Suspect = jobThat(
      async (context) => {
        if (Suspect.ran.length > 1) return;
        await queue.push(new Long());
        context.postpone('1s');
      },
      { tries: 2 },
      'suspect',
    );
    await queue.push(new Suspect());
    await queue.pop();
    const releases = vi.spyOn(queue['~driver'], 'release');

    work({ concurrency: 5 });

    await expect.poll(() => Suspect.ran).toEqual([0, 0]);
    expect([Long.ran, releases.mock.calls.length]).toEqual([[0], 1]);
    ending.open();
  });

  it('keeps only one of the busy workers from taking jobs', async () => {
    const { queue, work } = await open({ lease: '4s' });
    const ending = gate();
    const Suspect = jobThat(undefined, { tries: 2 }, 'suspect');
    const Long = jobThat(() => ending.opened, {}, 'long');
    const Fresh = jobThat(undefined, {}, 'fresh');
    await queue.push(new Suspect());
    await queue.pop();
    for (const own of ['a', 'b']) await queue.push(new Long(), own);
    const releases = vi.spyOn(queue['~driver'], 'release');
    for (const own of ['a', 'b']) work({ concurrency: 5 }, [own, 'default']);
    await expect.poll(() => releases.mock.calls.length).toBeGreaterThanOrEqual(2);

    await queue.push(new Fresh());

    // A worker that empties itself gives up after two leases.
    await expect.poll(() => Fresh.ran, { timeout: 6_000 }).toEqual([0]);
    expect([Long.ran, Suspect.ran]).toEqual([[0, 0], []]);
    ending.open();
    await expect.poll(() => Suspect.ran).toEqual([0]);
  });
});
