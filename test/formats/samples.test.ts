import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ConfigCache, Database } from '@keelson/foundation';
import { dialects, has } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { sqsSettings, startSqs } from '../../packages/queue/test/support/sqs.js';
import { restore } from './dumps.js';
import { openShop } from './shop.js';

const HEARD = [
  'batch',
  'batch finished',
  'broadcast orders Shipped 1',
  'chain 1',
  'chain 2',
  'command 2',
  'failed',
  'listener 1',
  'typed 1 18446744073709551616',
  'unique',
];

describe.each(readdirSync(import.meta.dirname).filter((name) => /^v\d+$/.test(name)))(
  'what format %s stored',
  (version) => {
    const path = (name) => join(import.meta.dirname, version, name);
    const read = (name) => readFileSync(path(name), 'utf8');

    async function open(backend) {
      const { url, settings, drop } = await restore(version, backend);
      const shop = openShop({ database: new Database({ url }), connection: settings, store: settings });
      onTestFinished(() => shop.close().then(drop));
      await shop.queue.install();
      return shop;
    }

    it.each([...dialects, ...(has.redisBinary ? ['redis'] : [])])('opens whole on %s', async (backend) => {
      const { queue, cache, router, migrator, heard, classes } = await open(backend);
      expect([await cache.get('a key'), await cache.increment('count'), await migrator.status()]).toEqual([
        { text: 'é' },
        6,
        [{ name: 'first', state: 'applied', batch: 1 }],
      ]);
      const { cookie, url } = JSON.parse(read('visits.json'))[backend];
      expect(await (await router.fetch(new Request(`http://localhost${url}`, { headers: { cookie } }))).json()).toEqual(
        { user: 7 },
      );

      expect(await queue.push(new classes.Only())).toBeNull();
      const [failed] = await queue.failed.list();
      expect([failed.error.message, await queue.failed.retry(failed.id)]).toEqual(['no luck', true]);
      queue.worker().daemon();
      await expect.poll(() => heard.toSorted()).toEqual([...HEARD, ...(backend === 'redis' ? ['outbox'] : [])].sort());
      await expect
        .poll(() => queue.stats())
        .toMatchObject([
          { queue: 'default', waiting: 0, delayed: 1 },
          { queue: 'paused', isPaused: true },
        ]);
      expect(await queue.listBatches()).toMatchObject([{ name: 'Import', progress: 100 }]);
    });

    it('opens as an SQS message', async () => {
      const server = await startSqs();
      const shop = openShop({
        database: new Database({ url: 'sqlite::memory:' }),
        connection: sqsSettings(server.url),
        store: { driver: 'memory' },
      });
      onTestFinished(() => shop.close().then(server.destroy));
      const { QueueUrl } = await server.sqs.createQueue({ QueueName: 'default' });
      await server.sqs.sendMessage({ QueueUrl, MessageBody: read('sqs.txt') });
      await shop.queue.install();
      await shop.queue.worker().drain();
      expect(shop.heard).toEqual(['😀']);
    });

    it('opens as a configuration cache', async () => {
      expect(await new ConfigCache({ path: path('config-cache.json') }).read()).toEqual({ app: { name: 'Shop' } });
    });
  },
);
