import { Broadcaster, BroadcastManager, LOCAL_BROADCAST_QUEUE } from '@keelson/events/broadcasting';
import { has, redisUrl, uniqueName } from '@test/support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connectPusher, credentials, host, join, sdkFor } from '../support/clients.js';
import { recordingLogger } from '../support/logger.js';

function managerOn(connection: string, options = {}) {
  const connections = {
    local: { driver: 'local', ...credentials },
    redis: { driver: 'redis', url: redisUrl, prefix: `${uniqueName()}:`, ...credentials },
    pusher: { driver: 'pusher', host, port: 1, ...credentials },
    log: { driver: 'log' },
    pigeon: { driver: 'pigeon' },
  };
  const manager = new BroadcastManager({ default: connection, connections, ...options });
  onTestFinished(() => manager.close());
  return manager;
}

describe('connections', () => {
  it.each(has.redis ? ['local', 'redis'] : ['local'])('%s authorizes, serves and delivers', async (connection) => {
    const manager = managerOn(connection).channel('room.{id}', (user) => ({ name: user.name }));
    const { port } = await manager.server.listen({ port: 0, host });
    const client = connectPusher(port, (socketId, name) => manager.authorize({ id: 7, name: 'Ann' }, socketId, name));
    const [own, room] = [await join(client, 'private-room.1'), await join(client, 'presence-room.1')];

    await manager.privateChannel('room.1').broadcast('tick', 1);
    await manager.presenceChannel('room.1').whisper('typing', 2);

    await expect.poll(() => [own.heard, room.heard]).toEqual([[['tick', 1]], [['client-typing', 2]]]);
    expect(await manager.presenceChannel('room.1').members()).toEqual([{ id: '7', info: { name: 'Ann' } }]);
  });

  it('only local has a queue of its own, and only our drivers a server', () => {
    expect(managerOn('local').queue).toBe(LOCAL_BROADCAST_QUEUE);
    expect([managerOn('pusher').queue, managerOn('pusher').server]).toEqual([undefined, undefined]);
  });

  it('local warns, once, in a process that holds no sockets', async () => {
    const logger = recordingLogger();
    const manager = managerOn('local', { logger });
    await manager.broadcast(['a'], 'tick', {});
    await manager.broadcast(['a'], 'tick', {});
    expect(logger.warn.mock.calls).toEqual([[{ event: 'tick' }, expect.stringContaining('reach nobody')]]);
  });

  it('an unknown connection or driver is an error that lists the known ones', () => {
    const hinting = (hint: string) => expect.objectContaining({ code: 'E_BROADCAST_CONFIG', hint });
    expect(() => managerOn('constructor').connection()).toThrow(
      hinting('use one of: local, redis, pusher, log, pigeon.'),
    );
    expect(() => managerOn('pigeon').connection()).toThrow(hinting('use one of: local, redis, pusher, log.'));
  });

  it('extend adds a driver, which gets checked and encoded messages', async () => {
    const sent: unknown[] = [];
    class Pigeon extends Broadcaster {
      send = async (message) => void sent.push(message);
      members = async () => [];
    }
    await managerOn('pigeon')
      .extend('pigeon', () => new Pigeon())
      .broadcast(['a'], 'tick', { n: 1 });
    expect(sent).toEqual([{ channels: ['a'], event: 'tick', data: '{"n":1}' }]);
  });

  it("swap diverts broadcasts, under the real driver's limits, until it is undone", async () => {
    const manager = managerOn('local', { logger: recordingLogger() });
    const broadcast = vi.fn();
    const restore = manager.swap({ queue: false, broadcast });

    await manager.privateChannel('a').broadcast('tick', 1);
    await expect(manager.broadcast(['a b'], 'tick', 2)).rejects.toMatchObject({ code: 'E_INVALID_CHANNEL' });
    expect(manager.queue).toBe(false);
    restore();
    await manager.broadcast(['a'], 'tick', 3);

    expect(broadcast.mock.calls).toEqual([[['private-a'], 'tick', 1, undefined]]);
  });
});

describe('channel authorization', () => {
  const user = { id: 7 };
  const forbidden = { code: 'E_CHANNEL_FORBIDDEN', status: 403 };

  it('signs as the official SDK does', async () => {
    const manager = managerOn('pusher').channel('room', () => ({ name: 'Ånn' }));
    const member = { user_id: '7', user_info: { name: 'Ånn' } };
    expect(await manager.authorize(user, '1.2', 'private-room')).toEqual(
      sdkFor(1).authorizeChannel('1.2', 'private-room'),
    );
    expect(await manager.authorize(user, '1.2', 'presence-room')).toEqual(
      sdkFor(1).authorizeChannel('1.2', 'presence-room', member),
    );
  });

  it('gives the first rule that matches the user and the parameters', async () => {
    const [first, second] = [vi.fn(async () => false), vi.fn(() => true)];
    const manager = managerOn('local').channel('teams.{team}.orders.{id}', first).channel('teams.{a}.{b}.{c}', second);
    await expect(manager.authorize(user, '1.2', 'private-teams.red.orders.12')).rejects.toMatchObject(forbidden);
    expect(first.mock.calls).toEqual([[user, { team: 'red', id: '12' }]]);
    expect(second).not.toHaveBeenCalled();
  });

  it.each([
    'private-other',
    'private-orders.1.secret',
    'private-ordersX1',
    'private-orders.',
    'private-x.orders.1',
    'orders.1',
  ])('refuses %s, which no rule covers', async (name) => {
    const manager = managerOn('local').channel('orders.{id}', () => true);
    await expect(manager.authorize(user, '1.2', name)).rejects.toMatchObject(forbidden);
  });

  it.each([[false], [undefined], [null], ['false'], [1], [[]]])('refuses when the rule returns %o', async (verdict) => {
    const manager = managerOn('local').channel('a', () => verdict);
    await expect(manager.authorize(user, '1.2', 'private-a')).rejects.toMatchObject(forbidden);
  });

  it('refuses a guest without asking the rule', async () => {
    const manager = managerOn('local').channel('a', () => true);
    await expect(manager.authorize(undefined, '1.2', 'private-a')).rejects.toMatchObject(forbidden);
  });

  it.each([
    ['1.2:private-b', 'private-a'],
    ['1.2\n', 'private-a'],
    [1.2, 'private-a'],
    ['1.2', 'private-a:{}'],
    ['1.2', ['private-a']],
    ['1.2', undefined],
  ])('answers the socket %j and the channel %j with 400', async (socketId, name) => {
    const manager = managerOn('local').channel('{any}', () => true);
    await expect(manager.authorize(user, socketId, name)).rejects.toMatchObject({ status: 400 });
  });

  it('shows other members nothing that the rule did not return', async () => {
    const manager = managerOn('local', { userId: ({ email }) => email }).channel('a', () => true);
    const grant = await manager.authorize({ email: 'ann', password: 'x' }, '1.2', 'presence-a');
    expect(grant.channel_data).toBe('{"user_id":"ann","user_info":{}}');
  });

  it('says what is missing: a user id for presence, or keys to sign with', async () => {
    await expect(
      managerOn('local')
        .channel('a', () => true)
        .authorize({}, '1.2', 'presence-a'),
    ).rejects.toThrow('an id');
    await expect(
      managerOn('log')
        .channel('a', () => true)
        .authorize(user, '1.2', 'private-a'),
    ).rejects.toThrow('"key"');
  });

  it.each(['private-b', 'b.{', 'b.*', 'a'])('refuses the pattern %s, which could never apply', (pattern) => {
    const manager = managerOn('local').channel('a', () => true);
    expect(() => manager.channel(pattern, () => true)).toThrow(pattern);
  });
});
