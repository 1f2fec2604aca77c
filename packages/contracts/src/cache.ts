import type { Duration } from './duration.js';
import { type Token, token } from './key.js';

/** JSON values, locks and a rate limiter, shared by all that use the same store. */
export interface CacheContract {
  /** Gives undefined for a missing or expired key. */
  get(key: string): Promise<unknown>;
  put(key: string, value: unknown, ttl: Duration): Promise<void>;
  /** Stores a value with no expiry. */
  forever(key: string, value: unknown): Promise<void>;
  /** Whether there was a value to remove. */
  forget(key: string): Promise<boolean>;
  /** Adds atomically, counting a missing key as 0, and gives the new value. */
  increment(key: string, by?: number): Promise<number>;
  /** Names a lock, with an owner of its own. Nothing is taken until `acquire`. */
  lock(name: string, ttl: Duration): LockContract;
  readonly limiter: RateLimiterContract;
}

/** A named lock with one owner and an expiry. */
export interface LockContract {
  /** Tries once, and says whether this owner now holds the lock. */
  acquire(): Promise<boolean>;
  /** Restarts the expiry. False when this owner no longer holds the lock. */
  extend(ttl?: Duration): Promise<boolean>;
  /** False when this owner no longer held the lock. */
  release(): Promise<boolean>;
}

/** Counts attempts by key, atomically. */
export interface RateLimiterContract {
  /** Counts one attempt against at most `limit` in each `window`. */
  attempt(key: string, limit: number, window: Duration): Promise<RateLimitResult>;
}

/** Whether an attempt may go on, and what is left of its window. */
export interface RateLimitResult {
  readonly allowed: boolean;
  readonly remaining: number;
  /** Milliseconds until an attempt can succeed. 0 when this one did. */
  readonly retryAfter: number;
}

export const CacheContract: Token<CacheContract> = token('CacheContract');
