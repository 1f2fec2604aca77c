import { KeelsonError } from '@keelson/contracts';
import type { CacheCounter, CacheStore } from '../cache-store.js';
import { type Linked, RecencyList } from './recency-list.js';

export interface MemoryStoreConfig {
  /** Past this many entries, the least recently used go. Defaults to 10,000. */
  readonly maxEntries?: number | undefined;
  /** The same, for the characters of all keys and values. Defaults to 64 Mi. */
  readonly maxSize?: number | undefined;
}

interface Entry extends Linked<Entry> {
  readonly key: string;
  readonly text: string;
  readonly expiresAt: number;
}

const NEVER = Number.POSITIVE_INFINITY;
const FIRST_SWEEP = 1_000;

/** One process's own cache. */
export class MemoryStore implements CacheStore {
  readonly #entries = new Map<string, Entry>();
  readonly #recency = new RecencyList<Entry>();
  readonly #maxEntries: number;
  readonly #maxSize: number;
  #locks: MemoryStore | undefined;
  #size = 0;
  #sweepAt = FIRST_SWEEP;

  constructor({ maxEntries = 10_000, maxSize = 64 * 1024 * 1024 }: MemoryStoreConfig) {
    if (!(maxEntries >= 1 && maxSize >= 1))
      throw new KeelsonError('E_CACHE_CONFIG', '"maxEntries" and "maxSize" must be 1 or more.');
    this.#maxEntries = maxEntries;
    this.#maxSize = maxSize;
  }

  /** A lock that was evicted would have two owners. */
  get locks(): CacheStore {
    this.#locks ??= new MemoryStore({ maxEntries: NEVER, maxSize: NEVER });
    return this.#locks;
  }

  async get(key: string): Promise<string | undefined> {
    const entry = this.#live(key);
    if (entry === undefined) return undefined;
    this.#recency.remove(entry);
    this.#recency.append(entry);
    return entry.text;
  }

  async put(key: string, text: string, ttl: number | undefined): Promise<void> {
    this.#set(key, { text, expiresAt: Date.now() + (ttl ?? NEVER) });
  }

  async add(key: string, text: string, ttl: number): Promise<boolean> {
    if (this.#live(key) !== undefined) return false;
    this.#set(key, { text, expiresAt: Date.now() + ttl });
    return true;
  }

  async increment(key: string, by: number, ttl: number | undefined): Promise<CacheCounter | undefined> {
    const { text, expiresAt } = this.#live(key) ?? { text: '0', expiresAt: Date.now() + (ttl ?? NEVER) };
    const value = Number(text) + by;
    if (!/^-?\d+$/.test(text) || !Number.isSafeInteger(value)) return undefined;
    this.#set(key, { text: String(value), expiresAt });
    return { value, expiresIn: expiresAt === NEVER ? 0 : expiresAt - Date.now() };
  }

  async forget(key: string, text?: string): Promise<boolean> {
    const entry = this.#live(key);
    return entry !== undefined && (text ?? entry.text) === entry.text && this.#delete(key);
  }

  async renew(key: string, text: string, ttl: number): Promise<boolean> {
    if (this.#live(key)?.text !== text) return false;
    this.#set(key, { text, expiresAt: Date.now() + ttl });
    return true;
  }

  async flush(prefix: string): Promise<void> {
    for (const key of this.#entries.keys()) if (key.startsWith(prefix)) this.#delete(key);
  }

  close(): Promise<void> {
    return this.flush('');
  }

  #live(key: string): Entry | undefined {
    const entry = this.#entries.get(key);
    if (entry === undefined || entry.expiresAt > Date.now()) return entry;
    this.#delete(key);
    return undefined;
  }

  #set(key: string, { text, expiresAt }: Pick<Entry, 'text' | 'expiresAt'>): void {
    const size = key.length + text.length;
    if (size > this.#maxSize)
      throw new KeelsonError('E_CACHE_VALUE', `The value is larger than the store's "maxSize" of ${this.#maxSize}.`);
    this.#delete(key);
    const entry: Entry = { key, text, expiresAt, older: undefined, newer: undefined };
    this.#entries.set(key, entry);
    this.#recency.append(entry);
    this.#size += size;
    if (this.#entries.size >= this.#sweepAt) {
      for (const other of this.#entries.keys()) this.#live(other);
      this.#sweepAt = Math.max(FIRST_SWEEP, this.#entries.size * 2);
    }
    while (this.#entries.size > this.#maxEntries || this.#size > this.#maxSize) {
      this.#delete((this.#recency.oldest as Entry).key);
    }
  }

  #delete(key: string): boolean {
    const entry = this.#entries.get(key);
    if (entry === undefined) return false;
    this.#size -= key.length + entry.text.length;
    this.#recency.remove(entry);
    return this.#entries.delete(key);
  }
}
