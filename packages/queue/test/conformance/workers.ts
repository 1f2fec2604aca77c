import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { rateLimited, withoutOverlapping } from '@keelson/queue';
import { expect, it } from 'vitest';
import { gate, jobThat } from '../support/jobs.js';

export function workers(open, driver) {
  it('holds jobs back by key without spending their one try', async () => {
    let [running, most] = [0, 0];
    const overlap = async () => {
      most = Math.max(most, ++running);
      await sleep(20);
      running--;
    };
    const Alone = jobThat(overlap, { tries: 1, middleware: [withoutOverlapping('key', { retryAfter: 20 })] });
    const Limited = jobThat(undefined, { tries: 1, middleware: [rateLimited('key', 2, '1h')] }, 'limited');
    const { queue, work } = await open();
    await queue.pushMany([...Alone.each(3), ...Limited.each(3)]);
    for (const _ of [1, 2]) work({ concurrency: 3 });
    await expect.poll(() => queue.size()).toBe(1);
    expect([most, Alone.ran.length, Limited.ran.length, await queue.failed.count()]).toEqual([1, 3, 2, 0]);
  });

  it('pauses, counts, and resumes', async () => {
    const { queue, work } = await open();
    await queue.pause();
    await queue.pushMany(jobThat().each(2));
    const worker = work({ concurrency: 4 });
    await expect.poll(() => queue.workers()).toMatchObject([{ pid: process.pid, concurrency: 4 }]);
    expect(await queue.stats()).toMatchObject([
      { waiting: 2, isPaused: true, oldestAge: driver === 'sqs' ? null : expect.any(Number) },
    ]);
    await queue.resume();
    await worker.until('completed', 'completed');
    await worker.stop();
    expect([
      (await queue.throughput()).reduce((sum, { completed }) => sum + completed, 0),
      await queue.workers(),
    ]).toEqual([2, []]);
  });

  it('on stopping lets a job finish and push, and puts back one that is too slow without counting it', async () => {
    const stopping = gate();
    const { queue, work } = await open();
    const Job = jobThat(({ signal }, n) =>
      n === 0 ? stopping.opened.then(() => queue.push(new Job({ n: 2 }))) : once(signal, 'abort'),
    );
    await queue.pushMany(Job.each(2));
    const worker = work({ concurrency: 2 });
    await expect.poll(() => Job.ran.length).toBe(2);
    const stopped = worker.stop('2s');
    stopping.open();
    await stopped;
    const left = [await queue.pop(), await queue.pop()].map(({ payload, attempts }) => [payload.n, attempts]).sort();
    expect([worker.outcomes, left]).toEqual([
      ['completed', 'released'],
      [
        [1, 1],
        [2, 1],
      ],
    ]);
  });

  it('pushes once for each tick, however many workers run', async () => {
    const Job = jobThat();
    const { queue, work } = await open();
    queue.schedule('* * * * * *', new Job());
    const firstSecond = Math.floor(Date.now() / 1000);
    const workers = [work(), work(), work()];
    await expect.poll(() => Job.ran.length).toBeGreaterThanOrEqual(2);
    await Promise.all(workers.map((worker) => worker.stop()));
    expect(Job.ran.length + (await queue.size())).toBeLessThanOrEqual(Math.floor(Date.now() / 1000) - firstSecond);
  });

  // The emulator would be all that this measures.
  it.skipIf(driver === 'sqs')('runs 20,000 jobs that are due in the same second', async () => {
    const Job = jobThat();
    const { queue, work } = await open();
    await queue.pushMany(Job.each(20_000), { delay: 200 });
    work({ concurrency: 2_000 });
    await expect.poll(() => queue.size(), { interval: 200 }).toBe(0);
    expect([Job.ran.length, new Set(Job.ran).size]).toEqual([20_000, 20_000]);
  });
}
