import { Database } from '@keelson/database';
import { createDatabase, has, startRedis } from '@test/support';
import { expect, it, onTestFinished } from 'vitest';
import { newProject, post } from '../support/project.js';

it.skipIf(!has.postgres || !has.redisBinary)(
  'a rolling SIGTERM of two web processes and two workers drops no accepted request and no job',
  { timeout: 180_000 },
  async () => {
    const [project, database, redis] = await Promise.all([newProject(), createDatabase('postgres'), startRedis()]);
    const db = new Database({ url: database.url });
    const running = new Set();
    onTestFinished(async () => {
      await Promise.all([...running].map((child) => child.stop()));
      await db.close();
      await Promise.all([project.remove(), database.drop(), redis.destroy()]);
    });
    expect((await project.npm('run build')).code).toBe(0);

    const drivers = { QUEUE_CONNECTION: 'redis', CACHE_STORE: 'redis', BROADCAST_CONNECTION: 'redis' };
    const env = {
      APP_ENV: 'production',
      DATABASE_URL: database.url,
      REDIS_URL: redis.url,
      LOG_REQUESTS: 'false',
      ...drivers,
    };
    const tracked = (child) => running.add(child) && child;
    const startWeb = () => project.serve('serve --migrate', env).then(tracked);
    const startWorker = async () => {
      const worker = tracked(project.start('queue:work', env));
      await worker.waitFor(/Working on/);
      return worker;
    };
    const webs = await Promise.all([startWeb(), startWeb()]);
    const workers = await Promise.all([startWorker(), startWorker()]);

    // As a load balancer does, a client takes a process out of its turns just before that one is stopped.
    const statuses = [];
    let isSending = true;
    const clients = Array.from({ length: 6 }, async (_, client) => {
      while (isSending) {
        const response = await post(`${webs[client % 2].url}/notes`, { text: 'one two' });
        await response.text();
        statuses.push(response.status);
      }
    });
    for (const index of [0, 1]) {
      const [web, worker] = [webs[index], workers[index]];
      [webs[index], workers[index]] = await Promise.all([startWeb(), startWorker()]);
      expect(await Promise.all([web.stop(), worker.stop()])).toEqual([0, 0]);
    }
    isSending = false;
    await Promise.all(clients);

    expect(new Set(statuses)).toEqual(new Set([201]));
    const counts = async () =>
      (await db.raw('select count(*)::int as notes, count(words)::int as counted from notes')).rows;
    await expect.poll(counts).toEqual([{ notes: statuses.length, counted: statuses.length }]);
  },
);
