import { setTimeout as sleep } from 'node:timers/promises';
import { QueueManager } from '@keelson/queue';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { fails, gate, jobThat, sorted } from '../support/jobs.js';

describe.each(DRIVERS.filter((driver) => driver !== 'memory'))('an old worker on the %s driver', (driver) => {
  const open = queuesOn(driver);

  async function batchWithUnknownJob() {
    const [Known, Added] = [jobThat(), jobThat(undefined, {}, 'added')];
    const called = [];
    const [success, failure] = ['success', 'failure'].map((name) => new (jobThat(() => called.push(name), {}, name))());
    const { queue, db, config, work } = await open();
    const batch = await queue
      .batch([new Added(), ...Known.each(2)])
      .onSuccess(success)
      .onFailure(failure)
      .dispatch();
    const logger = { debug() {}, info() {}, warn() {}, error() {} };
    const old = new QueueManager({ connections: { main: config }, database: db, jobs: [Known], logger });
    onTestFinished(() => old.close());
    await old.worker().drain();
    const [failed] = await queue.failed.list();
    expect([sorted(Known.ran), failed.error.code, await batch.fresh()]).toMatchObject([
      [0, 1],
      'E_UNKNOWN_JOB',
      { cancelledAt: null, pendingJobs: 1, failedJobs: 0 },
    ]);
    return { queue, work, batch, called, id: failed.id };
  }

  it('leaves a batch waiting for the job that it does not know, which a retry completes', async () => {
    const { queue, work, called, id } = await batchWithUnknownJob();
    await queue.failed.retry(id);
    await work().until('completed', 'completed');
    expect(called).toEqual(['success']);
  });

  it.each([
    ['forgotten', (failed, id) => failed.forget(id)],
    ['pruned', (failed) => failed.prune(0)],
  ])('has that job counted as failed once it is %s', async (_, giveUp) => {
    const { queue, work, batch, called, id } = await batchWithUnknownJob();
    await giveUp(queue.failed, id);
    await work().until('completed');
    expect([called, await batch.fresh()]).toMatchObject([['failure'], { pendingJobs: 0, failedJobs: 1 }]);
  });
});

describe('a time limit', () => {
  const open = queuesOn('memory');
  const secondTime = ({ attempts }) => (attempts === 1 ? fails() : undefined);

  it('counts from when a delayed job is due', async () => {
    const { queue, work } = await open();
    await queue.later(1_200, new (jobThat(secondTime, { retryUntil: '1s' }))());
    await work().until('retrying', 'completed');
  });

  it("counts from when a chain reaches its job, and from when a batch's callback is pushed", async () => {
    const [Slow, Limited] = [jobThat(() => sleep(1_200)), jobThat(secondTime, { retryUntil: '1s' }, 'limited')];
    const { queue, work } = await open();
    await queue.chain([new Slow(), new Limited({ n: 1 })]);
    await queue
      .batch([new Slow()])
      .onFinish(new Limited({ n: 2 }))
      .dispatch();
    work({ concurrency: 2 });
    await expect.poll(() => sorted(Limited.ran)).toEqual([1, 1, 2, 2]);
  });
});

describe('a schedule', () => {
  const open = queuesOn('memory');

  it('ticks while its worker waits for a job to stop', async () => {
    const ending = gate();
    const Long = jobThat(() => ending.opened);
    const { queue, work } = await open();
    queue.schedule('* * * * * *', new (jobThat(undefined, { queue: 'ticks' }, 'tick'))());
    await queue.push(new Long());
    const worker = work();
    await expect.poll(() => Long.ran).toEqual([0]);

    const stopped = worker.stop('1m');
    const before = await queue.size('ticks');

    await expect.poll(() => queue.size('ticks')).toBeGreaterThanOrEqual(before + 2);
    ending.open();
    await stopped;
  });

  it.each([
    ['Europe/Oslo', '0,30 2 * * *', '2027-10-30T22:00Z', ['10-31T00:00', '10-31T00:30', '11-01T01:00']],
    ['America/New_York', '0,30 1 * * *', '2027-11-07T00:00Z', ['11-07T05:00', '11-07T05:30', '11-08T06:00']],
    ['Australia/Lord_Howe', '45 1 * * *', '2027-04-03T00:00Z', ['04-03T14:45', '04-04T15:15']],
  ])('ticks once for each time that %s repeats', async (timezone, cron, from, expected) => {
    const schedule = (await open()).queue.schedule(cron, new (jobThat())(), { timezone });
    let tick = new Date(from);
    expect(expected.map(() => (tick = schedule.nextRun(tick)).toISOString().slice(5, 16))).toEqual(expected);
  });
});
