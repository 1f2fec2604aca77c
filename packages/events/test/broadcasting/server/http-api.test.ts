import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connectRaw, host, sdkFor, startServer } from '../../support/clients.js';

const path = '/apps/app/events';
const body = JSON.stringify({ name: 'tick', channel: 'news', data: '{}' });

function signedQuery(port: number, signedBody: string | undefined, secondsOff = 0) {
  const now = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + secondsOff * 1_000);
  onTestFinished(() => now.mockRestore());
  const query = sdkFor(port).createSignedQueryString({ method: 'POST', path, body: signedBody });
  now.mockRestore();
  return query;
}

async function post(port: number, query: string, sent = body, to = path) {
  const response = await fetch(`http://${host}:${port}${to}?${query}`, { method: 'POST', body: sent });
  return { status: response.status, ...(await response.json()) };
}

describe('the HTTP API', () => {
  it.each([
    [0, 200],
    [-500, 200],
    [500, 200],
    [-700, 401],
    [700, 401],
  ])('answers a timestamp that is %i s off with %i', async (secondsOff, status) => {
    const { port } = await startServer();
    expect(await post(port, signedQuery(port, body, secondsOff))).toMatchObject({ status });
  });

  it('refuses a call whose body, path or query is not what was signed, and sends nothing', async () => {
    const { port } = await startServer();
    const reader = await connectRaw(port);
    await reader.subscribe('news');
    const query = signedQuery(port, body);

    const answers = [
      await post(port, query, body.replace('{}', '[]')),
      await post(port, signedQuery(port, undefined)),
      await post(port, query, body, '/apps/app/batch_events'),
      await post(port, `${query}&extra=1`),
      await post(port, query.slice(0, -1)),
      await post(port, ''),
    ];

    expect(answers.map(({ status }) => status)).toEqual([401, 401, 401, 401, 401, 401]);
    expect(answers[0].error).toContain('body_md5');
    await reader.settle();
    expect(reader.named('tick')).toEqual([]);
  });

  it.each([
    ['is not JSON', '{', 400],
    ['has no channel', { name: 'a', data: '{}' }, 400],
    ['has 101 channels', { name: 'a', data: '{}', channels: Array.from({ length: 101 }, (_, n) => `c${n}`) }, 400],
    ['has a bad channel', { name: 'a', data: '{}', channel: 'a b' }, 400],
    ['has a reserved name', { name: 'pusher:error', data: '{}', channel: 'a' }, 400],
    ['has data that is no string', { name: 'a', data: {}, channel: 'a' }, 400],
    ['has a bad socket id', { name: 'a', data: '{}', channel: 'a', socket_id: 'x' }, 400],
    ['has too much data', { name: 'a', data: 'x'.repeat(102_401), channel: 'a' }, 413],
    ['is too large', 'x'.repeat(2_100_000), 413],
  ])('refuses an event that %s', async (_, event, status) => {
    const { port } = await startServer();
    const text = typeof event === 'string' ? event : JSON.stringify(event);
    expect(await post(port, signedQuery(port, text), text)).toEqual({ status, error: expect.any(String) });
  });

  it('sends nothing of a batch that has a bad event', async () => {
    const { port } = await startServer();
    const reader = await connectRaw(port);
    await reader.subscribe('news');

    const batch = ['news', 'not a name'].map((channel) => ({ channel, name: 'tick', data: {} }));
    await expect(sdkFor(port).triggerBatch(batch)).rejects.toMatchObject({ status: 400 });

    await reader.settle();
    expect(reader.named('tick')).toEqual([]);
  });

  it('answers 404 for another application or route, and 400 for the users of a public channel', async () => {
    const { port } = await startServer();
    await expect(sdkFor(port, { appId: 'other' }).get({ path: '/channels' })).rejects.toMatchObject({ status: 404 });
    await expect(sdkFor(port).get({ path: '/nothing' })).rejects.toMatchObject({ status: 404 });
    await expect(sdkFor(port).get({ path: '/channels/news/users' })).rejects.toMatchObject({ status: 400 });
  });
});
