import { once } from 'node:events';
import { LOCAL_BROADCAST_QUEUE, LocalBroadcaster } from '@keelson/events/broadcasting';
import { createDatabase, dialects, forkScript, has, redisUrl, uniqueName } from '@test/support';
import { expect, it, onTestFinished } from 'vitest';
import { openShop } from './fixtures/shop.js';
import { connectPusher, credentials, join, startServer } from './support/clients.js';

const drivers = has.redis ? ['database', 'redis'] : ['database'];

it.each(dialects.flatMap((dialect) => drivers.map((driver) => [dialect, driver])))(
  'on %s with the %s queue, a process killed straight after its commit loses no listener and no broadcast',
  async (dialect, driver) => {
    const { url, drop } = await createDatabase(dialect);
    const address = driver === 'redis' ? { url: redisUrl, prefix: `${uniqueName()}:` } : {};
    const settings = { url, connection: { driver, lease: '1s', ...address } };
    const { server, port } = await startServer();
    const { database, queue, mailed } = openShop(settings, new LocalBroadcaster({ server }));
    onTestFinished(async () => {
      await queue.close();
      await database.close();
      await drop();
    });
    await queue.install();
    const client = connectPusher(port);
    const [lost, kept] = [await join(client, 'private-orders.1'), await join(client, 'private-orders.2')];

    for (const [index, moment] of ['before the commit', 'after the commit'].entries()) {
      const order = JSON.stringify({ ...settings, moment, orderId: index + 1, keys: credentials });
      const child = forkScript(`${import.meta.dirname}/fixtures/ship-and-die.ts`, [order]);
      onTestFinished(() => void child.kill('SIGKILL'));
      expect(await once(child, 'exit')).toEqual([null, 'SIGKILL']);
    }
    void queue.worker().daemon(['default', LOCAL_BROADCAST_QUEUE]);

    await expect.poll(() => [mailed, kept.heard]).toEqual([[2], [['OrderShipped', { orderId: 2 }]]]);
    expect(lost.heard).toEqual([]);
  },
);
