export { Cache, type CacheValueOptions } from './cache.js';
export {
  CacheManager,
  type CacheManagerOptions,
  type CacheStoreConfig,
  type CacheStoreFactory,
} from './cache-manager.js';
export type { CacheCounter, CacheStore } from './cache-store.js';
export { type Lock, LockTimeoutError, type LockWaitOptions } from './lock.js';
export type { RateLimiter } from './rate-limiter.js';
