import { execFileSync } from 'node:child_process';
import { CacheManager } from '@keelson/cache';
import { Database } from '@keelson/database';
import { QueueManager } from '@keelson/queue';
import { createDatabase, dialects, freePort, has, mysqlFlavor, redisUrl, startRedis, uniqueName } from '@test/support';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { sqsSettings, startSqs } from './sqs.js';

/** `memory` is the fake's driver. */
export const DRIVERS = ['memory', ...dialects, ...(has.redis ? ['redis'] : []), 'sqs'];

async function startCluster() {
  const nodes = [];
  for (const _ of [1, 2, 3])
    nodes.push(await startRedis({ 'cluster-enabled': 'yes', 'cluster-port': String(await freePort()) }));
  const cli = (...args) => execFileSync('redis-cli', args, { encoding: 'utf8' });
  cli('--cluster', 'create', ...nodes.map(({ port }) => `127.0.0.1:${port}`), '--cluster-yes');
  while (!nodes.every(({ url }) => cli('-u', url, 'cluster', 'info').includes('cluster_state:ok'))) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return { url: nodes[0].url, destroy: () => Promise.all(nodes.map((node) => node.destroy())) };
}

/** Gives a suite the function that opens an empty queue on a driver. */
export function queuesOn(driver) {
  let [place, server] = [];
  beforeAll(async () => {
    place = await createDatabase(
      dialects.includes(driver) || driver === 'postgres' ? driver : mysqlFlavor ? 'mysql' : 'sqlite',
    );
    server = await { sqs: startSqs, cluster: startCluster }[driver]?.();
  });
  afterAll(() => Promise.all([place.drop(), server?.destroy()]));

  return async (settings = {}, services = {}) => {
    const name = uniqueName();
    const config = {
      memory: () => ({ driver }),
      sync: () => ({ driver }),
      sqlite: () => ({ driver: 'database', table: name }),
      postgres: () => ({ driver: 'database', table: name }),
      mysql: () => ({ driver: 'database', table: name }),
      redis: () => ({ driver, url: redisUrl, prefix: name }),
      cluster: () => ({ driver: 'redis', url: server.url, cluster: true, prefix: name }),
      sqs: () => ({ ...sqsSettings(server.url), prefix: `${name}-`, table: name }),
    }[driver]();
    const logged = [];
    const log = (fields, message) => logged.push({ ...fields, message });
    const logger = { debug: log, info: log, warn: log, error: log };
    const db = new Database({ url: place.url, logger });
    const connections = { [name]: { ...config, poll: 30, ...settings } };
    const queue = new QueueManager({ connections, database: db, cache: new CacheManager(), logger, ...services });
    onTestFinished(() => queue.close().then(() => db.close()));
    await Promise.all([queue.install(), queue.install()]);

    const work = (options = {}, queues = undefined) => {
      const worker = queue.worker({ stopTimeout: '5s', ...options });
      const outcomes = [];
      worker.onJob(({ outcome }) => outcomes.push(outcome)).daemon(queues);
      return Object.assign(worker, { outcomes, until: (...expected) => expect.poll(() => outcomes).toEqual(expected) });
    };
    return { queue, db, work, logged, server, config };
  };
}

export const rolledBack = (db, work) =>
  expect(db.transaction(() => work().then(() => Promise.reject(new Error('roll back'))))).rejects.toThrow('roll back');
