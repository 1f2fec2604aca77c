import type { LoggerContract } from '@keelson/contracts';
import { importPeer, RedisLink, type RedisLinkOptions, redisScript } from '@keelson/contracts/runtime';
import type { Redis } from 'ioredis';
import type { CacheCounter, CacheStore } from '../cache-store.js';

export type RedisStoreConfig = Omit<RedisLinkOptions, 'logger'>;

// The sum is read back as text, because a Lua number that is returned or printed can lose digits.
const increment = redisScript<[string, number] | null>(`
local old = redis.call('GET', KEYS[1])
if old and (not old:match('^%-?%d+$') or math.abs(tonumber(old) + tonumber(ARGV[1])) > 9007199254740991) then return nil end
redis.call('INCRBY', KEYS[1], ARGV[1])
if not old and ARGV[2] ~= '' then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
return { redis.call('GET', KEYS[1]), redis.call('PTTL', KEYS[1]) }`);

const forgetIf = redisScript<number>(
  `return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('DEL', KEYS[1]) or 0`,
);

const renewIf = redisScript<number>(
  `return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('PEXPIRE', KEYS[1], ARGV[2]) or 0`,
);

export class RedisStore implements CacheStore {
  readonly #link: RedisLink<Redis>;

  constructor({ url, timeout }: RedisStoreConfig, logger: LoggerContract) {
    this.#link = new RedisLink(
      { url, timeout, logger },
      {
        name: 'the cache',
        configCode: 'E_CACHE_CONFIG',
        failureCode: 'E_CACHE_FAILED',
        create: async (address, options) =>
          new (await importPeer('ioredis', 'The Redis cache', () => import('ioredis'))).Redis(address, options),
      },
    );
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.#link.run((redis) => redis.get(key))) ?? undefined;
  }

  async put(key: string, text: string, ttl: number | undefined): Promise<void> {
    await this.#link.run((redis) => (ttl === undefined ? redis.set(key, text) : redis.set(key, text, 'PX', ttl)));
  }

  async add(key: string, text: string, ttl: number): Promise<boolean> {
    return (await this.#link.run((redis) => redis.set(key, text, 'PX', ttl, 'NX'))) !== null;
  }

  async increment(key: string, by: number, ttl: number | undefined): Promise<CacheCounter | undefined> {
    const reply = await this.#link.run((redis) => increment(redis, [key], [by, ttl ?? '']));
    return reply === null ? undefined : { value: Number(reply[0]), expiresIn: Math.max(0, reply[1]) };
  }

  async forget(key: string, text?: string): Promise<boolean> {
    return (
      (await this.#link.run((redis) => (text === undefined ? redis.del(key) : forgetIf(redis, [key], [text])))) === 1
    );
  }

  async renew(key: string, text: string, ttl: number): Promise<boolean> {
    return (await this.#link.run((redis) => renewIf(redis, [key], [text, ttl]))) === 1;
  }

  async flush(prefix: string): Promise<void> {
    const pattern = `${prefix.replace(/[\\*?[\]]/g, '\\$&')}*`;
    let cursor = '0';
    do {
      const [next, keys] = await this.#link.run((redis) => redis.scan(cursor, 'MATCH', pattern, 'COUNT', 1_000));
      if (keys.length > 0) await this.#link.run((redis) => redis.unlink(keys));
      cursor = next;
    } while (cursor !== '0');
  }

  close(): Promise<void> {
    return this.#link.close();
  }
}
