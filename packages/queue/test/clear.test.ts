import { describe, expect, it, vi } from 'vitest';
import { DRIVERS, queuesOn } from './support/drivers.js';
import { jobThat, sorted } from './support/jobs.js';

describe.each(DRIVERS)('a clearing that is cut short, on the %s driver', (driver) => {
  const open = queuesOn(driver);

  it('has its batches finished by the next, once', async () => {
    const { queue } = await open();
    const [Job, Callback] = [jobThat(), jobThat(undefined, {}, 'callback')];
    const batches = [];
    for (const callback of Callback.each(2)) batches.push(await queue.batch(Job.each(2)).onFinish(callback).dispatch());
    const store = queue['~driver'];
    const clear = store.clear.bind(store);
    vi.spyOn(store, 'clear').mockImplementationOnce(async (...args) => {
      await clear(...args);
      throw new Error('cut short');
    });
    await expect(queue.clear()).rejects.toThrow('cut short');

    for (const _ of [1, 2]) {
      await queue.clear();
      await queue.worker().drain();
      expect([Job.ran, sorted(Callback.ran)]).toEqual([[], [0, 1]]);
    }

    for (const batch of batches) expect(await batch.fresh()).toMatchObject({ pendingJobs: 0 });
    expect(await store.ledger.ownerOf('cleared:default:0')).toBeUndefined();
  });
});
