import { type Duration, KeelsonError, type RateLimiterContract, type RateLimitResult } from '@keelson/contracts';
import type { CacheStore } from './cache-store.js';
import { positiveTtl, storedKey } from './keys.js';

/** Counts attempts in fixed windows. A key's window opens at its first attempt. */
export class RateLimiter implements RateLimiterContract {
  readonly #store: () => CacheStore;
  readonly #prefix: string;

  /** @internal */
  constructor(store: () => CacheStore, prefix: string) {
    this.#store = store;
    this.#prefix = prefix;
  }

  async attempt(key: string, limit: number, window: Duration): Promise<RateLimitResult> {
    if (!Number.isSafeInteger(limit) || limit < 0)
      throw new KeelsonError('E_CACHE_CONFIG', `A rate limit must be a whole number, and is ${limit}.`);
    const counter = await this.#store().increment(
      storedKey(this.#prefix, key),
      1,
      positiveTtl("A rate limit's window", window),
    );
    if (counter === undefined)
      throw new KeelsonError('E_CACHE_VALUE', `The counter of the rate limit "${key}" has been overwritten.`);
    const allowed = counter.value <= limit;
    return {
      allowed,
      remaining: Math.max(0, limit - counter.value),
      retryAfter: allowed ? 0 : Math.max(1, counter.expiresIn),
    };
  }

  /** Starts a key afresh, as after a successful login. */
  async clear(key: string): Promise<void> {
    await this.#store().forget(storedKey(this.#prefix, key));
  }
}
