import { type Duration, KeelsonError, type LockContract, toMilliseconds } from '@keelson/contracts';
import { sleep } from '@keelson/contracts/runtime';
import type { CacheStore } from './cache-store.js';
import { positiveTtl } from './keys.js';

const LONGEST_PAUSE = 100;

/** How long to wait for a lock that another owner holds. */
export interface LockWaitOptions {
  /** How long to keep trying. By default it tries once. */
  readonly wait?: Duration | undefined;
}

/** A lock that another owner held for as long as the caller would wait. */
export class LockTimeoutError extends KeelsonError {
  static override readonly code = 'E_LOCK_TIMEOUT';

  constructor(name: string, waited: number) {
    super(
      LockTimeoutError.code,
      `The lock "${name}" is held by another owner${waited > 0 ? `, still after ${waited} ms` : ''}.`,
      {
        hint: "give run() a longer { wait: '10s' }, or use acquire() to do something else instead.",
      },
    );
  }
}

/** A named lock with one owner and an expiry. */
export class Lock implements LockContract {
  readonly name: string;
  /** Pass it to `cache.lock` in another process to release or extend the lock there. */
  readonly owner: string;
  readonly #store: () => CacheStore;
  readonly #key: string;
  readonly #ttl: number;

  /** @internal */
  constructor(store: () => CacheStore, key: string, name: string, ttl: Duration, owner: string) {
    this.name = name;
    this.owner = owner;
    this.#store = store;
    this.#key = key;
    this.#ttl = positiveTtl("A lock's expiry", ttl);
  }

  /** Whether this call took the lock. It is not re-entrant. */
  async acquire({ wait = 0 }: LockWaitOptions = {}): Promise<boolean> {
    const deadline = performance.now() + toMilliseconds(wait);
    for (let pause = 4; !(await this.#store().add(this.#key, this.owner, this.#ttl)); pause *= 2) {
      const left = deadline - performance.now();
      if (left <= 0) return false;
      await sleep(Math.min(left, Math.min(pause, LONGEST_PAUSE) * (0.5 + Math.random() / 2)));
    }
    return true;
  }

  async extend(ttl: Duration = this.#ttl): Promise<boolean> {
    return this.#store().renew(this.#key, this.owner, positiveTtl("A lock's expiry", ttl));
  }

  async release(): Promise<boolean> {
    return this.#store().forget(this.#key, this.owner);
  }

  /** Runs the work under the lock, and releases it however that ends. Throws `LockTimeoutError` without the lock. */
  async run<T>(work: (lock: Lock) => T | Promise<T>, options: LockWaitOptions = {}): Promise<T> {
    if (!(await this.acquire(options))) throw new LockTimeoutError(this.name, toMilliseconds(options.wait ?? 0));
    let result: T;
    try {
      result = await work(this);
    } catch (error) {
      // The work's own error matters more, and the lock expires by itself.
      await Promise.allSettled([this.release()]);
      throw error;
    }
    await this.release();
    return result;
  }
}
