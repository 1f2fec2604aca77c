import { describe, expect, it, vi } from 'vitest';
import { DRIVERS, queuesOn } from './support/drivers.js';
import { fails, jobThat, upTo } from './support/jobs.js';

describe.each(DRIVERS)('retention on the %s driver', (driver) => {
  const open = queuesOn(driver);

  it.each([
    ['both', 200, [0, 1]],
    ['failed jobs alone', { failed: 200 }, [0, 2]],
  ])('has workers prune %s, and never a batch that is under way', async (_, retention, left) => {
    const Job = jobThat(fails, { tries: 1 });
    const { queue, work } = await open({ retention });
    await queue.batch([new Job()]).dispatch();
    await queue.batch([new (jobThat(undefined, { queue: 'idle' }, 'idle'))()]).dispatch();
    await work().until('failed');

    await expect.poll(async () => [await queue.failed.count(), (await queue.listBatches()).length]).toEqual(left);
  });

  it.each(['1h', undefined])('keeps a batch for as long as its failed jobs: %s', async (failed) => {
    const { queue, work } = await open({ retention: { failed, batches: 200 } });
    const { id } = await queue.batch([new (jobThat(fails, { tries: 1 }))()]).dispatch();
    await work().until('failed');
    await queue.batch([]).dispatch();
    await expect.poll(async () => (await queue.listBatches()).map((batch) => batch.id)).toEqual([id]);
  });

  it('reads few of the failures that are not due, and prunes the others however many share a millisecond', async () => {
    const { queue } = await open();
    const { ledger } = queue['~driver'];
    for (const n of upTo(60)) {
      const failedAt = n < 30 ? Math.floor(n / 9) : Date.now();
      await ledger.putRecord('failed', `${n}`, JSON.stringify({ v: 1, id: `${n}`, body: '', failedAt }), failedAt);
    }
    expect(await queue.failed.prune('1h')).toBe(30);

    const read = vi.spyOn(ledger, ledger.oldestRecords ? 'oldestRecords' : 'listRecords');
    expect([await queue.failed.prune('1h'), await queue.failed.count()]).toEqual([0, 30]);
    expect(read.mock.settledResults.flatMap(({ value }) => value)).toHaveLength(ledger.oldestRecords ? 0 : 4);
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
