import { Model, model } from '@keelson/model';
import { fromJson, t, toJson } from '@keelson/serialize';
import { inTurns, median, rounded, seconds } from '../support/compare.mjs';
import { ORDER, Order } from '../support/data.mjs';
import { Empty, emptyJobs, hooks, openQueue, untilStarted } from '../support/queues.mjs';
import { startServer } from '../support/start-server.mjs';
import { wrk } from '../support/wrk.mjs';

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}
const megabytes = (bytes) => `${rounded(bytes / 1e6)} MB`;

/** `timePerItem` takes a size. */
async function growth(title, size, timePerItem, rounds = 7) {
  const { small, large } = await inTurns(
    { small: () => timePerItem(size), large: () => timePerItem(size * 10) },
    rounds,
  );
  const change = Math.round((median(large) / median(small) - 1) * 100);
  console.log(`  ${title}, from ${rounded(size)} to ${rounded(size * 10)}: ${change > 0 ? '+' : ''}${change}%`);
}

async function work(queue, count) {
  const worker = queue.worker({ concurrency: 100 });
  const time = await seconds(() => Promise.race([untilStarted(count), worker.daemon()]));
  hooks.onJob = () => undefined;
  await worker.stop();
  return time;
}

console.log('\nTime for each item, at ten times the size');
const [redis, postgres] = [await openQueue('redis'), await openQueue('postgres')];
for (const [name, { queue, database }] of Object.entries({ Redis: redis, PostgreSQL: postgres })) {
  const timePerJob = async (waiting) => {
    await database?.raw('vacuum');
    await queue.pushMany(emptyJobs(waiting));
    return (await work(queue, waiting)) / waiting;
  };
  await growth(`Jobs waiting on ${name}`, 20_000, timePerJob, 3);
}

class Row extends model('growth_rows', { name: t.string() }) {}
Model.useDatabase(postgres.database);
await postgres.database.createTables([Row]);
await postgres.database.raw(
  "insert into growth_rows (name, created_at, updated_at) select 'Row ' || n, now(), now() from generate_series(1, 1000000) n",
);

/** Both sizes handle the same number of items, so that both pay for collecting them. */
const repeated = (total, run) => async (size) => {
  const each = await run(size);
  return (
    (await seconds(async () => {
      for (let done = 0; done < total; done += size) await each();
    })) / total
  );
};
await growth(
  'Rows loaded',
  3_500,
  repeated(105_000, (size) => () => Row.query().limit(size).get()),
);
await growth(
  'Lines of a document, decoded and encoded',
  1_000,
  repeated(200_000, (size) => {
    const json = JSON.stringify({ ...ORDER, lines: Array.from({ length: size }, (_, n) => ORDER.lines[n % 10]) });
    return () => Buffer.byteLength(toJson(Order, fromJson(Order, json)));
  }),
);

console.log('\nGrowth of the heap');
{
  const before = heap();
  let [rows, peak] = [0, 0];
  for await (const _ of Row.query().lazy())
    if (++rows % 1_000 === 0) peak = Math.max(peak, process.memoryUsage().heapUsed);
  console.log(`  lazy() over ${rounded(rows)} rows, at its peak and with garbage: ${megabytes(peak - before)}`);
  await postgres.database.raw('drop table growth_rows');
}
{
  const worker = redis.queue.worker({ concurrency: 100 });
  worker.daemon();
  const run = async (rounds) => {
    for (let round = 0; round < rounds; round++)
      await Promise.all([untilStarted(20_000), redis.queue.pushMany(emptyJobs(20_000))]);
    return heap();
  };
  const before = await run(2);
  console.log(`  One worker, over a million ${Empty.jobName} jobs: ${megabytes((await run(50)) - before)}`);
}
{
  const server = await startServer('Keelson application');
  const url = `${server.url}/repos/keel/son/releases/42`;
  await wrk(url, { duration: 2 });
  const before = await server.heap();
  for (let served = 0; served < 1e6; ) served += 3 * (await wrk(url, { duration: 3 })).rate;
  console.log(`  An application, over a million requests: ${megabytes((await server.heap()) - before)}`);
  server.stop();
}
await Promise.all([redis.close(), postgres.close()]);
