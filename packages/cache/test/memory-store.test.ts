import { CacheManager } from '@keelson/cache';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

describe('a full memory store', () => {
  it('lets the least recently used value go, whatever came before', async () => {
    const step = fc.tuple(fc.constantFrom('put', 'put', 'get', 'forget'), fc.constantFrom(...'abcdef'));
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 40 }), async (steps) => {
        const cache = new CacheManager({ default: 'm', stores: { m: { driver: 'memory', maxEntries: 3 } } });
        let kept = [];
        for (const [method, key] of steps) {
          const isKept = kept.includes(key);
          if (method === 'get') expect(await cache.get(key)).toBe(isKept ? key : undefined);
          else await (method === 'put' ? cache.put(key, key, '1h') : cache.forget(key));
          kept = kept.filter((other) => other !== key);
          if (method === 'put' || (method === 'get' && isKept)) kept = [...kept, key].slice(-3);
        }
        await cache.close();
      }),
    );
  });
});
