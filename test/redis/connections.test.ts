import { RedisLink } from '@keelson/contracts/runtime';
import { askRedis, freePort, has, startFaultProxy, startRedis, startRedisCluster } from '@test/support';
import { Redis } from 'ioredis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { errorsOf, expectToBeHeard, owned, upTo, usersOf } from './users.js';

async function startProxy(target = 0) {
  const proxy = await startFaultProxy(target);
  onTestFinished(() => proxy.close());
  return Object.assign(proxy, { url: `redis://127.0.0.1:${proxy.port}` });
}

/** An address that leads to one server. `demote` makes it lead to another, and leaves the open connections alone. */
async function movableAddress() {
  const [first, second] = await Promise.all([owned(startRedis()), owned(startRedis())]);
  const proxy = await startProxy(first.port);
  const demote = async (): Promise<void> => {
    proxy.target = second.port;
    await askRedis(first, ['replicaof', '127.0.0.1', second.port]);
  };
  return { first, second, proxy, demote };
}

const subscribersOn = async (server): Promise<number> =>
  (await askRedis(server, ['client', 'list', 'type', 'pubsub'])).split('\n').filter(Boolean).length;

describe.skipIf(!has.redisBinary)('a server that has been demoted', () => {
  it('has the writes that it turns away sent to the new primary, once and in order', async () => {
    const { second, proxy, demote } = await movableAddress();
    const [users, there] = [usersOf({ url: proxy.url }, 'app'), usersOf({ url: second.url }, 'app')];
    const sockets = await there.listen();
    await Promise.all(users.writes());

    await demote();
    const counts = await Promise.all(upTo(20).map(() => users.cache.increment('n')));
    await Promise.all([...upTo(20).map(users.tell), ...upTo(20).map(users.push)]);

    expect(counts).toEqual(upTo(20).map((n) => n + 1));
    await expect.poll(sockets.heard).toEqual(upTo(20));
    there.work();
    await expect.poll(() => there.ran.toSorted((a, b) => a - b)).toEqual(upTo(20));
  });

  it('is left by readers and subscribers, which it would go on serving', async () => {
    const { first, second, proxy } = await movableAddress();
    const users = usersOf({ url: proxy.url, timeout: '2s', poll: '1h' }, 'app');
    const there = usersOf({ url: second.url }, 'app');
    const sockets = await users.listen();
    users.work();
    await users.cache.put('a', 'old', '1m');
    await there.cache.put('a', 'new', '1m');
    await expect.poll(() => subscribersOn(first)).toBe(2);

    // It follows a server that has nothing to send it, so that only a new connection sees what is new.
    const nowhere = await startProxy(second.port);
    nowhere.silence();
    proxy.target = second.port;
    await askRedis(first, ['replicaof', '127.0.0.1', nowhere.port]);

    await expect.poll(() => users.cache.get('a')).toBe('new');
    await expect.poll(() => subscribersOn(second)).toBe(2);
    await expectToBeHeard(there, sockets, 1);
    await there.push(1);
    await expect.poll(() => users.ran).toEqual([1]);
  });

  it('fails writes in time while the address still leads to it, and they are not sent late', async () => {
    const { first, second, proxy, demote } = await movableAddress();
    const users = usersOf({ url: proxy.url, timeout: '1s' });
    await expect.poll(() => Promise.all([users.cache.get('a'), users.queue.size(), users.tell(0)])).toBeDefined();
    await demote();
    proxy.target = first.port;

    for (const error of await errorsOf(users)) expect(error.hint).toContain('address of the primary');

    proxy.target = second.port;
    await expect.poll(() => users.queue.size()).toBe(0);
    await expect.poll(() => users.cache.has('a')).toBe(false);
  });

  it('can still be read by a cache that was pointed at a replica', async () => {
    const { first, second, demote } = await movableAddress();
    await demote();
    await usersOf({ url: second.url }, 'app').cache.put('a', 1, '1m');
    const { cache } = usersOf({ url: first.url }, 'app');
    await expect.poll(() => cache.get('a')).toBe(1);
  });
});

describe.skipIf(!has.redisBinary).each(['a server', 'a cluster'])('a connection to %s', (kind) => {
  /** The cluster is one node that tells of itself by the proxy's port. */
  async function behindProxy() {
    const proxy = await startProxy();
    const cluster = kind === 'a cluster';
    const announced = { 'cluster-announce-ip': '127.0.0.1', 'cluster-announce-port': String(proxy.port) };
    const bus = await freePort();
    const server = await owned(
      startRedis(cluster ? { 'cluster-enabled': 'yes', 'cluster-port': `${bus}`, ...announced } : {}),
    );
    proxy.target = server.port;
    if (cluster) {
      await askRedis(server, ['cluster', 'addslotsrange', 0, 16_383]);
      await expect.poll(() => askRedis(server, ['cluster', 'info'])).toContain('cluster_state:ok');
    }
    return { server, proxy, connection: { url: proxy.url, cluster, timeout: '2s' } };
  }

  it('that is silent from its start is replaced, and what waited for it is not sent late', async () => {
    const { server, proxy, connection } = await behindProxy();
    const resume = proxy.silence();
    const users = usersOf(connection);
    const errors = await errorsOf(users);
    expect(errors.map(({ code }) => code)).toEqual(['E_CACHE_FAILED', 'E_QUEUE_FAILED', 'E_BROADCAST_FAILED']);

    resume();

    await expect.poll(() => users.cache.has('a')).toBe(false);
    await expect.poll(() => users.queue.size()).toBe(0);
    await expect.poll(() => users.tell(2)).toBeUndefined();
    expect(await askRedis(server, ['info', 'commandstats'])).toContain('cmdstat_publish:calls=1,');
  });

  it('that falls silent under a subscriber is replaced', async () => {
    const { server, proxy, connection } = await behindProxy();
    const users = usersOf({ ...connection, poll: '1h', presenceTimeout: '1h' }, 'app');
    const sockets = await users.listen();
    users.work();
    await expect.poll(() => subscribersOn(server)).toBe(2);

    proxy.abandon();

    const other = usersOf(connection, 'app');
    await expectToBeHeard(other, sockets, 1);
    await other.push(1);
    await expect.poll(() => users.ran).toEqual([1]);
  });

  it('that is silent is closed, and none is left open', async () => {
    const { proxy, connection } = await behindProxy();
    const users = usersOf(connection);
    await users.listen();
    await Promise.all(users.writes());
    proxy.abandon();

    await Promise.all([users.cache.close(), users.queue.close(), users.broadcast.close()]);

    await expect.poll(() => proxy.connections).toBe(0);
  });
});

describe.skipIf(!has.redisBinary)('a command whose reply is lost', () => {
  it('is not sent again to a node, while the rest of the cluster stays connected', async () => {
    const cluster = await owned(startRedisCluster());
    const owner = await cluster.ownerOf('app');
    const proxy = await startProxy(owner.port);
    await askRedis(owner, ['config', 'set', 'cluster-announce-port', proxy.port]);
    for (const node of cluster.nodes)
      await expect.poll(async () => (await askRedis(node, ['cluster', 'slots'])).flat(2)).toContain(proxy.port);
    const { cache } = usersOf(cluster.connection);
    await Promise.all(['{app}n', ...upTo(10)].map((key) => cache.increment(`${key}`)));

    void proxy.loseReply((request) => request.includes('evalsha'));
    await expect(cache.increment('{app}n')).rejects.toMatchObject({ code: 'E_CACHE_FAILED' });

    await expect.poll(() => cache.get('{app}n')).toBe(2);
  });

  it('is not sent again by a client that the caller built', async () => {
    const proxy = await startProxy((await owned(startRedis())).port);
    const user = { name: 'a test', configCode: 'E_CONFIG', failureCode: 'E_FAILED' };
    const link = new RedisLink(
      { url: proxy.url },
      { ...user, create: async (url, options) => new Redis(url, options) },
    );
    onTestFinished(() => link.close());

    void proxy.loseReply((request) => request.includes('incr'));
    await expect(link.run((redis) => redis.incr('n'))).rejects.toThrow('the connection was lost');

    expect(await link.run((redis) => redis.get('n'))).toBe('1');
  });
});

describe.skipIf(!has.redisBinary)('a command that has spent most of its time waiting for the connection', () => {
  it('does not take the new connection with it when it runs out of time', async () => {
    const proxy = await startProxy((await owned(startRedis())).port);
    const user = { name: 'a test', configCode: 'E_CONFIG', failureCode: 'E_FAILED' };
    const link = new RedisLink<Redis>({ url: proxy.url, timeout: '3s' }, { ...user, load: () => import('ioredis') });
    onTestFinished(() => link.close());
    const resume = proxy.silence();
    const early = link.run((redis) => redis.blpop('nothing', 1.5));
    await new Promise((resolve) => setTimeout(resolve, 2_000));
    const late = link.run((redis) => redis.incr('n'));

    resume();

    await Promise.all([expect(early).rejects.toThrow('no answer'), expect(late).resolves.toBe(1)]);
  });
});
