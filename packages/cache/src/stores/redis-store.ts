import type { LoggerContract } from '@keelson/contracts';
import { importPeer, RedisLink, type RedisLinkOptions } from '@keelson/contracts/runtime';
import type { Cluster, Redis } from 'ioredis';
import type { CacheCounter, CacheStore } from '../cache-store.js';
import { forgetIf, increment, renewIf, takeLock } from './redis-scripts.js';

export type RedisStoreConfig = Omit<RedisLinkOptions, 'logger'>;

type Client = Redis | Cluster;

export class RedisStore implements CacheStore {
  /** The same keys, taken in a way that a full Redis allows. */
  readonly locks: CacheStore;
  readonly #link: RedisLink<Client>;
  #connections = 0;

  constructor(config: RedisStoreConfig, logger: LoggerContract) {
    this.#link = new RedisLink<Client>(
      { ...config, logger },
      {
        name: 'the cache',
        configCode: 'E_CACHE_CONFIG',
        failureCode: 'E_CACHE_FAILED',
        acceptsReplica: true,
        load: () => importPeer('ioredis', 'The Redis cache', () => import('ioredis')),
        prepare: (client) => client.on('ready', () => this.#connections++),
      },
    );
    this.locks = {
      get: (key) => this.get(key),
      put: (key, text, ttl) => this.put(key, text, ttl),
      add: async (key, text, ttl) => (await this.#link.run((redis) => takeLock(redis, [key], [text, ttl]))) === 1,
      increment: (key, by, ttl) => this.increment(key, by, ttl),
      forget: (key, text) => this.forget(key, text),
      renew: (key, text, ttl) => this.renew(key, text, ttl),
      flush: (prefix) => this.flush(prefix),
      close: () => this.close(),
    };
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
    let connection: number;
    // A cursor means nothing to another server, so a sweep that a failover interrupts would miss keys.
    do {
      const servers = await this.#link.run(primariesOf);
      connection = this.#connections;
      for (const server of servers) await this.#sweep(server, pattern);
    } while (connection !== this.#connections);
  }

  close(): Promise<void> {
    return this.#link.close();
  }

  async #sweep(server: Redis, pattern: string): Promise<void> {
    let cursor = '0';
    do {
      const [next, keys] = await this.#link.run(() => server.scan(cursor, 'MATCH', pattern, 'COUNT', 1_000));
      if (keys.length > 0) await this.#link.run((redis) => unlink(redis, keys));
      cursor = next;
    } while (cursor !== '0');
  }
}

async function primariesOf(client: Client): Promise<Redis[]> {
  if (!('nodes' in client)) return [client];
  // ioredis forgets a node whose connection has closed.
  await new Promise<void>((resolve, reject) =>
    client.refreshSlotsCache((error) => (error ? reject(error) : resolve())),
  );
  return client.nodes('master');
}

/** A cluster takes no command whose keys are in several slots. */
function unlink(client: Client, keys: string[]): Promise<unknown> {
  return client.isCluster ? Promise.all(keys.map((key) => client.unlink(key))) : client.unlink(keys);
}
