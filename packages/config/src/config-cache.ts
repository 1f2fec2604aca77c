import { rmSync } from 'node:fs';
import { type CacheContract, KeelsonError } from '@keelson/contracts';
import { jsonMisfit } from '@keelson/contracts/runtime';
import { readJson } from './files/read-json.js';
import { writeAtomically } from './files/write-atomically.js';
import { isTree } from './tree.js';

const VERSION = 1;

/** A file that only its owner can read, or an entry in a cache. */
export type ConfigCacheOptions = { readonly path: string } | { readonly cache: CacheContract; readonly key?: string };

/** Keeps the merged configuration, so that a start need not evaluate its files. */
export class ConfigCache {
  readonly #place: { readonly path: string } | { readonly cache: CacheContract; readonly key: string };

  constructor(options: ConfigCacheOptions) {
    this.#place = 'path' in options ? options : { cache: options.cache, key: options.key ?? 'keelson:config' };
  }

  /** Refuses, by its path, a value that JSON would not give back. */
  async store(config: object): Promise<void> {
    const misfit = jsonMisfit(config);
    if (misfit !== undefined) {
      throw new KeelsonError(
        'E_CONFIG_NOT_CACHEABLE',
        `The setting ${misfit.path.join('.')} is ${misfit.kind}, which cannot be cached.`,
        {
          hint: 'keep configuration to plain data, and build such values in a service provider.',
        },
      );
    }
    const stored = { version: VERSION, config };
    const place = this.#place;
    await ('path' in place
      ? writeAtomically(place.path, JSON.stringify(stored))
      : place.cache.forever(place.key, stored));
  }

  /** Undefined where nothing is stored. */
  async read(): Promise<Record<string, unknown> | undefined> {
    const place = this.#place;
    const stored = await ('path' in place ? readJson(place.path) : place.cache.get(place.key));
    if (stored === undefined) return undefined;
    if (isTree(stored) && stored.version === VERSION && isTree(stored.config)) return stored.config;
    throw new KeelsonError(
      'E_CONFIG_FILE',
      `${'path' in place ? place.path : place.key} is not a configuration cache of version ${VERSION}.`,
      {
        hint: 'clear it, and cache the configuration again.',
      },
    );
  }

  /** A file is gone by the time that this returns. */
  async clear(): Promise<void> {
    const place = this.#place;
    if ('path' in place) rmSync(place.path, { force: true });
    else await place.cache.forget(place.key);
  }
}
