import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { CacheManager } from '@keelson/cache';
import { Database } from '@keelson/database';
import { EventDispatcher } from '@keelson/events';
import { JobFailed, JobProcessed, JobProcessing, withoutOverlapping } from '@keelson/queue';
import { has, redisUrl, startFaultProxy, uniqueName } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DRIVERS, queuesOn } from '../support/drivers.js';
import { fails, gate, jobThat } from '../support/jobs.js';

const never = () => new Promise(() => {});

describe.each(DRIVERS)("a user's code that never ends, on the %s driver", (driver) => {
  const open = queuesOn(driver);

  it('holds no slot for ever as a failed() hook', async () => {
    class Hanging extends jobThat(fails, { tries: 1, timeout: 200 }) {
      failed() {
        return never();
      }
    }
    const { queue, work, logged } = await open();
    await queue.pushMany(Hanging.each(2));

    await work({ concurrency: 1 }).until('failed', 'failed');

    expect(logged.filter(({ err }) => err?.code === 'E_JOB_TIMEOUT')).toHaveLength(2);
    expect([await queue.failed.count(), await queue.size()]).toEqual([2, 0]);
  });

  it('keeps its lock past its timeout and its lease, until the handler has really ended', async () => {
    const [ending, log] = [gate(), []];
    const middleware = [withoutOverlapping('key', { retryAfter: 50 })];
    const Slow = jobThat(() => ending.opened.then(() => log.push('slow')), { tries: 1, timeout: 100, middleware });
    const Next = jobThat(() => log.push('next'), { middleware }, 'next');
    const { queue, work } = await open({ lease: '1s' });
    await queue.push(new Slow());
    const worker = work();
    await worker.until('failed');

    await queue.push(new Next());
    await sleep(2_200);
    ending.open();

    await expect.poll(() => log).toEqual(['slow', 'next']);
  });
});

describe.runIf(has.redis)('a lock that cannot be renewed', () => {
  const open = queuesOn('redis');

  it("aborts its job by the worker's own clock", async () => {
    const proxy = await startFaultProxy(Number(new URL(redisUrl).port));
    const store = { driver: 'redis', url: proxy.through(redisUrl), prefix: uniqueName(), timeout: '1m' };
    const cache = new CacheManager({ stores: { main: store } });
    const [reasons, resume] = [[], []];
    const cutOff = async ({ signal }) => {
      resume.push(proxy.silence());
      await once(signal, 'abort');
      reasons.push(signal.reason.message);
      resume[0]();
    };
    onTestFinished(() => cache.close().then(() => proxy.close()));
    const { queue, work } = await open({ lease: '2s' }, { cache });
    await queue.push(new (jobThat(cutOff, { middleware: [withoutOverlapping('key')] }))());
    work();

    await expect.poll(() => reasons).toEqual(['The job test has lost the lock "key".']);
  });

  it.each(['30s', 400])(
    "aborts nothing where it only waits for the job's own transaction on SQLite, with a timeout of %s",
    async (timeout) => {
      const database = new Database({ url: 'sqlite::memory:', timeout });
      const cache = new CacheManager({ stores: { main: { driver: 'database' } }, database });
      onTestFinished(() => cache.close().then(() => database.close()));
      const long = ({ signal }) => database.transaction(() => sleep(3_000, undefined, { signal }));
      const { queue, work } = await open({ lease: '2s' }, { cache, database });
      const middleware = [withoutOverlapping('key', { retryAfter: 100 })];
      const Job = jobThat((context, n) => n === 0 && long(context), { tries: 1, middleware });
      await queue.push(new Job({ n: 0 }));
      await queue.later(300, new Job({ n: 1 }));
      const { outcomes } = work({ concurrency: 2 });
      await expect.poll(() => outcomes.filter((outcome) => outcome !== 'released')).toEqual(['completed', 'completed']);
    },
  );
});

describe('a listener that never ends', () => {
  const open = queuesOn('memory');

  it.each([JobProcessing, JobProcessed, JobFailed])(
    'keeps no worker from going on and stopping: $name',
    async (Event) => {
      const events = new EventDispatcher();
      events.listen(Event, never);
      const { queue, work } = await open({}, { events });
      await queue.pushMany(jobThat((_, n) => n === 0 && fails(), { tries: 1, timeout: 100 }).each(3));
      const worker = work({ concurrency: 1 });

      await expect.poll(() => worker.outcomes).toHaveLength(3);

      await worker.stop();
      expect(await queue.size()).toBe(0);
    },
  );
});

describe("a lock's store that is slow", () => {
  const open = queuesOn('memory');

  async function runWith(step, wait, lease) {
    const cache = new CacheManager();
    const lockOf = cache.lock.bind(cache);
    cache.lock = (...args) => {
      const lock = lockOf(...args);
      const take = lock[step].bind(lock);
      return Object.assign(lock, { [step]: () => wait().then(take) });
    };
    class Job extends jobThat(undefined, { tries: 1, timeout: 300 }) {
      middleware() {
        return [withoutOverlapping('key')];
      }
    }
    const { queue, work } = await open({ lease }, { cache });
    await queue.push(new Job());
    return work();
  }

  it.each(['acquire', 'release'])("to %s uses up none of the job's timeout", async (step) => {
    const worker = await runWith(step, () => sleep(600), '30s');
    await worker.until('completed');
  });

  it('holds no slot for ever', async () => {
    const worker = await runWith('acquire', never, 200);
    await worker.until('failed');
  });
});
