// Plain jobs in bulk.
import { inTurns, median, report, rounded, seconds } from '../support/compare.mjs';
import { bullmq, closeAll, eachOf, graphile, keelson, only, pause, workOff } from '../support/queue-peers.mjs';
import { untilStarted } from '../support/queues.mjs';

const JOBS = 20_000;

async function pushAndWork(queue) {
  await queue.tidy();
  const pushing = await seconds(() => queue.pushMany(JOBS));
  return { push: JOBS / pushing, work: JOBS / (await workOff(queue, JOBS, 100)) };
}

async function latency({ start, push }) {
  const stop = start(1);
  const times = [];
  for (let n = 0; n < 101; n++) {
    await pause(20);
    times.push(await seconds(() => Promise.all([untilStarted(1), push(0)])));
  }
  await stop();
  return median(times) * 1000;
}

async function compare(server, queues) {
  const results = await inTurns(eachOf(queues, pushAndWork), 7);
  report(`${server} queue: 20,000 empty jobs, 100 at once`, only('work', results));
  report(`${server} queue: bulk push`, only('push', results));
  const wait = rounded(await latency(queues.Keelson));
  console.log(`\n${server} queue: from a push to its start on an idle worker, ${wait} ms`);
  await closeAll(queues);
}

await compare('Redis', { Keelson: await keelson('redis'), BullMQ: await bullmq('redis') });
await compare('PostgreSQL', { Keelson: await keelson('postgres'), 'Graphile Worker': await graphile() });
