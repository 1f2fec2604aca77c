import {
  type CacheContract,
  type Decoded,
  type Duration,
  KeelsonError,
  type TypeContract,
  toMilliseconds,
} from '@keelson/contracts';
import { jsonMisfit } from '@keelson/contracts/runtime';
import type { CacheStore } from './cache-store.js';
import { positiveTtl, spacePrefix, storedKey } from './keys.js';
import { Lock } from './lock.js';
import { RateLimiter } from './rate-limiter.js';

/** How one value is stored. */
export interface CacheValueOptions<Type extends TypeContract = TypeContract> {
  /** Encodes and decodes a value that is more than JSON. */
  readonly type?: Type | undefined;
}

/** Values, locks and rate limits on one store. */
export class Cache implements CacheContract {
  readonly limiter: RateLimiter;
  readonly #store: () => CacheStore;
  readonly #prefix: string;
  readonly #values: string;
  readonly #computing = new Map<string, Promise<string>>();

  /** @internal */
  constructor(store: () => CacheStore, prefix: string) {
    this.#store = store;
    this.#prefix = prefix;
    this.#values = spacePrefix(prefix, 'value');
    this.limiter = new RateLimiter(() => store().locks ?? store(), spacePrefix(prefix, 'limit'));
  }

  /** Undefined for a missing or expired key. Null is a value. */
  get<Type extends TypeContract>(key: string, options: { readonly type: Type }): Promise<Decoded<Type> | undefined>;
  get<T = unknown>(key: string): Promise<T | undefined>;
  async get(key: string, options: CacheValueOptions = {}): Promise<unknown> {
    const text = await this.#store().get(this.#key(key));
    return text === undefined ? undefined : decode(text, options);
  }

  async has(key: string): Promise<boolean> {
    return (await this.#store().get(this.#key(key))) !== undefined;
  }

  /** A `ttl` of 0 forgets the key. */
  async put(key: string, value: unknown, ttl: Duration, options: CacheValueOptions = {}): Promise<void> {
    await this.#write(key, encode(key, value, options), toMilliseconds(ttl));
  }

  async forever(key: string, value: unknown, options: CacheValueOptions = {}): Promise<void> {
    await this.#store().put(this.#key(key), encode(key, value, options), undefined);
  }

  /** Stores the value only if the key has none, and says whether it did. */
  async add(key: string, value: unknown, ttl: Duration, options: CacheValueOptions = {}): Promise<boolean> {
    return this.#store().add(this.#key(key), encode(key, value, options), positiveTtl('The time to keep a value', ttl));
  }

  async forget(key: string): Promise<boolean> {
    return this.#store().forget(this.#key(key));
  }

  /** Counts a missing key as 0, keeps an existing key's expiry, and gives the new value. */
  async increment(key: string, by = 1): Promise<number> {
    const counter = Number.isSafeInteger(by) ? await this.#store().increment(this.#key(key), by, undefined) : undefined;
    if (counter !== undefined) return counter.value;
    throw new KeelsonError(
      'E_CACHE_VALUE',
      `Cannot add ${by} to "${key}": the value, the amount and their sum must be safe integers.`,
    );
  }

  decrement(key: string, by = 1): Promise<number> {
    return this.increment(key, -by);
  }

  /** The stored value, or else the computed one, which it stores. Concurrent callers in a process share one computation. */
  async remember<T>(
    key: string,
    ttl: Duration,
    compute: () => T | Promise<T>,
    options: CacheValueOptions = {},
  ): Promise<T> {
    const milliseconds = toMilliseconds(ttl);
    const fill = async (): Promise<string> => {
      const stored = await this.#store().get(this.#key(key));
      if (stored !== undefined) return stored;
      const text = encode(key, await compute(), options);
      await this.#write(key, text, milliseconds);
      return text;
    };
    let computing = this.#computing.get(key);
    if (computing === undefined) {
      computing = fill().finally(() => this.#computing.delete(key));
      this.#computing.set(key, computing);
    }
    // Each caller decodes a copy of its own, as it would on a hit.
    return decode(await computing, options) as T;
  }

  /** Removes the values under this cache's prefix. Locks and rate limits stay. */
  async flush(): Promise<void> {
    await this.#store().flush(this.#values);
  }

  /** Names a lock. Nothing is taken until `acquire` or `run`. */
  lock(name: string, ttl: Duration, owner: string = crypto.randomUUID()): Lock {
    const store = (): CacheStore => this.#store().locks ?? this.#store();
    return new Lock(store, storedKey(spacePrefix(this.#prefix, 'lock'), name), name, ttl, owner);
  }

  #key(key: string): string {
    return storedKey(this.#values, key);
  }

  #write(key: string, text: string, ttl: number): Promise<unknown> {
    return ttl === 0 ? this.#store().forget(this.#key(key)) : this.#store().put(this.#key(key), text, Math.ceil(ttl));
  }
}

function encode(key: string, value: unknown, { type }: CacheValueOptions): string {
  if (type !== undefined) return type['~keelson'].jsonEncoder({ audience: 'storage' })(value);
  const misfit = jsonMisfit(value);
  if (misfit === undefined) return JSON.stringify(value);
  const place = misfit.path.length === 0 ? 'is' : `has, at ${misfit.path.join('.')},`;
  throw new KeelsonError(
    'E_CACHE_VALUE',
    `The value for "${key}" ${place} ${misfit.kind}, which JSON would not give back.`,
    {
      hint: 'store plain data, or pass its type: { type: t.dateTime() }.',
    },
  );
}

function decode(text: string, { type }: CacheValueOptions): unknown {
  const value = JSON.parse(text);
  return type === undefined ? value : type['~keelson'].restore(value);
}
