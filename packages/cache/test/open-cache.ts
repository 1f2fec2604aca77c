import { CacheManager } from '@keelson/cache';
import { Database } from '@keelson/database';

/** A cache from a URL, which another process can open too. */
export function openCache(url, prefix, logger = undefined) {
  const database = /^(sqlite|postgres|mysql)/.test(url) ? new Database({ url }) : undefined;
  const store = database ? { driver: 'database' } : url === 'memory' ? { driver: 'memory' } : { driver: 'redis', url };
  const cache = new CacheManager({ default: 'main', stores: { main: store }, prefix, database, logger });
  return { cache, database, close: () => cache.close().then(() => database?.close()) };
}
