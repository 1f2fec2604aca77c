import { Database } from '@keelson/model';
import { job, QueueManager } from '@keelson/queue';
import { t } from '@keelson/serialize';

export const hooks = { onJob() {} };

export class Empty extends job('empty', { n: t.int() }) {
  handle() {
    hooks.onJob(this.n);
  }
}

export const emptyJobs = (count) => Array.from({ length: count }, (_, n) => new Empty({ n }));

/** A queue with Keelson's defaults, on `redis`, `postgres` or `mysql`. */
export async function openQueue(server) {
  const database = server === 'redis' ? undefined : new Database({ url: process.env[`BENCH_${server.toUpperCase()}`] });
  const main = database ? { driver: 'database' } : { driver: 'redis', url: process.env.BENCH_REDIS };
  const queue = new QueueManager({ connections: { main }, database, jobs: [Empty] });
  await queue.install();
  return { queue, database, close: () => queue.close().then(() => database?.close()) };
}

/** Resolves once this many jobs have started, each exactly once. */
export function untilStarted(count) {
  const seen = new Uint8Array(count);
  let left = count;
  return new Promise((resolve, reject) => {
    hooks.onJob = (n) => {
      if (seen[n]++ > 0) reject(new Error(`Job ${n} ran twice`));
      if (--left === 0) resolve();
    };
  });
}
