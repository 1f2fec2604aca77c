import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { dialects, forkScript, has } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { restore } from '../dumps.js';
import { openWorks } from './works.js';

const BACKENDS = [...dialects, ...(has.redisBinary ? ['redis'] : [])];
const LEFT = [
  'cancelled: finish #1',
  'chain 2 #1',
  'chain 3 #1',
  'due #1',
  'half: failure #1',
  'half: finish #1',
  'half: reserved #2',
  'half: waiting #1',
  'released #3',
  'reserved #2',
  'retrying #2',
  'unique reserved #2',
];
const IN_OUTBOX = ['batch', 'chain 1', 'chain 2', 'finish', 'plain', 'unique'].map((text) => `outbox: ${text} #1`);

describe.each(readdirSync(import.meta.dirname).filter((name) => /^v\d+$/.test(name)))(
  'a queue of format %s that was stopped in the middle of its work',
  (version) => {
    async function open(backend) {
      const { url, settings, drop } = await restore(join('in-flight', version), backend);
      const works = openWorks(url, settings);
      onTestFinished(() => works.close().then(drop));
      return { ...works, url, settings };
    }

    it.each(BACKENDS)('is upgraded and worked off by four processes that start at once, on %s', async (backend) => {
      const { queue, only, url, settings } = await open(backend);
      const heard = [];
      const workers = ['installs', 'installs', 'uses', 'uses'].map((how) =>
        forkScript(join(import.meta.dirname, 'worker.ts'), [url, JSON.stringify({ ...settings, poll: 50 }), how]),
      );
      onTestFinished(() => workers.forEach((worker) => void worker.kill('SIGKILL')));
      await Promise.all(workers.map((worker) => once(worker, 'message')));

      for (const worker of workers) worker.on('message', ({ text }) => heard.push(text)).send('go');

      const expected = [...LEFT, ...(backend === 'redis' ? IN_OUTBOX : [])];
      await expect.poll(() => heard.toSorted()).toEqual(expected.toSorted());
      const failed = await queue.failed.list();
      expect(failed.map(({ payload }) => payload.text).sort()).toEqual(['bad alone', 'bad of half']);
      for (const { id } of failed) await queue.failed.retry(id);
      const total = async (count) => (await queue.stats()).reduce((sum, stats) => sum + stats[count], 0);
      await expect.poll(() => Promise.all(['waiting', 'reserved', 'delayed'].map(total))).toEqual([0, 0, 1]);
      expect(heard.toSorted()).toEqual([...expected, 'bad alone #1', 'bad of half #1'].sort());
      expect((await queue.listBatches()).filter(({ finishedAt }) => finishedAt === null)).toEqual([]);
      expect([await queue.outbox(), await queue.push(only('unique reserved'))]).toMatchObject([
        { size: 0 },
        expect.any(String),
      ]);
    });

    it.each(BACKENDS)(
      'is upgraded by a first push in a transaction, even if that rolls back, on %s',
      async (backend) => {
        const { queue, database, only } = await open(backend);
        const push = () => queue.push(only('new'), 'new');

        const rollingBack = database.transaction(() => push().then(() => Promise.reject(new Error('roll back'))));
        await expect(rollingBack).rejects.toThrow('roll back');
        await database.transaction(push);

        await expect.poll(() => queue.size('new')).toBe(1);
        expect(await queue.push(only('unique reserved'))).toBeNull();
        expect((await database.raw('select distinct version from keelson_queue_versions')).rows).toEqual([
          { version: 2 },
        ]);
      },
    );
  },
);
