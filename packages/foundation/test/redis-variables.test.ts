import { inspect } from 'node:util';
import { job } from '@keelson/foundation';
import { askRedis, createCertificate, has, startRedisCluster, startSentinel } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeApp } from './support/apps.js';

const ON_REDIS = { QUEUE_CONNECTION: 'redis', CACHE_STORE: 'redis', BROADCAST_CONNECTION: 'redis' };
const REDIS_URL = 'redis://127.0.0.1:1';

class Note extends job('note', {}) {
  handle() {}
}

async function useAll(env) {
  const { app } = makeApp({ env: { ...ON_REDIS, ...env } });
  await app.boot();
  await app.cache.put('a', 1, '1m');
  await app.queue.push(new Note({}));
  await app.broadcast.broadcast(['news'], 'note', {});
  expect([await app.cache.get('a'), await app.queue.size()]).toEqual([1, 1]);
}

async function settingsFrom(env) {
  const { app } = makeApp({ env: { REDIS_URL, ...env } });
  await app.boot();
  return app.config.get('queue.connections.redis');
}

describe.skipIf(!has.redisBinary)('the queue, the cache and broadcasts', () => {
  it('reach a primary through sentinels, with TLS from files and from text, under one prefix', async () => {
    const certificate = createCertificate('DNS:redis.test,IP:127.0.0.1');
    onTestFinished(certificate.remove);
    const group = await startSentinel({}, { certificate, password: 'one', sentinelPassword: 'two' });
    onTestFinished(group.destroy);

    await useAll({
      REDIS_URL: group.connection.url,
      REDIS_SENTINELS: group.connection.sentinels.join(', '),
      REDIS_TLS_CA: certificate.certFile,
      REDIS_TLS_CERT: certificate.cert,
      REDIS_TLS_KEY: certificate.keyFile,
      REDIS_TLS_SERVERNAME: 'redis.test',
      REDIS_KEY_PREFIX: 'shop',
    });

    const keys = await askRedis(group.primary, ['keys', '*'], { certificate });
    expect(new Set(keys.map((key) => key.split(':')[0]))).toEqual(new Set(['shop', '{shop}']));
  });

  it('reach a cluster through one node, or through another where that is down', async () => {
    const cluster = await startRedisCluster();
    onTestFinished(cluster.destroy);
    await useAll({ REDIS_URL: cluster.url, REDIS_CLUSTER: 'true' });
    await cluster.nodes[0].stop('SIGKILL');
    const survivor = cluster.nodes[1];
    const { app } = makeApp({ env: { ...ON_REDIS, REDIS_URL: cluster.url, REDIS_CLUSTER: survivor.url } });
    await app.boot();
    const owners = await Promise.all(['a', 'b', 'c'].map(cluster.ownerOf));
    const tag = ['a', 'b', 'c'][owners.indexOf(survivor)];
    expect(await app.cache.increment(`{${tag}}`)).toBe(1);
  });
});

describe('the variables', () => {
  it.each(['redis', 'predis', 'false', ''])('describe one server with REDIS_CLUSTER=%s', async (REDIS_CLUSTER) => {
    expect(await settingsFrom({ REDIS_CLUSTER, REDIS_PREFIX: 'laravel_' })).toEqual({
      driver: 'redis',
      url: REDIS_URL,
    });
  });

  it.each([
    [{ REDIS_CLUSTER: 'perhaps' }, 'REDIS_CLUSTER'],
    [{ REDIS_TLS_KEY: 'half-a-secret' }, 'REDIS_TLS_KEY is not PEM'],
  ])('are refused by name: %j', async (env, words) => {
    const error = await settingsFrom(env).catch((reason) => reason);
    expect(error.message).toContain(words);
    expect(inspect(error)).not.toContain('half-a-secret');
  });
});
