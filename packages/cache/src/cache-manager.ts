import { type DatabaseContract, KeelsonError, type LoggerContract } from '@keelson/contracts';
import { chosen, missingOption, stderrLogger } from '@keelson/contracts/runtime';
import { Cache } from './cache.js';
import type { CacheStore } from './cache-store.js';
import { DatabaseStore, type DatabaseStoreConfig } from './stores/database-store.js';
import { MemoryStore, type MemoryStoreConfig } from './stores/memory-store.js';
import { RedisStore, type RedisStoreConfig } from './stores/redis-store.js';

/** A driver's name, with its settings. */
export type CacheStoreConfig = (
  | ({ readonly driver: 'memory' } & MemoryStoreConfig)
  | ({ readonly driver: 'database' } & DatabaseStoreConfig)
  | ({ readonly driver: 'redis' } & RedisStoreConfig)
  | { readonly driver: string; readonly [setting: string]: unknown }
) & { readonly prefix?: string | undefined };

/** Builds a store of your own from its settings. */
export type CacheStoreFactory = (config: never, services: { readonly logger: LoggerContract }) => CacheStore;

/** A manager's stores, and what they need. */
export interface CacheManagerOptions {
  /** Defaults to the first store. */
  readonly default?: string | undefined;
  /** Defaults to one store in memory. */
  readonly stores?: Readonly<Record<string, CacheStoreConfig>> | undefined;
  /** Keeps applications that share a server apart. Defaults to `keelson`. A store's own wins. */
  readonly prefix?: string | undefined;
  /** For the `database` driver. A function is called on first use, for a database that itself uses this cache. */
  readonly database?: DatabaseContract | (() => DatabaseContract) | undefined;
  readonly logger?: LoggerContract | undefined;
}

/** The default store's cache, and the way to the others. A store opens on its first use. */
export class CacheManager extends Cache {
  readonly #stores: Stores;
  readonly #caches = new Map<string, Cache>();

  constructor(options: CacheManagerOptions = {}) {
    const stores = new Stores(options);
    super(() => stores.open(stores.default), stores.prefixOf(stores.default));
    this.#stores = stores;
    this.#caches.set(stores.default, this);
  }

  /** The cache on a named store. */
  store(name: string = this.#stores.default): Cache {
    const cache = this.#caches.get(name) ?? new Cache(() => this.#stores.open(name), this.#stores.prefixOf(name));
    this.#caches.set(name, cache);
    return cache;
  }

  /** Adds a driver. */
  extend(driver: string, create: CacheStoreFactory): this {
    this.#stores.drivers[driver] = create;
    return this;
  }

  /** Creates the default store's table now, in place of on its first use. */
  async install(): Promise<void> {
    await this.#stores.open(this.#stores.default).install?.();
  }

  /** Closes the stores' connections. The database stays open. */
  close(): Promise<void> {
    return this.#stores.close();
  }
}

class Stores {
  readonly default: string;
  readonly drivers: Record<string, CacheStoreFactory>;
  readonly #configs: Readonly<Record<string, CacheStoreConfig>>;
  readonly #prefix: string;
  readonly #logger: LoggerContract;
  readonly #open = new Map<string, CacheStore>();
  #closing: Promise<void> | undefined;

  constructor({
    stores = { memory: { driver: 'memory' } },
    prefix = 'keelson',
    database,
    logger = stderrLogger,
    ...options
  }: CacheManagerOptions) {
    this.default = options.default ?? Object.keys(stores)[0] ?? '';
    this.#configs = stores;
    this.#prefix = prefix;
    this.#logger = logger;
    this.drivers = {
      memory: (config: MemoryStoreConfig) => new MemoryStore(config),
      redis: (config: RedisStoreConfig) => new RedisStore(config, logger),
      database: (config: DatabaseStoreConfig) => {
        if (database === undefined) throw missingOption('CacheManager', 'database', 'The database store');
        return new DatabaseStore(typeof database === 'function' ? database() : database, config);
      },
    };
  }

  prefixOf(name: string): string {
    return this.#configOf(name).prefix ?? this.#prefix;
  }

  open(name: string): CacheStore {
    if (this.#closing !== undefined) throw new KeelsonError('E_CACHE_CLOSED', 'The cache has been closed.');
    let store = this.#open.get(name);
    if (store === undefined) {
      const config = this.#configOf(name);
      store = chosen(
        'E_CACHE_CONFIG',
        'cache driver',
        config.driver,
        this.drivers,
      )(config as never, { logger: this.#logger });
      this.#open.set(name, store);
    }
    return store;
  }

  close(): Promise<void> {
    this.#closing ??= Promise.all([...this.#open.values()].map((store) => store.close())).then(() => undefined);
    return this.#closing;
  }

  #configOf(name: string): CacheStoreConfig {
    return chosen('E_CACHE_CONFIG', 'cache store', name, this.#configs);
  }
}
