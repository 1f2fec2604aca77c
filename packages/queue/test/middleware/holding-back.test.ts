import { setTimeout as sleep } from 'node:timers/promises';
import { rateLimited, withoutOverlapping } from '@keelson/queue';
import { describe, expect, it } from 'vitest';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { jobThat } from '../support/jobs.js';

describe('a backlog that is held back', () => {
  const open = queuesOn('memory');

  it.each([
    ['a rate limit', rateLimited('key', 10, 100)],
    ['a lock', withoutOverlapping('key', { retryAfter: 50 })],
  ])('by %s does not come back all at once', async (_, middleware) => {
    const Job = jobThat(() => sleep(2), { middleware: [middleware] });
    const { queue, work } = await open();
    await queue.pushMany(Job.each(300));
    const { outcomes } = work({ concurrency: 10 });

    await expect.poll(() => Job.ran.length, { timeout: 50_000 }).toBe(300);

    // Were all to look again each time, a job would be put back 15 times or more on average.
    expect(outcomes.filter((outcome) => outcome === 'released').length / 300).toBeLessThan(6);
  });

  it.each([false, true])('heeds each of two rate limits with one key (widest first: %s)', async (isReversed) => {
    const limits = [rateLimited('key', 1, 100), rateLimited('key', 20, '1h'), rateLimited('key', 3, '2h')];
    const Job = jobThat(undefined, { middleware: isReversed ? [limits[1], limits[0]] : limits });
    const { queue, work } = await open();
    await queue.pushMany(Job.each(4));

    work();

    await expect.poll(() => queue.stats()).toMatchObject([{ waiting: 0, reserved: 0, delayed: isReversed ? 0 : 1 }]);
    await sleep(300);
    expect(Job.ran).toHaveLength(isReversed ? 4 : 3);
  });

  it('runs jobs that name two rate limits in opposite orders', async () => {
    class Job extends jobThat() {
      middleware() {
        return [this.n, 1 - this.n].map((key) => rateLimited(`${key}`, 1, 200));
      }
    }
    const { queue, work } = await open();
    await queue.pushMany(Job.each(2));

    work({ concurrency: 2 });

    await expect.poll(() => Job.ran.toSorted()).toEqual([0, 1]);
  });

  it('has no job that waits for a lock of its own', async () => {
    const Job = jobThat(undefined, { middleware: [withoutOverlapping(7), withoutOverlapping('7')] });
    const { queue, work } = await open();
    await queue.push(new Job());

    await work().until('completed');
  });

  it.each([
    ['cleared', (queue) => queue.clear()],
    ['cancelled', (_, batch) => batch.cancel()],
  ])('keeps no new job waiting once it has been %s', async (_, end) => {
    const Job = jobThat(undefined, { middleware: [rateLimited('key', 1, '1s')] });
    const { queue, work } = await open();
    const batch = await queue.batch(Job.each(500)).dispatch();
    const { outcomes } = work({ concurrency: 50 });
    await expect.poll(() => outcomes.length).toBeGreaterThanOrEqual(500);
    await end(queue, batch);

    await queue.pushMany([-1, -2, -3].map((n) => new Job({ n })));

    await expect.poll(() => Job.ran.filter((n) => n < 0)).toHaveLength(3);
  });
});

describe.each(DRIVERS)('a job that keeps postponing itself on the %s driver', (driver) => {
  const open = queuesOn(driver);

  it('lets those behind it, and those of a later queue, have their turn', async () => {
    const Other = jobThat(undefined, {}, 'other');
    const Waiting = jobThat(({ postpone }) => Other.ran.length < 2 && postpone(0), { tries: 1 });
    const { queue, work } = await open();
    await queue.pushMany([new Waiting(), new Other()], 'high');
    await queue.push(new Other(), 'low');
    const { outcomes } = work({ concurrency: 1 }, ['high', 'low']);

    await expect.poll(() => outcomes.filter((outcome) => outcome !== 'released')).toEqual(Array(3).fill('completed'));
  });
});
