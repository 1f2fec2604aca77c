import { has, redisUrl, uniqueName } from '@test/support';
import { describe, expect, it } from 'vitest';
import { connectEcho, connectPusher, join, sdkFor, signAs, startServer } from '../support/clients.js';

const topologies = {
  'one server': async () => {
    const only = await startServer();
    return { a: only, b: only, options: {} };
  },
  'two servers that share Redis': async () => {
    const options = { redis: redisUrl, prefix: `${uniqueName()}:` };
    return { a: await startServer(options), b: await startServer(options), options };
  },
};

for (const [topology, start] of Object.entries(topologies)) {
  describe.skipIf(topology.includes('Redis') && !has.redis)(`the real clients, against ${topology}`, () => {
    it.each(['news', 'private-orders.1', 'presence-room'])('hear what the SDK sends on %s, in order', async (name) => {
      const { a, b } = await start();
      const { heard } = await join(connectPusher(a.port), name);

      await sdkFor(b.port).trigger('elsewhere', 'other', {});
      await sdkFor(b.port).trigger(name, 'first', { text: 'żółć 🐢 "quoted"' });
      await sdkFor(b.port).triggerBatch([2, 3].map((n) => ({ channel: name, name: 'next', data: { n } })));

      await expect
        .poll(() => heard)
        .toEqual([
          ['first', { text: 'żółć 🐢 "quoted"' }],
          ['next', { n: 2 }],
          ['next', { n: 3 }],
        ]);
    });

    it('leave out the sender', async () => {
      const { a, b } = await start();
      const sender = connectPusher(a.port);
      const [own, other] = [await join(sender, 'news'), await join(connectPusher(b.port), 'news')];

      await sdkFor(b.port).trigger('news', 'to-others', {}, { socket_id: sender.connection.socket_id });
      await sdkFor(b.port).trigger('news', 'to-all', {});

      await expect.poll(() => other.heard.map(([event]) => event)).toEqual(['to-others', 'to-all']);
      await expect.poll(() => own.heard.map(([event]) => event)).toEqual(['to-all']);
    });

    it.each(['private-chat', 'presence-chat'])('whisper on %s to everyone but themselves', async (name) => {
      const { a, b } = await start();
      const bob = await join(connectPusher(b.port, signAs('bob')), name);
      const ann = await join(connectPusher(a.port, signAs('ann')), name);
      const whispers: unknown[] = [];
      bob.channel.bind('client-typing', (data, metadata) => whispers.push([data, metadata.user_id]));

      ann.channel.trigger('client-typing', { key: 'a' });

      await expect.poll(() => whispers).toEqual([[{ key: 'a' }, name === 'presence-chat' ? 'ann' : undefined]]);
      await sdkFor(a.port).trigger(name, 'last', {});
      await expect.poll(() => ann.heard).toEqual([['last', {}]]);
    });

    it.each(['private-orders.1', 'presence-room'])('are refused %s with a wrong signature', async (name) => {
      const { a, b } = await start();
      const client = connectPusher(a.port, signAs('ann', 'another-secret'));
      const heard: unknown[] = [];
      client.subscribe(name).bind_global((event, data) => heard.push([event, data.status]));
      const open = await join(client, 'news');
      await expect.poll(() => heard).toEqual([['pusher:subscription_error', 401]]);

      await sdkFor(b.port).trigger([name, 'news'], 'secret', {});

      await expect.poll(() => open.heard).toHaveLength(1);
      expect(heard).toHaveLength(1);
      await expect(sdkFor(b.port, { secret: 'another' }).trigger('news', 'x', {})).rejects.toMatchObject({
        status: 401,
      });
    });

    it('count one user in two tabs once, until the last tab closes', async () => {
      const { a, b } = await start();
      const bob = await join(connectPusher(a.port, signAs('bob')), 'presence-room');
      const tabs = [a, b, b].map(({ port }) => connectPusher(port, signAs('ann')));
      const rooms = await Promise.all(tabs.map((tab) => join(tab, 'presence-room')));
      const show = async () => {
        const params = { info: 'user_count,subscription_count' };
        return (await sdkFor(a.port).get({ path: '/channels/presence-room', params })).json();
      };
      expect(rooms.map((room) => room.memberIds())).toEqual(Array(3).fill(['ann', 'bob']));
      expect(await show()).toEqual({ occupied: true, user_count: 2, subscription_count: 4 });

      tabs[0].disconnect();
      tabs[1].unsubscribe('presence-room');
      await expect.poll(show).toEqual({ occupied: true, user_count: 2, subscription_count: 2 });
      tabs[2].disconnect();

      const ann = { id: 'ann', info: { name: 'ann' } };
      await expect
        .poll(() => bob.heard)
        .toEqual([
          ['pusher:member_added', ann],
          ['pusher:member_removed', ann],
        ]);
    });

    it('agree on the members when many join and leave at once', async () => {
      const { a, b } = await start();
      const ids = Array.from({ length: 12 }, (_, index) => `user-${String(index).padStart(2, '0')}`);
      const clients = ids.map((id, index) => connectPusher((index % 2 ? a : b).port, signAs(id)));
      const rooms = await Promise.all(clients.map((client) => join(client, 'presence-room')));
      await expect.poll(() => rooms.map((room) => room.memberIds())).toEqual(ids.map(() => ids));

      for (const client of clients.slice(4)) client.disconnect();

      await expect
        .poll(() => rooms.slice(0, 4).map((room) => room.memberIds()))
        .toEqual(Array(4).fill(ids.slice(0, 4)));
    });

    it('list channels and users through the SDK', async () => {
      const { a, b } = await start();
      await join(connectPusher(a.port, signAs('ann')), 'presence-room');
      await join(connectPusher(a.port), 'news');
      await join(connectPusher(b.port), 'news');
      const sdk = sdkFor(b.port);
      const get = async (path, params?) => (await sdk.get({ path, params })).json();

      expect(await get('/channels')).toEqual({ channels: { 'presence-room': {}, news: {} } });
      expect(await get('/channels', { filter_by_prefix: 'presence-', info: 'user_count' })).toEqual({
        channels: { 'presence-room': { user_count: 1 } },
      });
      expect(await get('/channels/empty')).toEqual({ occupied: false });
      expect(await get('/channels/presence-room/users')).toEqual({ users: [{ id: 'ann' }] });
      const info = 'subscription_count';
      expect(await (await sdk.trigger('news', 'x', {}, { info })).json()).toEqual({
        channels: { news: { subscription_count: 2 } },
      });
      expect(await (await sdk.triggerBatch([{ channel: 'news', name: 'x', data: {}, info }])).json()).toEqual({
        batch: [{ subscription_count: 2 }],
      });
    });

    it('reconnect and subscribe again after their server restarts', async () => {
      const { a, b, options } = await start();
      const client = connectPusher(a.port, signAs('ann'));
      const [orders, room] = [await join(client, 'private-orders.1'), await join(client, 'presence-room')];
      const firstId = client.connection.socket_id;

      await a.server.close();
      await startServer(options, a.port);
      await expect.poll(() => [orders.heard.length, room.heard.length]).toEqual([1, 1]);
      await sdkFor(b.port).trigger('private-orders.1', 'back', {});

      await expect.poll(() => orders.heard.at(-1)).toEqual(['back', {}]);
      expect(room.memberIds()).toEqual(['ann']);
      expect(client.connection.socket_id).not.toBe(firstId);
    });

    it('work through Echo: listen, private, join, whisper and error', async () => {
      const { a, b } = await start();
      const seen: unknown[] = [];
      const note = (what: string) => (data?: unknown) => seen.push([what, data]);
      const sees = (...entry: unknown[]) => expect.poll(() => seen.splice(0)).toEqual([entry]);
      const ann = connectEcho(a.port, signAs('ann'));

      ann.channel('news').subscribed(note('public')).listen('Published', note('published'));
      await sees('public', undefined);
      ann.private('orders.1').subscribed(note('private')).listen('OrderShipped', note('shipped'));
      await sees('private', undefined);
      const room = ann.join('room').here(note('here')).joining(note('joining')).leaving(note('leaving'));
      room.listenForWhisper('typing', note('typing'));
      await sees('here', [{ name: 'ann' }]);

      await sdkFor(b.port).trigger('news', 'Published', { id: 1 });
      await sees('published', { id: 1 });
      await sdkFor(b.port).trigger('private-orders.1', 'OrderShipped', { id: 2 });
      await sees('shipped', { id: 2 });

      const bob = connectEcho(b.port, signAs('bob'));
      await new Promise((resolve) => bob.join('room').here(resolve));
      await sees('joining', { name: 'bob' });
      bob.join('room').whisper('typing', { key: 'b' });
      await sees('typing', { key: 'b' });
      bob.leave('room');
      await sees('leaving', { name: 'bob' });

      connectEcho(b.port, signAs('eve', 'another-secret')).private('orders.1').error(note('error'));
      await sees('error', expect.objectContaining({ status: 401 }));
    });
  });
}
