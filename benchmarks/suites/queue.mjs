import { Queue, Worker } from 'bullmq';
import { Logger, makeWorkerUtils, run } from 'graphile-worker';
import { Redis } from 'ioredis';
import { inTurns, median, report, rounded, seconds } from '../support/compare.mjs';
import { Empty, emptyJobs, hooks, openQueue, untilStarted } from '../support/queues.mjs';

const JOBS = 20_000;
const concurrency = 100;
const connectionString = process.env.BENCH_POSTGRES;
const numbers = Array.from({ length: JOBS }, (_, n) => n);
const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));

/** The clock runs from starting the worker until the server holds no job, so acknowledgements are in it. */
const measure =
  ({ push, start, size, tidy }) =>
  async () => {
    await tidy();
    const pushing = await seconds(push);
    let stop;
    const working = await seconds(async () => {
      const started = untilStarted(JOBS);
      stop = await start();
      await started;
      while ((await size()) > 0) await pause(1);
    });
    await stop();
    return { push: JOBS / pushing, work: JOBS / working };
  };

const keelson = ({ queue }, tidy) =>
  measure({
    tidy,
    push: () => queue.pushMany(emptyJobs(JOBS)),
    size: () => queue.size(),
    start() {
      const worker = queue.worker({ concurrency });
      worker.daemon();
      return () => worker.stop();
    },
  });

async function compare(server, contenders) {
  const results = Object.entries(await inTurns(contenders, 7));
  for (const [part, title] of [
    ['work', '20,000 empty jobs, 100 at once'],
    ['push', 'bulk push'],
  ]) {
    report(
      `${server} queue: ${title}`,
      Object.fromEntries(results.map(([name, all]) => [name, all.map((each) => each[part])])),
    );
  }
}

async function latency(server, { queue }) {
  const worker = queue.worker();
  worker.daemon();
  const times = [];
  for (let n = 0; n < 101; n++) {
    await pause(20);
    times.push(await seconds(() => Promise.all([untilStarted(1), queue.push(new Empty({ n: 0 }))])));
  }
  await worker.stop();
  console.log(`\n${server} queue: from a push to its start on an idle worker, ${rounded(median(times) * 1000)} ms`);
}

const redis = await openQueue('redis');
const connection = new Redis(process.env.BENCH_REDIS, { maxRetriesPerRequest: null });
const bull = new Queue('bench', { connection, defaultJobOptions: { removeOnComplete: true } });
const flush = () => connection.flushall();
await compare('Redis', {
  Keelson: keelson(redis, flush),
  BullMQ: measure({
    tidy: flush,
    async push() {
      for (let at = 0; at < JOBS; at += 1000)
        await bull.addBulk(numbers.slice(at, at + 1000).map((n) => ({ name: 'empty', data: { n } })));
    },
    size: () => bull.getJobCountByTypes('waiting', 'active'),
    start() {
      const worker = new Worker('bench', async ({ data }) => hooks.onJob(data.n), { connection, concurrency });
      return () => worker.close();
    },
  }),
});
await latency('Redis', redis);
await Promise.all([redis.close(), bull.close().then(() => connection.quit())]);

const postgres = await openQueue('postgres');
const logger = new Logger(() => () => undefined);
const graphile = await makeWorkerUtils({ connectionString, logger });
await graphile.migrate();
const vacuum = () => postgres.database.raw('vacuum');
await compare('PostgreSQL', {
  Keelson: keelson(postgres, vacuum),
  'Graphile Worker': measure({
    tidy: vacuum,
    push: () => graphile.addJobs(numbers.map((n) => ({ identifier: 'empty', payload: { n } }))),
    size: async () => (await postgres.database.raw('select from graphile_worker._private_jobs limit 1')).rowCount,
    async start() {
      const worker = { localQueue: { size: 500 }, completeJobBatchDelay: 0, failJobBatchDelay: 0 };
      const taskList = { empty: ({ n }) => hooks.onJob(n) };
      const runner = await run({
        connectionString,
        concurrency,
        logger,
        taskList,
        noHandleSignals: true,
        preset: { worker },
      });
      return () => runner.stop();
    },
  }),
});
await latency('PostgreSQL', postgres);
await Promise.all([postgres.close(), graphile.release()]);
