import { askRedis, has, startRedis } from '@test/support';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connectPusher } from '../../packages/events/test/support/clients.js';
import { errorsOf, owned, usersOf } from './users.js';

describe.skipIf(!has.redisBinary)('applications in different databases', () => {
  it("hear neither each other's events nor their members, and count only their own sockets", async () => {
    const { url } = await owned(startRedis());
    const [a, b] = [usersOf({ url }, 'same'), usersOf({ url: `${url}/2` }, 'same')];
    const [onA, onB] = [await a.listen(), await b.listen()];
    const ann = await onA.enter('ann');
    expect(await onB.channels()).toEqual(['news']);
    const bob = await onB.enter('bob');
    const annToo = await onB.enter('ann');
    await onA.enter('eve');
    annToo.channel.pusher.disconnect();
    await expect.poll(bob.memberIds).toEqual(['bob']);

    for (const [n, users] of [a, b, a, b].entries()) await users.tell(n);

    await expect.poll(onA.heard).toEqual([0, 2]);
    await expect.poll(onB.heard).toEqual([1, 3]);
    expect(ann.heard.map(([event, { id }]) => [event, id])).toEqual([['pusher:member_added', 'eve']]);
  });

  it('still hear their own processes that send no database number', async () => {
    const server = await owned(startRedis());
    const sockets = await usersOf({ url: `${server.url}/2` }, 'app:').listen();
    const notice = { type: 'event', message: { channels: ['news'], event: 'note', data: '{"n":1}' } };
    await askRedis(server, ['publish', 'app:broadcast:v1:{app}', JSON.stringify(notice)]);
    await expect.poll(sockets.heard).toEqual([1]);
  });

  it('get an error for one that the server lacks, and never database 0', async () => {
    const server = await owned(startRedis({ databases: '1' }));
    for (const error of await errorsOf(usersOf({ url: `${server.url}/3`, timeout: '1h' })))
      expect(error).toMatchObject({ message: expect.stringContaining('database 3'), hint: expect.any(String) });
    expect(await askRedis(server, ['dbsize'])).toBe(0);
    expect(await askRedis(server, ['info', 'commandstats'])).not.toContain('publish');
  });
});

describe.skipIf(!has.redisBinary)('a full Redis', () => {
  it('refuses values, and still gives locks, limits and broadcasts', async () => {
    const server = await owned(startRedis({ maxmemory: '1', 'maxmemory-policy': 'noeviction' }));
    const users = usersOf({ url: server.url });
    const { cache } = users;
    for (const write of [() => cache.put('a', 1, '1m'), () => cache.add('a', 1, '1m'), () => cache.increment('a')])
      await expect(write()).rejects.toMatchObject({ hint: expect.stringContaining('Redis is full') });

    const lock = cache.lock('a', '1m');
    expect([await lock.acquire(), await cache.lock('a', '1m').acquire()]).toEqual([true, false]);
    expect([await lock.extend(), await lock.release(), await lock.acquire()]).toEqual([true, true, true]);

    const attempt = () => cache.limiter.attempt('a', 2, '1m');
    const attempts = [await attempt(), await attempt(), await attempt()];
    expect(attempts.map(({ allowed }) => allowed)).toEqual([true, true, false]);
    for (const key of await askRedis(server, ['keys', '*']))
      expect(await askRedis(server, ['pttl', key])).toBeGreaterThan(0);

    const sockets = await users.listen();
    await users.tell(1);
    await expect.poll(sockets.heard).toEqual([1]);
    expect(users.logger.warn).not.toHaveBeenCalled();
  });
});

describe.skipIf(!has.redisBinary)('a user with an ACL', () => {
  async function restricted(rules: string) {
    const server = await owned(startRedis());
    await askRedis(server, ['acl', 'setuser', 'app', 'on', '>secret', ...rules.split(' ')]);
    return { server, users: usersOf({ url: server.url.replace('//', '//app:secret@') }, 'app') };
  }

  it('needs no INFO, ROLE or other dangerous command', async () => {
    const warn = vi.spyOn(console, 'warn');
    onTestFinished(() => warn.mockRestore());
    const { users } = await restricted('~* &* +@all -@dangerous');
    const sockets = await users.listen();
    users.work();
    await Promise.all(users.writes());
    await users.cache.flush();

    await expect.poll(() => [users.ran, sockets.heard()]).toEqual([[1], [1]]);
    expect([warn.mock.calls, users.logger.error.mock.calls]).toEqual([[], []]);
  });

  it('can broadcast with nothing but PUBLISH', async () => {
    const { server, users } = await restricted('&* +publish');
    const sockets = await usersOf({ url: server.url }, 'app').listen();
    await users.tell(1);
    await expect.poll(sockets.heard).toEqual([1]);
  });

  it('is told that it lacks channels, and leaves no member behind', async () => {
    const { server, users } = await restricted('~* resetchannels +@all');
    const hint = expect.stringContaining('allchannels');
    await expect(users.tell(1)).rejects.toMatchObject({ code: 'E_BROADCAST_FAILED', hint });

    const { port } = await users.listen();
    expect(users.logger.warn.mock.calls[0][0].err).toMatchObject({ hint });
    const channel = connectPusher(port).subscribe('presence-room');
    await new Promise((resolve) => channel.bind('pusher:subscription_error', resolve));

    expect(await usersOf({ url: server.url }, 'app').broadcast.presenceChannel('room').members()).toEqual([]);
    expect(await askRedis(server, ['dbsize'])).toBe(0);
  });

  it.each(['get', 'set', 'del', 'pttl', 'pexpire', 'incrby', 'renamenx'])(
    'without %s leaves no lock or limit that never expires',
    async (command) => {
      const { server, users } = await restricted(`~* +@all -${command}`);
      const attempt = () => users.cache.limiter.attempt('a', 5, '1m');
      const hints = [];
      for (const use of [attempt, attempt, () => users.cache.lock('a', '1m').acquire()])
        await use().catch(({ hint }) => hints.push(hint));

      expect(hints.filter((hint) => !hint?.includes('ACL'))).toEqual([]);
      const keys = await askRedis<string[]>(server, ['keys', '*']);
      expect(await Promise.all(keys.map((key) => askRedis(server, ['pttl', key])))).not.toContain(-1);
    },
  );
});
