import { BroadcastManager } from '@keelson/events/broadcasting';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { connectPusher, connectRaw, credentials, host, join, signAs, startServer } from '../../support/clients.js';

describe('frames from a member of a channel', () => {
  it('that are damaged or of any shape get short answers, and are never a fault of the server', async () => {
    const { port, logger } = await startServer({ maxClientEventsPerSecond: 10_000 });
    const watcher = await connectRaw(port);
    await watcher.subscribe('presence-a', signAs('watcher'));

    const nested = fc.nat(7000).map((depth) => '['.repeat(depth + 1) + ']'.repeat(depth + 1));
    const data = fc.oneof(
      fc.json(),
      nested,
      fc.constantFrom('1e999', '"\\ud800"', '{"toJSON":1,"__proto__":2}', '{"channel":"presence-a"}'),
    );
    const event = fc.constantFrom(
      'client-a',
      `client-${'a'.repeat(300)}`,
      'pusher:subscribe',
      'pusher:unsubscribe',
      'pusher_internal:member_added',
    );
    const whole = fc
      .tuple(event, data)
      .map(([name, text]) => `{"event":"${name}","channel":"presence-a","data":${text}}`);
    const damaged = fc
      .tuple(whole, fc.nat(90), fc.nat(255))
      .map(([text, at, byte]) => Buffer.from(text).fill(byte, at % text.length, (at % text.length) + 1));

    const closeCodes = new Set();
    for (const frames of fc.sample(fc.tuple(fc.array(whole, { minLength: 5 }), damaged), 60)) {
      const client = await connectRaw(port);
      await client.subscribe('presence-a');
      const before = client.frames.length;
      const sent = [...frames[0], frames[1]];
      for (const frame of sent) client.socket.send(frame, { binary: false });
      client.socket.close(1000);
      closeCodes.add(await client.closed);
      const answers = client.frames.slice(before);
      expect(answers.length).toBeLessThanOrEqual(2 * sent.length);
      expect(answers.filter((answer) => JSON.stringify(answer).length > 1000)).toEqual([]);
    }

    await watcher.settle();
    expect([...closeCodes].sort()).toEqual([1000, 1007]);
    expect(logger.error).not.toHaveBeenCalled();
    expect(watcher.named('client-a')).not.toEqual([]);
    expect(new Set(watcher.named('pusher_internal:member_added').map(({ data }) => data.user_id))).toEqual(
      new Set(['someone']),
    );
  });

  it('that are too large are logged with the limit', async () => {
    const { port, logger } = await startServer({ maxFrameSize: 100 });
    const client = await connectRaw(port);
    client.send('client-a', 'x'.repeat(100));
    await client.closed;
    expect(logger.warn).toHaveBeenCalledWith({ socketId: client.id, maxFrameSize: 100 }, expect.any(String));
  });
});

describe('a presence grant', () => {
  it('is given up to the very size that pusher-js can send back, and refused by name past it', async () => {
    const broadcast = new BroadcastManager({
      default: 'main',
      connections: { main: { driver: 'local', ...credentials, maxFrameSize: 500 } },
    });
    onTestFinished(() => broadcast.close());
    broadcast.channel('room', ({ length }) => ({ about: `"é${'x'.repeat(length)}` }));
    const { port } = await broadcast.server.listen({ port: 0, host });

    const largestGrant = async (socketId, channel, length = 500) =>
      broadcast.authorize({ id: 1, length }, socketId, channel).catch((error) => {
        if (error.code !== 'E_BROADCAST_TOO_LARGE') throw error;
        return largestGrant(socketId, channel, length - 1);
      });
    expect((await join(connectPusher(port, largestGrant), 'presence-room')).memberIds()).toEqual(['1']);
    await expect(broadcast.authorize({ id: 1, length: 500 }, '1.1', 'presence-room')).rejects.toThrow(
      'maxFrameSize is 500',
    );
  });
});
