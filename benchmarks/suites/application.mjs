import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { createBlog, POSTS, run } from '../support/application/data.mjs';
import { agree, inTurns, reportLoad } from '../support/compare.mjs';
import { pin } from '../support/cores.mjs';
import { installNode24 } from '../support/node24.mjs';
import { wrk } from '../support/wrk.mjs';

const ORDER = JSON.stringify({ item: 'Rope', quantity: 3 });
const REQUESTS = [
  ['One row, by route binding', '/posts/'],
  ['20 rows, by Promise.all of find', '/twenty/'],
  ['20 posts with author and tags', '/list/'],
  ['A transaction with an insert and a job', '/orders/database', ORDER],
  ['The same, through the outbox to Redis', '/orders/redis', ORDER],
];

const logs = mkdtempSync(join(tmpdir(), 'keelson-logs-'));
const env = { DATABASE_URL: await createBlog(), REDIS_URL: process.env.BENCH_REDIS };

// With BENCH_NODE=24, both servers run on that.
const execPath = process.env.BENCH_NODE === '24' ? installNode24() : process.execPath;

async function start(name, ...args) {
  const stdio = ['ignore', openSync(join(logs, name), 'a'), 'inherit', 'ipc'];
  const child = fork(new URL(`../support/application/${name}.mjs`, import.meta.url), args, { env, stdio, execPath });
  const [port] = await once(child, 'message');
  pin(child.pid, 0);
  return { child, url: `http://127.0.0.1:${port}` };
}

async function answer(url, body) {
  const init = body && { method: 'POST', body, headers: { 'content-type': 'application/json' } };
  const response = await fetch(body ? url : `${url}41`, init);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  // Tags come in no order, and each order has an id of its own.
  const same = (key, value) => (key === 'tags' ? value.toSorted((a, b) => a.id - b.id) : value);
  return { ...JSON.parse(await response.text(), same), ...(body && { id: 0 }) };
}

// BENCH_BASELINE is a built checkout of an earlier release. It starts first, since the other upgrades its tables.
const { BENCH_BASELINE } = process.env;
const baseline = BENCH_BASELINE && {
  Baseline: await start('keelson', `${BENCH_BASELINE}/packages/foundation/dist/index.js`),
};
const servers = { Keelson: await start('keelson'), 'Fastify and postgres.js': await start('fastify'), ...baseline };
const each = async (work) =>
  Object.fromEntries(
    await Promise.all(Object.entries(servers).map(async ([name, { url }]) => [name, await work(url)])),
  );

// Every answer is compared first, so transactions have run before anything is measured.
for (const [, path, body] of REQUESTS) agree(await each((url) => answer(url + path, body)));
for (const [title, path, body] of REQUESTS) {
  const load = { duration: 2, body, upTo: body ? undefined : POSTS - 20 };
  reportLoad(title, await inTurns(await each((url) => () => wrk(url + path, load)), 5));
  const alone = { ...load, duration: 1, connections: 1 };
  reportLoad('  For a single caller', await inTurns(await each((url) => () => wrk(url + path, alone)), 3));
}

await Promise.all(Object.values(servers).map(({ child }) => child.kill() && once(child, 'exit')));
await run(process.env.BENCH_POSTGRES, 'drop database blog with (force)');
const redis = new Redis(process.env.BENCH_REDIS);
await redis.flushdb().finally(() => redis.disconnect());
rmSync(logs, { recursive: true });
