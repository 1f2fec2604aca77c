// Each queue behind the same few functions, so that one piece of work can run on all of them.
import { createPostgresBackend, FlowProducer, Queue, runMigrations, Worker } from 'bullmq';
import { Logger, makeWorkerUtils, run } from 'graphile-worker';
import { Redis } from 'ioredis';
import pg from 'pg';
import { seconds } from './compare.mjs';
import { Empty, emptyJobs, hooks, openQueue, untilStarted } from './queues.mjs';

const connectionString = process.env.BENCH_POSTGRES;
const upTo = (count) => Array.from({ length: count }, (_, n) => n);
export const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));

/** Empties a server of what the last round left. */
async function tidy(server) {
  // It purges by itself.
  if (server === 'mysql') return;
  const client = server === 'redis' ? new Redis(process.env.BENCH_REDIS) : new pg.Pool({ connectionString });
  await (server === 'redis'
    ? client.flushall().then(() => client.quit())
    : client.query('vacuum').then(() => client.end()));
}

export async function keelson(server) {
  const { queue, close } = await openQueue(server);
  return {
    queue,
    close,
    tidy: () => tidy(server),
    push: (n) => queue.push(new Empty({ n })),
    pushMany: (count) => queue.pushMany(emptyJobs(count)),
    batch: (count) =>
      queue
        .batch(emptyJobs(count))
        .onSuccess(new Empty({ n: count }))
        .dispatch(),
    size: () => queue.size(),
    clear: () => queue.clear(),
    start(concurrency) {
      const worker = queue.worker({ concurrency });
      worker.daemon();
      return () => worker.stop();
    },
  };
}

export async function bullmq(server) {
  const isRedis = server === 'redis';
  const connection = isRedis ? new Redis(process.env.BENCH_REDIS, { maxRetriesPerRequest: null }) : connectionString;
  const backend = isRedis ? undefined : createPostgresBackend;
  if (!isRedis) {
    const client = new pg.Client({ connectionString });
    await client.connect();
    await runMigrations(client).finally(() => client.end());
  }
  const opts = { removeOnComplete: true };
  const queue = new Queue('bench', { connection, defaultJobOptions: opts }, backend);
  const flows = new FlowProducer({ connection }, backend);
  const node = (n) => ({ name: 'empty', queueName: 'bench', data: { n }, opts });
  return {
    close: () => Promise.all([queue.close(), flows.close()]).then(() => isRedis && connection.quit()),
    tidy: () => tidy(server),
    push: (n) => queue.add('empty', { n }),
    async pushMany(count) {
      const jobs = upTo(count).map((n) => ({ name: 'empty', data: { n } }));
      for (let at = 0; at < count; at += 1000) await queue.addBulk(jobs.slice(at, at + 1000));
    },
    batch: (count) => flows.add({ ...node(count), children: upTo(count).map(node) }),
    size: () => queue.getJobCountByTypes('waiting', 'active', 'waiting-children'),
    clear: () => queue.drain(),
    start(concurrency) {
      const worker = new Worker('bench', async ({ data }) => hooks.onJob(data.n), { connection, concurrency }, backend);
      return () => worker.close();
    },
  };
}

export async function graphile() {
  const logger = new Logger(() => () => undefined);
  const utils = await makeWorkerUtils({ connectionString, logger });
  await utils.migrate();
  const query = (sql) => utils.withPgClient((client) => client.query(sql));
  return {
    close: () => utils.release(),
    tidy: () => tidy('postgres'),
    push: (n) => utils.addJob('empty', { n }),
    pushMany: (count) => utils.addJobs(upTo(count).map((n) => ({ identifier: 'empty', payload: { n } }))),
    size: async () => Number((await query('select count(*) from graphile_worker._private_jobs')).rows[0].count),
    clear: () => query('delete from graphile_worker._private_jobs'),
    async start(concurrency) {
      const worker = { localQueue: { size: 500 }, completeJobBatchDelay: 0, failJobBatchDelay: 0 };
      const taskList = { empty: ({ n }) => hooks.onJob(n) };
      const options = { connectionString, concurrency, logger, taskList, noHandleSignals: true, preset: { worker } };
      const runner = await run(options);
      return () => runner.stop();
    },
  };
}

/** The seconds from starting a worker until the server holds no job, so acknowledgements are in them. */
export async function workOff({ start, size }, count, concurrency) {
  let stop;
  const time = await seconds(async () => {
    const started = untilStarted(count);
    stop = await start(concurrency);
    await started;
    while ((await size()) > 0) await pause(1);
  });
  await stop();
  return time;
}

/** The same measure for each queue, by name. */
export function eachOf(queues, measure) {
  return Object.fromEntries(Object.entries(queues).map(([name, queue]) => [name, () => measure(queue)]));
}

/** One field of each contender's results. */
export function only(part, results) {
  return Object.fromEntries(Object.entries(results).map(([name, all]) => [name, all.map((each) => each[part])]));
}

export function closeAll(queues) {
  return Promise.all(Object.values(queues).map((queue) => queue.close()));
}
