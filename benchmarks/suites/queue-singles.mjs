// Jobs as requests push them, one at a time, and as a worker of a usual size runs them.
import { strictEqual } from 'node:assert';
import { inTurns, median, report, rounded, seconds } from '../support/compare.mjs';
import { bullmq, closeAll, eachOf, graphile, keelson, only, workOff } from '../support/queue-peers.mjs';

/** Each caller awaits a push before it makes its next. */
async function pushSingly(queue, count, callers) {
  await queue.tidy();
  const waits = new Float64Array(count);
  let next = 0;
  const call = async () => {
    for (let n = next++; n < count; n = next++) {
      const start = performance.now();
      await queue.push(n);
      waits[n] = performance.now() - start;
    }
  };
  const time = await seconds(() => Promise.all(Array.from({ length: callers }, call)));
  strictEqual(await queue.size(), count);
  return { push: count / time, wait: waits.sort()[Math.floor(count * 0.99)] };
}

function reportPushes(title, results) {
  report(title, only('push', results));
  const waits = Object.entries(only('wait', results)).map(([name, all]) => `${name} ${rounded(median(all))} ms`);
  console.log(`  99th percentile: ${waits.join(', ')}`);
}

async function compare(server, count, queues) {
  const together = async (queue) => ({
    ...(await pushSingly(queue, count, 50)),
    work: count / (await workOff(queue, count, 10)),
  });
  const results = await inTurns(eachOf(queues, together), 5);
  reportPushes(`${server} queue: single pushes from 50 callers`, results);
  report(`${server} queue: working ten at a time`, only('work', results));

  const alone = (queue) => pushSingly(queue, count / 10, 1).finally(queue.clear);
  reportPushes(`${server} queue: single pushes from one caller`, await inTurns(eachOf(queues, alone), 5));
  await closeAll(queues);
}

await compare('Redis', 10_000, { Keelson: await keelson('redis'), BullMQ: await bullmq('redis') });
await compare('PostgreSQL', 1_000, {
  Keelson: await keelson('postgres'),
  'Graphile Worker': await graphile(),
  BullMQ: await bullmq('postgres'),
});
