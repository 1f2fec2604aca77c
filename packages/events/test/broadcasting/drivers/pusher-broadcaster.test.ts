import { BroadcastManager } from '@keelson/events/broadcasting';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { credentials } from '../../support/clients.js';

// The limit holds only for Pusher's own hosts, which a test must not call.
const request = vi.hoisted(() => vi.fn(async () => new Response('{"users":[]}')));
vi.mock('pusher', () => ({
  default: class {
    trigger = request;
    get = request;
  },
}));
beforeEach(() => void request.mockClear());

const managerAt = (place) =>
  new BroadcastManager({ default: 'main', connections: { main: { driver: 'pusher', ...credentials, ...place } } });
const nameOf = (length: number): string => 'presence-'.padEnd(length, 'a');

describe("a channel's name", () => {
  it.each([{ cluster: 'eu' }, { host: 'api-eu.pusher.com' }])('ends at 164 characters for %j', async (place) => {
    const broadcaster = managerAt(place);
    const refusal = { code: 'E_INVALID_CHANNEL', message: expect.stringContaining('Pusher allows 164') };
    await expect(broadcaster.broadcast(['news', nameOf(165)], 'tick', {})).rejects.toMatchObject(refusal);
    await expect(broadcaster.presenceChannel('a'.repeat(156)).members()).rejects.toMatchObject(refusal);
    expect(request).not.toHaveBeenCalled();

    await broadcaster.broadcast([nameOf(164)], 'tick', {});
    expect(request).toHaveBeenCalledOnce();
  });

  it('that is too long is refused when it is checked, before anything is queued', () => {
    expect(() => managerAt({ cluster: 'eu' }).check([nameOf(165)], 'tick', {})).toThrow('Pusher allows 164');
  });

  it('may have 200 on another server with the same API', async () => {
    await managerAt({ host: '127.0.0.1' }).broadcast([nameOf(200)], 'tick', {});
    expect(request).toHaveBeenCalledOnce();
  });
});
