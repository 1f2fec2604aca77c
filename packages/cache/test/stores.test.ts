import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CacheManager, LockTimeoutError } from '@keelson/cache';
import { t } from '@keelson/serialize';
import { createDatabase, dialects, forkScript, has, redisUrl, startRedis, uniqueName } from '@test/support';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openCache } from './open-cache.js';

describe.each(['memory', ...dialects, ...(has.redis ? ['redis'] : [])])('the %s store', (kind) => {
  let place;
  beforeAll(async () => {
    place = dialects.includes(kind) ? await createDatabase(kind) : { url: kind === 'redis' ? redisUrl : kind };
  });
  afterAll(() => place.drop?.());
  const open = (prefix = uniqueName()) => {
    const { cache, close } = openCache(place.url, prefix);
    onTestFinished(close);
    return cache;
  };

  it('gives back a copy of any JSON, under any key', async () => {
    const cache = open();
    await fc.assert(
      fc.asyncProperty(
        fc.string({ unit: 'grapheme', minLength: 1 }),
        fc.jsonValue().map((value) => JSON.stringify([value, '\0'])),
        async (key, json) => {
          await cache.put(key, JSON.parse(json), '40d');
          (await cache.get(key)).pop();
          expect(JSON.stringify(await cache.get(key))).toBe(json);
        },
      ),
      { numRuns: 40 },
    );
  });

  it('tells null from nothing, and adds only where there is nothing', async () => {
    const cache = open();
    expect([
      await cache.get('a'),
      await cache.add('a', null, '1m'),
      await cache.add('a', 1, '1m'),
      await cache.get('a'),
      await cache.has('a'),
    ]).toEqual([undefined, true, false, null, true]);
    expect([await cache.forget('a'), await cache.forget('a')]).toEqual([true, false]);
  });

  it('refuses what would not come back equal, unless it has a type', async () => {
    const cache = open();
    for (const value of [{ at: new Date(0) }, new Map(), undefined, Number.NaN])
      await expect(cache.forever('a', value)).rejects.toMatchObject({ code: 'E_CACHE_VALUE' });
    await cache.forever('a', new Date(0), { type: t.dateTime() });
    expect(await cache.get('a', { type: t.dateTime() })).toEqual(new Date(0));
  });

  it('expires values, counters, locks and windows', async () => {
    const cache = open();
    const stale = cache.lock('lock', '50ms');
    await Promise.all([
      cache.put('a', 1, '50ms'),
      cache.put('b', 1, '50ms'),
      cache.put('n', 1, '50ms'),
      stale.acquire(),
      cache.limiter.attempt('k', 1, '50ms'),
    ]);
    await sleep(80);
    expect([
      await cache.get('a'),
      await cache.add('b', 2, '1m'),
      await cache.increment('n', 5),
      await stale.extend(),
    ]).toEqual([undefined, true, 5, false]);
    expect([
      (await cache.limiter.attempt('k', 1, '1m')).allowed,
      await cache.lock('lock', '1m').acquire(),
      await stale.release(),
    ]).toEqual([true, true, false]);
  });

  it('increments only integers, and never past what a number holds', async () => {
    const cache = open();
    await Promise.all([cache.forever('text', 'a'), cache.forever('big', Number.MAX_SAFE_INTEGER - 1)]);
    expect([await cache.decrement('n', 2), await cache.get('n'), await cache.increment('big')]).toEqual([
      -2,
      -2,
      Number.MAX_SAFE_INTEGER,
    ]);
    for (const key of ['text', 'big'])
      await expect(cache.increment(key)).rejects.toMatchObject({ code: 'E_CACHE_VALUE' });
    expect([await cache.get('text'), await cache.get('big')]).toEqual(['a', Number.MAX_SAFE_INTEGER]);
  });

  it('computes once for concurrent callers, and again after a failure', async () => {
    const cache = open();
    const compute = vi.fn(() => sleep(10, [1])).mockRejectedValueOnce(new Error('down'));
    await expect(cache.remember('a', '1m', compute)).rejects.toThrow('down');
    expect(await Promise.all([1, 2, 3].map(() => cache.remember('a', '1m', compute)))).toEqual([[1], [1], [1]]);
    expect(compute).toHaveBeenCalledTimes(2);
  });

  it('flushes its own prefix only, even one with wildcards', async () => {
    const name = uniqueName();
    const [own, ...others] = [`${name}*%_`, `${name}*%_2`, `${name}abc`].map(open);
    for (const cache of [own, ...others]) await cache.forever('a', 1);
    await own.flush();
    expect(await Promise.all([own, ...others].map((cache) => cache.get('a')))).toEqual([undefined, 1, 1]);
  });

  it("lets only a lock's owner release it, and frees it after an error", async () => {
    const cache = open();
    const held = cache.lock('a', '1m');
    await held.acquire();
    expect([await cache.lock('a', '1m').release(), await cache.lock('a', '1m').extend(), await held.extend()]).toEqual([
      false,
      false,
      true,
    ]);
    await expect(cache.lock('a', '1m').run(() => 1, { wait: '30ms' })).rejects.toThrow(LockTimeoutError);
    expect(await cache.lock('a', '1m', held.owner).release()).toBe(true);
    await expect(cache.lock('a', '1m').run(() => JSON.parse('{'))).rejects.toThrow(SyntaxError);
    expect(await cache.lock('a', '1m').acquire()).toBe(true);
  });

  it('says how long to wait once the limit is reached', async () => {
    const { limiter } = open();
    const results = [];
    for (const _ of [1, 2, 3]) results.push(await limiter.attempt('a', 2, '1h'));
    expect(results.map(({ allowed, remaining }) => [allowed, remaining])).toEqual([
      [true, 1],
      [true, 0],
      [false, 0],
    ]);
    expect(results[2].retryAfter / 3_600_000).toBeCloseTo(1, 1);
  });

  // Memory belongs to one process.
  it.skipIf(kind === 'memory')('is exact across three processes', async () => {
    const prefix = uniqueName();
    const children = [1, 2, 3].map(() => forkScript(join(import.meta.dirname, 'contend.ts'), [place.url, prefix]));
    for (const child of children) child.stderr.pipe(process.stderr);
    await Promise.all(children.map((child) => once(child, 'message')));
    const tallies = await Promise.all(children.map((child) => child.send('go') && once(child, 'message')));
    const sum = (name) => tallies.reduce((total, [tally]) => total + tally[name], 0);
    const cache = open(prefix);
    expect([sum('added'), sum('allowed'), await cache.get('atomic'), await cache.get('locked')]).toEqual([
      25, 30, 75, 75,
    ]);
  });
});

describe('the manager', () => {
  it('bounds memory by dropping the least recently used, and never a lock', async () => {
    const cache = new CacheManager({ stores: { main: { driver: 'memory', maxEntries: 2 } } });
    await cache.lock('lock', '1m').acquire();
    for (const key of ['a', 'b', 'a', 'c']) await cache.remember(key, '1m', () => 1);
    expect([await cache.has('a'), await cache.has('b'), await cache.lock('lock', '1m').acquire()]).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('keeps a rate limit however many values and other limits follow it', async () => {
    const cache = new CacheManager({ stores: { main: { driver: 'memory', maxEntries: 2 } } });
    await cache.limiter.attempt('ann', 1, '1h');
    for (const key of 'abc') await Promise.all([cache.put(key, 1, '1h'), cache.limiter.attempt(key, 1, '1h')]);
    expect((await cache.limiter.attempt('ann', 1, '1h')).allowed).toBe(false);
  });

  it('lists the stores that there are', () => {
    expect(() => new CacheManager({ stores: { main: { driver: 'memory' } } }).store('mian')).toThrow(/mian.*main/);
  });

  it.each(dialects)("on %s, joins a transaction only where that is SQLite's one writer", async (dialect) => {
    const { url, drop } = await createDatabase(dialect);
    const { cache, database, close } = openCache(url);
    onTestFinished(() => close().then(drop));
    await expect(database.transaction(() => cache.forever('a', 1).then(() => JSON.parse('{')))).rejects.toThrow(
      SyntaxError,
    );
    expect(await cache.has('a')).toBe(dialect !== 'sqlite');
  });

  it.skipIf(!has.postgres)('on postgres, starts while a transaction has written to its table', async () => {
    const { url, drop } = await createDatabase('postgres');
    const [running, starting] = [openCache(url), openCache(url)];
    onTestFinished(() => Promise.all([running.close(), starting.close()]).then(drop));
    await running.cache.forever('a', 1);
    await running.database.transaction(async () => {
      await running.database.raw("insert into keelson_cache values ('other', '1', null)");
      expect([await starting.cache.get('a'), await starting.cache.lock('lock', '1m').acquire()]).toEqual([1, true]);
    });
  });

  it.skipIf(!has.redisBinary)('outlives a restart of Redis, and closes while that is down', async () => {
    const redis = await startRedis();
    onTestFinished(() => redis.destroy());
    const { cache, close } = openCache(redis.url, 'app', { debug() {}, info() {}, warn() {}, error() {} });
    await cache.forever('a', 1);
    await redis.restart();
    await expect.poll(() => cache.increment('n').then(() => 'works', String)).toBe('works');
    await redis.stop();
    await Promise.all([close(), close()]);
    await expect(cache.get('a')).rejects.toMatchObject({ code: 'E_CACHE_CLOSED' });
  });
});
