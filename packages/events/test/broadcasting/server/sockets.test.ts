import { BroadcastServer, LocalBroadcaster } from '@keelson/events/broadcasting';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { connectPusher, connectRaw, credentials, host, signAs, startServer } from '../../support/clients.js';

describe('connecting', () => {
  it('tells a client with an unknown key to stay away', async () => {
    const { port } = await startServer();
    const client = connectPusher(port, undefined, 'another-key');
    const error = await new Promise((resolve) => client.connection.bind('error', resolve));
    expect(JSON.stringify(error)).toContain('4001');
    await expect.poll(() => client.connection.state).toBe('disconnected');
  });

  it('refuses a protocol that it does not speak', async () => {
    const { port } = await startServer();
    expect(await (await connectRaw(port, {}, 'protocol=3')).closed).toBe(4007);
  });

  it.each([
    ['https://app.example.com', true],
    ['http://localhost:3000', true],
    [undefined, true],
    ['https://example.com.other.test', false],
    ['https://notexample.com', false],
    ['http://app.example.com', false],
    ['null', false],
  ])('lets the origin %s in: %s', async (origin, isAllowed) => {
    const { port } = await startServer({ allowedOrigins: ['https://*.example.com', 'http://LocalHost:3000/'] });
    const { frames } = await connectRaw(port, { origin });
    expect(frames[0]).toMatchObject(isAllowed ? { event: 'pusher:connection_established' } : { data: { code: 4009 } });
  });

  it('asks a client past maxSockets to come back later', async () => {
    const { port } = await startServer({ maxSockets: 1 });
    await connectRaw(port);
    expect(await (await connectRaw(port)).closed).toBe(4100);
  });

  it('drops a client that does not answer a ping, and keeps one that does', async () => {
    const { port } = await startServer({ activityTimeout: '500ms' });
    const alive = await connectRaw(port);
    const silent = await connectRaw(port, { autoPong: false });
    await silent.closed;
    await alive.settle();
    expect(alive.socket.readyState).toBe(WebSocket.OPEN);
  });
});

describe('a bad frame', () => {
  it.each([
    ['is not JSON', 'hello {', 1007],
    ['is JSON but no object', 'null', 1007],
    ['has no event', '{"event":7}', 1007],
    ['is binary', Buffer.from([0xff, 0]), 1007],
    ['is too large', JSON.stringify({ event: 'client-x', data: 'x'.repeat(20_000) }), 1009],
  ])('that %s costs only its own connection', async (_, frame, code) => {
    const { server, port, logger } = await startServer();
    const [bad, good] = [await connectRaw(port), await connectRaw(port)];
    await good.subscribe('news');

    bad.socket.send(frame);

    expect(await bad.closed).toBe(code);
    await new LocalBroadcaster({ server }).broadcast(['news'], 'still-here', {});
    await expect.poll(() => good.named('still-here')).toHaveLength(1);
    expect(logger.error).not.toHaveBeenCalled();
  });

  it('of any shape gets an answer or is ignored, and is never a fault of the server', async () => {
    const { port, logger } = await startServer();
    const client = await connectRaw(port);
    const channel = fc.oneof(fc.constantFrom('news', 'private-a', 'presence-a', '__proto__'), fc.jsonValue());
    const data = fc.oneof(fc.jsonValue(), fc.record({ channel, auth: fc.jsonValue(), channel_data: fc.jsonValue() }));
    const event = fc.constantFrom('pusher:subscribe', 'pusher:unsubscribe', 'pusher:signin', 'client-x', 'constructor');

    for (const frame of fc.sample(fc.record({ event, channel, data }), 500)) client.socket.send(JSON.stringify(frame));
    await client.settle();

    expect(logger.error).not.toHaveBeenCalled();
    const joined = client.named('pusher_internal:subscription_succeeded').map((frame) => frame.channel);
    expect(joined).toContain('news');
    expect(joined.filter((name) => /^(private|presence)-/.test(name))).toEqual([]);
  });
});

describe('subscribing', () => {
  it('refuses a signature that was made for another socket, channel or user', async () => {
    const { port } = await startServer();
    const client = await connectRaw(port);
    const sign = signAs('ann');
    client.send('pusher:subscribe', { channel: 'private-a' });
    client.send('pusher:subscribe', { channel: 'private-a', ...sign('1.1', 'private-a') });
    client.send('pusher:subscribe', { channel: 'private-a', ...sign(client.id, 'private-b') });
    const channel_data = '{"user_id":"bob"}';
    client.send('pusher:subscribe', { channel: 'presence-a', ...sign(client.id, 'presence-a'), channel_data });
    await client.settle();

    expect(client.named('pusher:error').map(({ data }) => data.code)).toEqual([4009, 4009, 4009, 4009]);
    expect(client.named('pusher_internal:subscription_succeeded')).toEqual([]);
  });

  it('twice delivers once, and unsubscribing ends it', async () => {
    const { server, port } = await startServer();
    const [client, watcher] = [await connectRaw(port), await connectRaw(port)];
    const local = new LocalBroadcaster({ server });
    await watcher.subscribe('presence-a', signAs('bob'));
    await client.subscribe('presence-a');
    await client.subscribe('presence-a');

    await local.broadcast(['presence-a'], 'tick', 1);
    client.send('pusher:unsubscribe', { channel: 'presence-a' });
    await client.settle();
    await local.broadcast(['presence-a'], 'tick', 2);
    await Promise.all([client.settle(), watcher.settle()]);

    expect(client.named('tick').map(({ data }) => data)).toEqual([1]);
    expect(watcher.named('pusher_internal:member_added')).toHaveLength(1);
    expect(watcher.named('pusher_internal:member_removed')).toHaveLength(1);
  });

  it('keeps a user id such as __proto__ as data', async () => {
    const { port } = await startServer();
    const client = await connectRaw(port);
    await client.subscribe('presence-a', signAs('__proto__'));
    expect(Object.entries(client.frames.at(-1).data.presence.hash)).toEqual([['__proto__', { name: '__proto__' }]]);
  });

  it('stops at maxChannelsPerSocket', async () => {
    const { port } = await startServer({ maxChannelsPerSocket: 1 });
    const client = await connectRaw(port);
    await client.subscribe('a');
    client.send('pusher:subscribe', { channel: 'b' });
    await client.subscribe('a');
    expect(client.named('pusher:subscription_error')).toMatchObject([{ channel: 'b', data: { status: 429 } }]);
  });
});

describe('client events', () => {
  it('need a private or presence channel that the sender is on', async () => {
    const { port } = await startServer();
    const [sender, reader] = [await connectRaw(port), await connectRaw(port)];
    await Promise.all([sender.subscribe('news'), reader.subscribe('news')]);
    await reader.subscribe('private-a');

    sender.send('client-x', {}, 'news');
    sender.send('client-x', {}, 'private-a');
    await sender.settle();
    await reader.settle();

    expect(sender.named('pusher:error').map(({ data }) => data.code)).toEqual([4301, 4301]);
    expect(reader.named('client-x')).toEqual([]);
  });

  it('are limited to 10 a second', async () => {
    const { port } = await startServer();
    const [sender, reader] = [await connectRaw(port), await connectRaw(port)];
    await Promise.all([sender.subscribe('private-a'), reader.subscribe('private-a')]);
    const now = vi.spyOn(performance, 'now').mockReturnValue(5_000);
    onTestFinished(() => now.mockRestore());

    for (let n = 1; n <= 12; n++) sender.send('client-x', n, 'private-a');
    await sender.settle();
    now.mockReturnValue(6_000);
    sender.send('client-x', 13, 'private-a');

    await expect
      .poll(() => reader.named('client-x').map(({ data }) => data))
      .toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13]);
    expect(sender.named('pusher:error').map(({ data }) => data.code)).toEqual([4301, 4301]);
  });
});

describe('delivering', () => {
  it('encodes a message once for all its readers', async () => {
    const { server, port } = await startServer();
    for (let n = 0; n < 5; n++) await (await connectRaw(port)).subscribe('news');
    const send = vi.spyOn(WebSocket.prototype, 'send');
    onTestFinished(() => send.mockRestore());

    await new LocalBroadcaster({ server }).broadcast(['news'], 'tick', {});

    const frames = send.mock.calls.map(([frame]) => frame);
    expect(frames).toHaveLength(5);
    expect(frames.every((frame) => Buffer.isBuffer(frame) && frame === frames[0])).toBe(true);
  });

  it('drops a reader that falls too far behind, and only that one', async () => {
    const { server, port, logger } = await startServer({ maxBufferedSize: 500_000 });
    const [slow, fast] = [await connectRaw(port), await connectRaw(port)];
    await Promise.all([slow.subscribe('news'), fast.subscribe('news')]);
    const local = new LocalBroadcaster({ server });
    slow.socket.pause();

    let sent = 0;
    for (; sent < 1_000 && logger.warn.mock.calls.length === 0; sent++) {
      const arrival = new Promise((resolve) => fast.socket.once('message', resolve));
      await local.broadcast(['news'], 'bulk', 'x'.repeat(100_000));
      await arrival;
    }
    slow.socket.resume();

    expect(await slow.closed).toBe(1006);
    expect(logger.warn.mock.calls).toMatchObject([[{ socketId: slow.id }, expect.stringContaining('behind')]]);
    expect(fast.named('bulk')).toHaveLength(sent);
  });
});

describe('the life of a server', () => {
  it('asks clients to reconnect when it closes, and does not wait for one that never answers', async () => {
    const { server, port } = await startServer();
    const [polite, deaf] = [await connectRaw(port), await connectRaw(port)];
    deaf.socket.pause();

    await Promise.all([server.close(), server.close()]);

    expect(await polite.closed).toBe(4101);
    await expect(server.listen({ port: 0, host })).rejects.toMatchObject({ code: 'E_BROADCAST_CLOSED' });
  });

  it('does not fail a request that broadcasts while the application drains', async () => {
    const { server, logger } = await startServer();
    await server.close();
    await new LocalBroadcaster({ server }).broadcast(['news'], 'late', {});
    expect(logger.info.mock.calls).toEqual([[{ event: 'late' }, expect.stringContaining('closed')]]);
  });

  it('can be closed while it starts', async () => {
    const server = new BroadcastServer(credentials);
    const refused = expect(server.listen({ port: 0, host })).rejects.toMatchObject({ code: 'E_BROADCAST_CLOSED' });
    await server.close();
    await refused;
  });

  it('names a port that is taken', async () => {
    const { port } = await startServer();
    await expect(startServer({}, port)).rejects.toMatchObject({
      code: 'E_BROADCAST_LISTEN',
      message: expect.stringContaining(String(port)),
    });
  });

  it.each([
    [{ secret: '' }, 'secret'],
    [{ key: undefined }, 'key'],
    [{ maxFrameSize: Number.NaN }, 'maxFrameSize'],
    [{ activityTimeout: 0 }, 'activityTimeout'],
    [{ allowedOrigins: ['example.com'] }, 'allowedOrigins'],
    [{ allowedOrigins: ['https://example.com/shop'] }, 'allowedOrigins'],
    [{ redis: 'localhost' }, 'Redis URL'],
  ])('refuses the setting %o', (options, name) => {
    expect(() => new BroadcastServer({ ...credentials, ...options })).toThrow(name);
  });
});
