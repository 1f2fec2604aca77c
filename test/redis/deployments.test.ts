import { once } from 'node:events';
import { createServer } from 'node:tls';
import { inspect } from 'node:util';
import {
  askRedis,
  clientTls,
  createCertificate,
  has,
  startRedis,
  startRedisCluster,
  startSentinel,
  uniqueName,
} from '@test/support';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { errorsOf, expectToBeHeard, owned, upTo, usersOf } from './users.js';

const password = 'data-secret';
const byName = (url: string): string => url.replace('127.0.0.1', 'localhost');
let certificate;
beforeAll(() => {
  certificate = createCertificate();
});
afterAll(() => certificate.remove());

const DEPLOYMENTS = {
  'a server with TLS': async () => {
    const server = await startRedis({}, { certificate, password });
    return {
      connection: { url: `${byName(server.url)}/3`, ...clientTls(certificate) },
      destroy: () => server.destroy(),
    };
  },
  Sentinel: () => startSentinel(),
  'Sentinel with TLS and two passwords': () => startSentinel({}, { certificate, password, sentinelPassword: 'other' }),
  'a cluster': () => startRedisCluster(),
  'a cluster with TLS and a password': () => startRedisCluster({}, { certificate, password }),
};

describe.skipIf(!has.redisBinary).each(Object.keys(DEPLOYMENTS))('%s', (name) => {
  let place;
  beforeAll(async () => {
    place = await DEPLOYMENTS[name]();
  });
  afterAll(() => place.destroy());

  it('serves the queue', async () => {
    const users = usersOf({ ...place.connection, poll: '1h' });
    users.work();
    for (const n of upTo(3)) {
      await users.push(n);
      await expect.poll(() => users.ran).toEqual(upTo(n + 1));
    }
    expect(users.logger.error).not.toHaveBeenCalled();
  });

  it('serves the cache, whose flush finds every value and no other', async () => {
    const [{ cache }, neighbour] = [usersOf(place.connection), usersOf(place.connection).cache];
    const values = () => Promise.all(upTo(50).map((n) => cache.get(`key ${n}`)));
    await Promise.all(upTo(50).map((n) => cache.put(`key ${n}`, n, '1m')));
    await neighbour.put('key 1', 'kept', '1m');
    expect(await values()).toEqual(upTo(50));
    expect(await cache.lock('a', '1m').acquire()).toBe(true);
    expect(await cache.limiter.attempt('a', 2, '1m')).toMatchObject({ remaining: 1 });

    await cache.flush();

    expect(new Set(await values())).toEqual(new Set([undefined]));
    expect(await neighbour.get('key 1')).toBe('kept');
    expect(await cache.lock('a', '1m').acquire()).toBe(false);
  });

  it('serves broadcasts in their order, presence and surveys over several servers', async () => {
    const prefix = uniqueName();
    const [a, b] = [usersOf(place.connection, prefix), usersOf(place.connection, prefix)];
    const [onA, onB] = [await a.listen(), await b.listen()];
    await Promise.all(upTo(50).map(a.tell));
    await expect.poll(onB.heard).toEqual(upTo(50));

    const [ann, bob] = [await onA.enter('ann'), await onB.enter('bob')];
    await expect.poll(ann.memberIds).toEqual(['ann', 'bob']);
    bob.channel.pusher.disconnect();
    await expect.poll(ann.memberIds).toEqual(['ann']);
    expect((await onB.channels()).sort()).toEqual(['news', 'presence-room']);
  });
});

describe.skipIf(!has.redisBinary)('TLS', () => {
  async function namesAskedFor(settings: (url: string) => object): Promise<Set<string>> {
    const names = new Set<string>();
    const server = createServer({ SNICallback: (name, done) => done(new Error(`${names.add(name)}`)) });
    await once(server.listen(0, 'localhost'), 'listening');
    onTestFinished(() => void server.close());
    const { cache } = usersOf(settings(`rediss://localhost:${server.address().port}`));
    cache.get('a').catch(() => undefined);
    await expect.poll(() => names.size).toBeGreaterThan(0);
    return names;
  }

  it.each([
    ['a server', (url) => ({ url }), 'localhost'],
    ['a node', (url) => ({ url, cluster: true }), 'localhost'],
    ['a sentinel', (url) => ({ url: 'redis://main', sentinels: [url] }), 'localhost'],
    ['the name that is given', (url) => ({ url, tls: { servername: 'redis.test' } }), 'redis.test'],
  ])('asks for %s by name', async (_, settings, name) => {
    expect(await namesAskedFor(settings)).toEqual(new Set([name]));
  });

  it('refuses a certificate that it has no reason to trust, and says what to set', async () => {
    const server = await owned(startRedis({}, { certificate }));
    for (const error of await errorsOf(usersOf({ url: server.url, timeout: '2s' })))
      expect(error).toMatchObject({
        message: expect.stringMatching(/self.signed/),
        hint: expect.stringMatching('tls.ca'),
      });
  });

  it("takes the URL's name for a cluster's nodes, which are known by address, and no other name", async () => {
    const named = createCertificate('DNS:localhost');
    onTestFinished(named.remove);
    const { connection } = await owned(startRedisCluster({}, { certificate: named }));
    const { cache } = usersOf({ ...connection, url: byName(connection.url) });
    expect(await Promise.all(upTo(20).map((n) => cache.increment(`key ${n}`)))).toEqual(Array(20).fill(1));
    await expect(usersOf({ ...connection, timeout: '2s' }).cache.get('a')).rejects.toThrow('altnames');
  });

  it('takes the given name for the primary that sentinels know by address', async () => {
    const named = createCertificate('DNS:redis.test');
    onTestFinished(named.remove);
    const { connection } = await owned(startSentinel({}, { certificate: named }));
    const users = usersOf({ ...connection, tls: { ...connection.tls, servername: 'redis.test' } });
    await Promise.all(users.writes());
    expect(await users.cache.get('a')).toBe(1);
  });
});

describe.skipIf(!has.redisBinary)('a failover', () => {
  /** Writes through all three users during `disturb`. Whatever was acknowledged must have happened, and nothing twice. */
  async function expectToCarryOn(connection, prefix, disturb) {
    const [users, other] = [usersOf(connection, prefix), usersOf(connection, prefix)];
    const sockets = await other.listen();
    const ann = await sockets.enter('ann');
    const [pushed, counted] = [[], []];
    let isOver = false;
    const writing = (async () => {
      for (let n = 0; !isOver; n++) {
        await users.push(n).then(() => pushed.push(n), String);
        await users.cache.increment(`{${prefix}}${n}`).then(() => counted.push(n), String);
        await new Promise((resolve) => setTimeout(resolve, 10));
      }
    })();
    await expect.poll(() => counted.length).toBeGreaterThan(2);
    await disturb().finally(() => {
      isOver = true;
    });
    await writing;

    await expect.poll(() => users.push(-1)).toBeDefined();
    other.work();
    await expect.poll(() => other.ran).toContain(-1);
    expect(other.ran).toEqual(expect.arrayContaining(pushed));
    expect(other.ran.filter((n) => n >= 0)).toEqual([...new Set(other.ran)].filter((n) => n >= 0));
    for (const n of counted) expect(await users.cache.get(`{${prefix}}${n}`)).toBe(1);
    await expectToBeHeard(users, sockets, 1);
    await (await users.listen()).enter('bob');
    await expect.poll(ann.memberIds).toEqual(['ann', 'bob']);
    await expect.poll(sockets.channels).toContain('news');
  }

  it('under Sentinel is followed, there and back', async () => {
    const group = await owned(startSentinel());
    await expectToCarryOn(group.connection, 'app', () => group.failover().then(group.failover));
  });

  it('in a cluster is followed', async () => {
    const cluster = await owned(startRedisCluster());
    // The broadcasts' keys have the appId as their tag, so this one node serves all three.
    await expectToCarryOn(cluster.connection, 'app', async () => cluster.failover(await cluster.ownerOf('app')));
  });

  it('in a cluster is survived by a client whose only listed node is then gone', async () => {
    const cluster = await owned(startRedisCluster());
    const first = await cluster.ownerOf('app');
    const users = usersOf({ url: first.url, cluster: true }, 'app');
    const sockets = await users.listen();
    await Promise.all(users.writes());

    await cluster.failover(first);
    await first.stop('SIGKILL');

    await expectToBeHeard(users, sockets, 2);
    await expect.poll(() => users.queue.size()).toBe(1);
    await expect.poll(() => users.cache.get('a')).toBe(1);
  });
});

describe.skipIf(!has.redisBinary)('sentinels', () => {
  it('are asked in turn, and again once they are back', async () => {
    const group = await owned(startSentinel());
    await Promise.all(group.sentinels.map((sentinel) => sentinel.stop('SIGKILL')));
    const users = usersOf({ ...group.connection, url: `${group.connection.url}/2`, timeout: '30s' });
    const writing = Promise.all(users.writes());
    await expect.poll(() => users.logger.error.mock.calls.length).toBeGreaterThanOrEqual(3);

    await group.sentinels[2].start();

    await writing;
    expect(await askRedis(group.primary, ['info', 'keyspace'])).toMatch(/^# Keyspace\s+db2:\S+\s*$/);
  });

  it('that refuse the password are named as the cause, without it', async () => {
    const { connection } = await owned(startSentinel({}, { sentinelPassword: 'right-secret' }));
    const sentinels = connection.sentinels.map((url) => url.replace('right', 'wrong'));
    const users = usersOf({ ...connection, sentinels, timeout: '2s' });
    const errors = await errorsOf(users);
    for (const error of errors) expect(error.message).toMatch(/sentinels.*WRONGPASS/);
    expect(inspect([errors, users.logger.error.mock.calls], { depth: 10 })).not.toContain('-secret');
  });
});

describe('a description that cannot be meant', () => {
  const url = 'redis://:secret@127.0.0.1:1';
  it.each([
    [{ url: `${url}/cache` }, 'malformed'],
    [{ url: `${url}?db=one` }, 'malformed'],
    [{ url: `${url}/2`, cluster: true }, 'a cluster has only 0'],
    [{ url, cluster: true, sentinels: [url] }, 'both'],
    [{ url, sentinels: [] }, '"sentinels"'],
    [{ url, sentinels: ['127.0.0.1:1'] }, '"sentinels"'],
    [{ url, cluster: 'yes' }, '"cluster"'],
    [{ url, tls: { ca: 'secret' } }, 'without TLS'],
  ])('is refused: %j', async (connection, words) => {
    const { cache, queue, broadcast } = usersOf(connection);
    const uses = {
      E_CACHE_CONFIG: async () => cache.get('a'),
      E_QUEUE_CONFIG: async () => queue.size(),
      E_BROADCAST_CONFIG: async () => broadcast.connection(),
    };
    for (const [code, use] of Object.entries(uses)) {
      const error = await use().catch((reason) => reason);
      expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
      expect(inspect(error)).not.toContain('secret');
    }
  });
});
