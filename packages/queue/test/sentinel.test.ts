import { setTimeout as sleep } from 'node:timers/promises';
import { askRedis, has, startSentinel } from '@test/support';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { conformance } from './conformance/index.js';
import { queuesOn } from './support/drivers.js';
import { gate, jobThat, sorted, upTo } from './support/jobs.js';

describe.skipIf(!has.redisBinary)('the redis driver under Sentinel', () => {
  let group;
  beforeAll(async () => {
    group = await startSentinel();
  });
  afterAll(() => group.destroy());
  const openOnRedis = queuesOn('redis');
  const open = (settings = {}) => openOnRedis({ ...group.connection, ...settings });

  /** The first jobs that a test claims come from one primary, and all that follows goes to the other. */
  async function openWithFailover(settings = {}) {
    const opened = await open(settings);
    let failover;
    const failOnce = () => (failover ??= group.failover());
    onTestFinished(async () => {
      expect(failover, 'the test met no failover').toBeDefined();
      await failover;
    });
    await opened.queue.size();
    // These leases are shorter than a failover, so it comes before the claim.
    if (settings.lease !== undefined) await failOnce();

    const driver = opened.queue.connection()['~driver'];
    const exchange = driver.exchange.bind(driver);
    driver.exchange = async (request) => {
      const held = await exchange(request);
      if (held.length > 0) await failOnce();
      return held;
    };
    return opened;
  }

  describe('with a failover after the first claim', () => conformance(openWithFailover, 'redis'));

  it('wakes an idle worker from the new primary', async () => {
    const { queue, work } = await open({ poll: '1h' });
    const worker = work();
    await expect.poll(() => queue.workers()).toHaveLength(1);

    await group.failover();

    await expect.poll(() => askRedis(group.primary, ['pubsub', 'channels', '*:wake'])).toHaveLength(1);
    await queue.push(new (jobThat())());
    await worker.until('completed');
  });

  it('runs each committed job once, on its only try, while producers and workers are busy', async () => {
    const Job = jobThat(() => sleep(5), { tries: 1 });
    const Finish = jobThat(undefined, { tries: 1 }, 'finish');
    const { queue, db, work } = await open();
    for (const concurrency of [1, 5]) work({ concurrency });
    let [rounds, isOver] = [0, false];
    const producing = (async () => {
      for (; !isOver; await sleep(20)) {
        const n = rounds++;
        const [plain, batched, first, second] = upTo(4).map((place) => new Job({ n: 4 * n + place }));
        await db.transaction(async () => {
          await queue.push(plain);
          await queue.batch([batched]).onFinish(new Finish({ n })).dispatch();
          await queue.chain([first, second]);
        });
      }
    })();
    await expect.poll(() => Finish.ran.length).toBeGreaterThan(2);

    await group
      .failover()
      .then(group.failover)
      .finally(() => (isOver = true));
    await producing;

    await expect.poll(() => [sorted(Job.ran), sorted(Finish.ran)]).toEqual([upTo(4 * rounds), upTo(rounds)]);
    await expect.poll(() => queue.size()).toBe(0);
    expect([Job.ran.length, Finish.ran.length, await queue.failed.count()]).toEqual([4 * rounds, rounds, 0]);
  });

  it('ends a running job, and runs what commits meanwhile, when the primary is killed', async () => {
    const own = await startSentinel();
    onTestFinished(own.destroy);
    const crashed = gate();
    const Job = jobThat(() => crashed.opened, { tries: 1 });
    const { queue, db, work } = await open(own.connection);
    await queue.pushMany(Job.each(2));
    const worker = work({ concurrency: 1 });
    await expect.poll(() => Job.ran).toEqual([0]);

    await own.crash();
    crashed.open();
    await db.transaction(() => queue.push(new Job({ n: 2 })));

    await worker.until('completed', 'completed', 'completed');
    await expect.poll(() => queue.size()).toBe(0);
    expect(Job.ran).toEqual([0, 1, 2]);
  });
});
