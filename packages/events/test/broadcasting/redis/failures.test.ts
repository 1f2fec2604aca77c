import { once } from 'node:events';
import { inspect } from 'node:util';
import { RedisBroadcaster } from '@keelson/events/broadcasting';
import { forkScript, freePort, has, redisUrl, startRedis, uniqueName } from '@test/support';
import { Redis } from 'ioredis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connectPusher, connectRaw, credentials, host, join, signAs, startServer } from '../../support/clients.js';
import { recordingLogger } from '../../support/logger.js';

async function forkServer(options: object) {
  const script = `${import.meta.dirname}/../../fixtures/serve-sockets.ts`;
  const child = forkScript(script, [JSON.stringify({ ...credentials, ...options })]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const [{ port }] = await once(child, 'message');
  return { child, port };
}

function broadcasterFor({ redis, ...options }, logger = recordingLogger()) {
  const broadcaster = new RedisBroadcaster({ appId: credentials.appId, url: redis, logger, ...options });
  onTestFinished(() => broadcaster.close());
  return broadcaster;
}

async function ownRedis(settings?) {
  const redis = await startRedis(settings);
  onTestFinished(() => redis.destroy());
  return redis;
}

describe.skipIf(!has.redis)('servers that share Redis', () => {
  const shared = () => ({ redis: redisUrl, prefix: `${uniqueName()}:` });

  it("expire a dead server's members, but not a user who is also elsewhere", async () => {
    const options = shared();
    const doomed = await forkServer({ ...options, presenceTimeout: '2s' });
    const { port } = await startServer({ ...options, presenceTimeout: '6s' });
    const room = await join(connectPusher(port, signAs('bob')), 'presence-room');
    await (await connectRaw(doomed.port)).subscribe('presence-room', signAs('ann with spaces'));
    await (await connectRaw(doomed.port)).subscribe('presence-room', signAs('bob'));
    await expect.poll(room.memberIds).toEqual(['ann with spaces', 'bob']);

    doomed.child.kill('SIGKILL');

    await expect.poll(room.memberIds).toEqual(['bob']);
    expect(await broadcasterFor(options).presenceChannel('room').members()).toEqual([
      { id: 'bob', info: { name: 'bob' } },
    ]);
  });

  it('leave no members behind when the last one dies', async () => {
    const options = shared();
    const doomed = await forkServer({ ...options, presenceTimeout: '2s' });
    await (await connectRaw(doomed.port)).subscribe('presence-room');
    const room = broadcasterFor(options).presenceChannel('room');
    expect(await room.members()).toHaveLength(1);

    doomed.child.kill('SIGKILL');

    await expect.poll(() => room.members()).toEqual([]);
    const redis = new Redis(redisUrl);
    onTestFinished(() => redis.disconnect());
    expect(await redis.keys(`${options.prefix}*`)).toEqual([]);
  });

  it('take back the members of a server that only stalled', async () => {
    const options = shared();
    const stalled = await forkServer({ ...options, presenceTimeout: '2s' });
    const room = broadcasterFor(options).presenceChannel('room');
    await join(connectPusher(stalled.port, signAs('ann')), 'presence-room');

    stalled.child.kill('SIGSTOP');
    await expect.poll(() => room.members()).toEqual([]);
    stalled.child.kill('SIGCONT');

    await expect.poll(() => room.members()).toMatchObject([{ id: 'ann' }]);
  });

  it('remove their members at once when they close, and leave nothing open', async () => {
    const options = { ...shared(), presenceTimeout: '1h' };
    const leaving = await forkServer(options);
    await (await connectRaw(leaving.port)).subscribe('presence-room');

    leaving.child.disconnect();

    expect(await once(leaving.child, 'exit')).toEqual([0, null]);
    expect(await broadcasterFor(options).presenceChannel('room').members()).toEqual([]);
  });

  it('keep a key prefix out of the names of private channels, and other prefixes apart', async () => {
    const options = shared();
    const { port } = await startServer(options);
    const { heard } = await join(connectPusher(port), 'private-orders.1');

    await broadcasterFor(shared()).privateChannel('orders.1').broadcast('foreign', {});
    await broadcasterFor(options).privateChannel('orders.1').broadcast('own', {});

    await expect.poll(() => heard).toEqual([['own', {}]]);
  });

  it('log a message that they cannot read, and go on', async () => {
    const options = shared();
    const { port, logger } = await startServer(options);
    const { heard } = await join(connectPusher(port), 'news');
    const redis = new Redis(redisUrl);
    onTestFinished(() => redis.disconnect());

    for (const text of ['{', '{"type":"event"}', '{}'])
      await redis.publish(`${options.prefix}broadcast:v1:{app}`, text);
    await broadcasterFor(options).broadcast(['news'], 'tick', {});

    await expect.poll(() => heard).toHaveLength(1);
    expect(logger.warn).toHaveBeenCalledTimes(3);
  });
});

describe.skipIf(!has.redisBinary)('when Redis goes away', () => {
  it('events and presence come back with it, without those who left meanwhile', async () => {
    const redis = await ownRedis();
    const options = { redis: redis.url };
    const [a, b] = [await startServer(options), await startServer(options)];
    const news = await join(connectPusher(a.port), 'news');
    const [ann, , eve] = await Promise.all(
      [
        ['ann', a],
        ['bob', b],
        ['eve', b],
      ].map(([id, { port }]) => join(connectPusher(port, signAs(id)), 'presence-room')),
    );
    await expect.poll(ann.memberIds).toEqual(['ann', 'bob', 'eve']);

    await redis.stop('SIGKILL');
    eve.channel.pusher.disconnect();
    await expect.poll(() => a.logger.error).toHaveBeenCalled();
    await redis.start();

    await expect.poll(ann.memberIds).toEqual(['ann', 'bob']);
    await broadcasterFor(options).broadcast(['news'], 'back', {});
    await expect.poll(() => news.heard).toEqual([['back', {}]]);
  });

  it('a server starts without it, refuses presence, and admits the client once it is there', async () => {
    const redis = await ownRedis();
    await redis.stop();
    const { port } = await startServer({ redis: redis.url, timeout: '1s' });
    const channel = connectPusher(port).subscribe('presence-room');
    expect(await new Promise((resolve) => channel.bind('pusher:subscription_error', resolve))).toMatchObject({
      status: 503,
    });

    await redis.start();

    await expect.poll(() => channel.members.count).toBe(1);
  });

  it('a server still closes', async () => {
    const redis = await ownRedis();
    const { child, port } = await forkServer({ redis: redis.url });
    await (await connectRaw(port)).subscribe('presence-room');

    await redis.stop('SIGKILL');
    child.disconnect();

    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('a broadcast fails in time, and is not sent late', async () => {
    const redis = await ownRedis();
    await redis.stop();
    const broadcaster = broadcasterFor({ redis: redis.url, timeout: '1s' });
    await expect(broadcaster.broadcast(['news'], 'lost', {})).rejects.toMatchObject({ code: 'E_BROADCAST_FAILED' });

    await redis.start();
    await expect.poll(() => broadcaster.broadcast(['news'], 'sent', {})).toBeUndefined();

    const probe = new Redis(redis.url);
    onTestFinished(() => probe.disconnect());
    expect(await probe.info('commandstats')).toContain('cmdstat_publish:calls=1,');
  });

  it('no password reaches an error or the log', async () => {
    const guarded = await ownRedis({ requirepass: 'right-password' });
    for (const port of [guarded.port, await freePort()]) {
      const logger = recordingLogger();
      const broadcaster = broadcasterFor(
        { redis: `redis://:wrong-password@${host}:${port}`, timeout: '500ms' },
        logger,
      );
      const error = await broadcaster.broadcast(['news'], 'tick', {}).catch((reason) => reason);
      await expect.poll(() => logger.error).toHaveBeenCalledOnce();
      expect(error.message).toContain(`${host}:${port}`);
      expect(inspect([error, logger.error.mock.calls], { depth: 10 })).not.toContain('wrong-password');
    }
  });
});
