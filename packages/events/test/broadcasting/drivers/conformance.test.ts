import { once } from 'node:events';
import { createServer } from 'node:http';
import { inspect } from 'node:util';
import { LocalBroadcaster, LogBroadcaster, PusherBroadcaster, RedisBroadcaster } from '@keelson/events/broadcasting';
import { has, redisUrl, uniqueName } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connectPusher, credentials, host, join, signAs, startServer } from '../../support/clients.js';
import { recordingLogger } from '../../support/logger.js';

const pusherAt = (port: number, options = {}) =>
  new PusherBroadcaster({ ...credentials, host, port, useTLS: false, ...options });

const drivers = {
  local: async () => {
    const { server, port } = await startServer();
    return { port, broadcaster: new LocalBroadcaster({ server }) };
  },
  redis: async () => {
    const prefix = `${uniqueName()}:`;
    const { port } = await startServer({ redis: redisUrl, prefix });
    return { port, broadcaster: new RedisBroadcaster({ appId: credentials.appId, url: redisUrl, prefix }) };
  },
  pusher: async () => {
    const { port } = await startServer();
    return { port, broadcaster: pusherAt(port) };
  },
  log: async () => ({ port: 0, broadcaster: new LogBroadcaster({ logger: recordingLogger() }) }),
};

for (const [driver, create] of Object.entries(drivers)) {
  const start = async () => {
    const made = await create();
    onTestFinished(() => made.broadcaster.close());
    return made;
  };

  describe.skipIf(driver === 'redis' && !has.redis)(`the ${driver} broadcaster`, () => {
    it.each([
      ['a bad channel', [['a b'], 'tick', {}], 'E_INVALID_CHANNEL'],
      ['an encrypted channel', [['private-encrypted-a'], 'tick', {}], 'E_INVALID_CHANNEL'],
      ['no name', [['a'], '', {}], 'E_INVALID_BROADCAST'],
      ["one of the protocol's names", [['a'], 'pusher_internal:member_added', {}], 'E_INVALID_BROADCAST'],
      ['a bigint', [['a'], 'tick', { n: 1n }], 'E_INVALID_BROADCAST'],
      ['a Set, which JSON would empty', [['a'], 'tick', { tags: new Set([1]) }], 'E_INVALID_BROADCAST'],
      ['NaN, which JSON would turn into null', [['a'], 'tick', { n: Number.NaN }], 'E_INVALID_BROADCAST'],
      ['too much data', [['a'], 'tick', 'é'.repeat(60_000)], 'E_BROADCAST_TOO_LARGE'],
    ])('refuses %s, when checking and when sending', async (_, message, code) => {
      const { broadcaster } = await start();
      expect(() => broadcaster.check(...message)).toThrow(expect.objectContaining({ code }));
      await expect(broadcaster.broadcast(...message)).rejects.toMatchObject({ code });
    });

    it('closes twice', async () => {
      const { broadcaster } = await start();
      await broadcaster.broadcast(['a'], 'tick', {});
      await broadcaster.close();
      await expect(broadcaster.close()).resolves.toBeUndefined();
    });

    describe.runIf(driver !== 'log')('towards clients (which the log driver has none of)', () => {
      it('delivers data as it was given, text that looks like JSON included', async () => {
        const { port, broadcaster } = await start();
        const { heard } = await join(connectPusher(port), 'news');
        const values = [{ a: [1, null] }, '123', '{"a":1}', '\u0000\ud800 🐢', 0, false, null];

        for (const value of values) await broadcaster.broadcast(['news', 'news'], 'tick', value);

        await expect.poll(() => heard).toEqual(values.map((value) => ['tick', value]));
      });

      it('reaches 101 channels', async () => {
        const { port, broadcaster } = await start();
        const client = connectPusher(port);
        const names = Array.from({ length: 101 }, (_, n) => `private-user.${n}`);
        const channels = await Promise.all(names.map((name) => join(client, name)));

        await broadcaster.broadcast(names, 'tick', {});

        await expect.poll(() => channels.map(({ heard }) => heard.length)).toEqual(names.map(() => 1));
      });

      it('leaves out the sender, and nobody for an id that no socket could have', async () => {
        const { port, broadcaster } = await start();
        const sender = connectPusher(port);
        const [own, other] = [await join(sender, 'private-a'), await join(connectPusher(port), 'private-a')];
        const channel = broadcaster.privateChannel('a');

        await channel.whisper('typing', 1, { except: sender.connection.socket_id });
        await channel.broadcast('tick', 2, { except: 'undefined' });

        await expect
          .poll(() => other.heard)
          .toEqual([
            ['client-typing', 1],
            ['tick', 2],
          ]);
        await expect.poll(() => own.heard).toEqual([['tick', 2]]);
      });

      it('lists the members of a presence channel', async () => {
        const { port, broadcaster } = await start();
        const room = broadcaster.presenceChannel('room');
        expect(await room.members()).toEqual([]);

        await Promise.all([1, 2].map(() => join(connectPusher(port, signAs('ann')), room.name)));

        expect(await room.members()).toEqual([{ id: 'ann', info: driver === 'pusher' ? undefined : { name: 'ann' } }]);
      });
    });
  });
}

describe('the pusher broadcaster alone', () => {
  it('takes 10 KB of data and not a byte more', () => {
    const check = (length: number) => () => pusherAt(1).check(['a'], 'Report', 'x'.repeat(length - 2));
    expect(check(10_240)).not.toThrow();
    expect(check(10_241)).toThrow('The broadcast "Report" has 10241 bytes of data, and the limit is 10240.');
  });

  it("reports the server's refusal without the signed URL", async () => {
    const { port } = await startServer();
    const error = await pusherAt(port, { secret: 'another' })
      .broadcast(['a'], 'tick', {})
      .catch((reason) => reason);
    expect(error).toMatchObject({ code: 'E_BROADCAST_FAILED', message: expect.stringMatching(/"tick".*401/) });
    expect(inspect(error, { depth: 10 })).not.toContain('auth_signature');
  });

  it('gives up on a server that never finishes its answer', async () => {
    const stuck = createServer((_, response) => response.write('{')).listen(0, host);
    onTestFinished(() => stuck.close().closeAllConnections());
    await once(stuck, 'listening');
    const sending = pusherAt(stuck.address().port, { timeout: '200ms' }).broadcast(['a'], 'tick', {});
    await expect(sending).rejects.toMatchObject({ code: 'E_BROADCAST_FAILED' });
  });

  it('needs a cluster or a host', () => {
    expect(() => new PusherBroadcaster(credentials)).toThrow('"cluster"');
  });
});

describe('the log broadcaster alone', () => {
  it('logs what would be sent', async () => {
    const logger = recordingLogger();
    await new LogBroadcaster({ logger }).privateChannel('a').broadcast('tick', { n: 1 });
    expect(logger.info.mock.calls).toEqual([[{ channels: ['private-a'], event: 'tick', data: { n: 1 } }, 'Broadcast']]);
  });
});
