import { describe, expect, it } from 'vitest';
import { DRIVERS, queuesOn } from './support/drivers.js';
import { fails, jobThat } from './support/jobs.js';

describe.each(DRIVERS)('retention on the %s driver', (driver) => {
  const open = queuesOn(driver);

  it.each([
    ['both', 200, [0, 1]],
    ['failed jobs alone', { failed: 200 }, [0, 2]],
    ['batches alone', { failed: '1h', batches: 200 }, [1, 1]],
  ])('has workers prune %s, and never a batch that is under way', async (_, retention, left) => {
    const Job = jobThat(fails, { tries: 1 });
    const { queue, work } = await open({ retention });
    await queue.batch([new Job()]).dispatch();
    await queue.batch([new (jobThat(undefined, { queue: 'idle' }, 'idle'))()]).dispatch();
    await work().until('failed');

    await expect.poll(async () => [await queue.failed.count(), (await queue.listBatches()).length]).toEqual(left);
  });
});

describe('the setting', () => {
  const open = queuesOn('memory');

  it("is the manager's where a connection has none", async () => {
    const { queue, work } = await open({}, { retention: 200 });
    await queue.push(new (jobThat(fails, { tries: 1 }))());
    await work().until('failed');
    await expect.poll(() => queue.failed.count()).toBe(0);
  });

  it.each([
    [{ faild: '1d' }, /no setting "faild"/],
    ['a month', /a month/],
  ])('refuses %j', (retention, message) => expect(open({ retention })).rejects.toThrow(message));
});
