import { join } from 'node:path';
import { Database } from '@keelson/database';
import { QueueManager } from '@keelson/queue';
import { createDatabase, dialects, forkScript, has, redisUrl, uniqueName } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { jobThat } from '../support/jobs.js';

describe.each([...dialects, ...(has.redis ? ['redis'] : [])])('a job that kills its worker on %s', (driver) => {
  it('fails after its tries, and takes none of those that ran beside it', async () => {
    const { url, drop } = await createDatabase(driver === 'redis' ? 'sqlite' : driver);
    const own = driver === 'redis' ? { driver, url: redisUrl, prefix: uniqueName() } : { driver: 'database' };
    const main = { ...own, lease: '2s', poll: 30 };
    const database = new Database({ url });
    const queue = new QueueManager({ connections: { main }, database });
    await queue.install();
    await queue.pushMany(jobThat().each(6));
    let [worker, crashes] = [undefined, 0];
    const supervise = () => {
      worker = forkScript(join(import.meta.dirname, 'crashing-worker.ts'), [url, JSON.stringify(main)]);
      worker.on('exit', () => supervise(crashes++));
    };
    supervise();
    onTestFinished(async () => {
      worker.removeAllListeners('exit').kill('SIGKILL');
      await queue.close();
      await database.close();
      await drop();
    });

    await expect.poll(() => queue.size(), { timeout: 55_000, interval: 100 }).toBe(0);

    expect([crashes, await queue.failed.list()]).toMatchObject([
      3,
      [{ payload: { n: 0 }, error: { code: 'E_JOB_EXHAUSTED' } }],
    ]);
  });
});
