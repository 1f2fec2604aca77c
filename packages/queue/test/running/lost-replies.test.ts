import { CacheManager } from '@keelson/cache';
import { Database } from '@keelson/database';
import { QueueManager } from '@keelson/queue';
import { createDatabase, dialects, has, redisUrl, startFaultProxy, uniqueName } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { fails, jobThat } from '../support/jobs.js';

const DRIVERS = [...dialects.filter((dialect) => dialect !== 'sqlite'), ...(has.redis ? ['redis'] : [])];
const logger = { debug() {}, info() {}, warn() {}, error() {} };

describe.each(DRIVERS)('a worker on %s that loses one reply', (driver) => {
  /** Runs the same work once for each reply that a worker gets, and loses that one. Gives what each run heard. */
  async function withEachReplyLost(fill) {
    const { url, drop } = await createDatabase(driver !== 'redis' ? driver : 'sqlite');
    const server = driver !== 'redis' ? url : redisUrl;
    const proxy = await startFaultProxy(Number(new URL(server).port));
    onTestFinished(() => proxy.close().then(drop));
    const name = uniqueName();
    const open = (through) => {
      const database = new Database({ url: driver !== 'redis' ? through : url, logger });
      const main = driver !== 'redis' ? { driver: 'database' } : { driver, url: through, prefix: name };
      const connections = { main: { ...main, poll: 20 } };
      const queue = new QueueManager({ connections, database, cache: new CacheManager(), jobs: fill.jobs, logger });
      return { queue, close: () => queue.close().then(() => database.close()) };
    };
    const producer = open(server);
    await producer.queue.install();

    const runs = [];
    for (let [place, wasLost] = [0, true]; wasLost; place++) {
      const heard = await fill(producer.queue);
      const [consumer, over] = [open(proxy.through(server)), new AbortController()];
      let replies = 0;
      // Counting starts with the first claim, which leaves out the handshakes.
      const isNth = (_, reply) => (replies > 0 || reply.includes('"v":1,"name"')) && replies++ === place;
      const losing = proxy.loseReply(isNth, over.signal);
      consumer.queue.worker({ concurrency: 1 }).daemon();
      await expect.poll(() => producer.queue.size()).toBe(0);
      over.abort();
      wasLost = (await losing) && place < 60;
      await consumer.close();
      runs.push([...heard, `${await producer.queue.failed.prune(0)} failed`]);
    }
    await producer.close();
    expect(runs.length).toBeGreaterThan(4);
    return new Set(runs.map((heard) => heard.join(', ')));
  }

  it('spends no attempt, skips no hook and repeats no callback, whichever reply it is', {
    timeout: 180_000,
  }, async () => {
    let heard;
    class Failing extends jobThat(() => heard.push('ran') && fails(), { tries: 1 }) {
      failed() {
        heard.push('told');
      }
    }
    const Finish = jobThat(() => heard.push('finished'), { tries: 1 }, 'finish');
    const fill = async (queue) => {
      await queue.batch([new Failing()]).onFinish(new Finish()).dispatch();
      return (heard = []);
    };

    const outcomes = await withEachReplyLost(Object.assign(fill, { jobs: [Failing, Finish] }));

    expect(outcomes).toEqual(new Set(['ran, told, finished, 1 failed']));
  });
});
