/** A counter after an addition. */
export interface CacheCounter {
  readonly value: number;
  /** Milliseconds until it expires, or 0 where it never does. */
  readonly expiresIn: number;
}

/** Text by key. Each method is atomic for all who share the store. A `ttl` is whole milliseconds, or undefined for ever. */
export interface CacheStore {
  /** Where locks and rate limits go, if this store may drop an entry before its time. */
  readonly locks?: CacheStore | undefined;
  get(key: string): Promise<string | undefined>;
  put(key: string, text: string, ttl: number | undefined): Promise<void>;
  /** Stores only where there is no live entry, and says whether it did. */
  add(key: string, text: string, ttl: number): Promise<boolean>;
  /** `ttl` applies to a new counter only. Undefined, and no change, where the entry or the sum is no safe integer. */
  increment(key: string, by: number, ttl: number | undefined): Promise<CacheCounter | undefined>;
  /** With `text`, removes the entry only if that is what it holds. */
  forget(key: string, text?: string): Promise<boolean>;
  /** Restarts the expiry of a live entry that holds this text. */
  renew(key: string, text: string, ttl: number): Promise<boolean>;
  /** Removes every key that starts with the prefix. */
  flush(prefix: string): Promise<void>;
  /** Creates what the store needs, where it needs anything. */
  install?(): Promise<void>;
  close(): Promise<void>;
}
