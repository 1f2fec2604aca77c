import { type ConfigContract, KeelsonError } from '@keelson/contracts';
import { stderrLogger } from '@keelson/contracts/runtime';
import { booleanCast, type Cast, castOrThrow, intCast, numberCast, stringCast } from './casts.js';
import type { ConfigCache } from './config-cache.js';
import type { ConfigPath, ConfigValue, Merged } from './paths.js';
import { copied, isTree, TreeEditor, valueAt } from './tree.js';

type Keys = readonly string[];

/**
 * Any object type. Where the class is a container's key, the compiler puts this in place of the type parameter, and
 * `object` would leave the repository no paths.
 */
// biome-ignore lint/suspicious/noExplicitAny: no other record type admits every interface.
type AnySettings = Record<string, any>;

/** Settings by dotted path, or by a list of keys where one holds a dot. What it is given is copied, never changed. */
export class ConfigRepository<T extends AnySettings = Record<string, unknown>> implements ConfigContract {
  #tree: unknown;
  #editor: TreeEditor | undefined;
  #cache: ConfigCache | undefined;

  constructor(values: T = {} as T) {
    this.#tree = copied(checked(values));
  }

  /** `false`, `0`, `''` and null are values. Only an absent one gives the fallback. */
  get<P extends string>(path: ConfigPath<T, P>): ConfigValue<T, P>;
  get<P extends string, Fallback>(
    path: ConfigPath<T, P>,
    fallback: Fallback,
  ): Exclude<ConfigValue<T, P>, undefined> | Fallback;
  get(path: Keys, fallback?: unknown): unknown;
  get(path: string | Keys, fallback?: unknown): unknown {
    const value = valueAt(this.#tree, keysOf(path));
    if (typeof value === 'object') this.#editor = undefined;
    return value === undefined ? fallback : value;
  }

  has(path: string | Keys): boolean {
    return valueAt(this.#tree, keysOf(path)) !== undefined;
  }

  all(): T {
    this.#editor = undefined;
    return this.#tree as T;
  }

  /** Replaces the value at a path, and makes the objects that lead to it. */
  set<P extends string>(path: ConfigPath<T, P>, value: NoInfer<ConfigValue<T, P>>): this;
  set(path: Keys, value: unknown): this;
  set(path: string | Keys, value: unknown): this {
    return this.#change(this.#edit().withValue(this.#tree, keysOf(path), copied(value)));
  }

  /** Merges values over these: objects deeply, arrays whole. Gives this repository, with a type that knows them. */
  merge<More extends object>(values: More): ConfigRepository<Merged<T, More> & object> {
    return this.#change(this.#edit().merged(this.#tree, copied(checked(values)))) as never;
  }

  /** Merges values under these, as a package does with its defaults. */
  mergeDefaults<More extends object>(values: More): ConfigRepository<Merged<More, T> & object> {
    this.#tree = this.#edit().merged(copied(checked(values)), this.#tree);
    return this as never;
  }

  string<P extends string>(path: ConfigPath<T, P> | Keys, fallback?: string): string {
    return this.#cast(path, stringCast, fallback);
  }

  int<P extends string>(path: ConfigPath<T, P> | Keys, fallback?: number): number {
    return this.#cast(path, intCast, fallback);
  }

  number<P extends string>(path: ConfigPath<T, P> | Keys, fallback?: number): number {
    return this.#cast(path, numberCast, fallback);
  }

  boolean<P extends string>(path: ConfigPath<T, P> | Keys, fallback?: boolean): boolean {
    return this.#cast(path, booleanCast, fallback);
  }

  /** From now on, `set` and `merge` clear this cache. */
  attachCache(cache: ConfigCache): this {
    this.#cache = cache;
    return this;
  }

  #cast<Value>(path: string | Keys, cast: Cast<Value>, fallback: Value | undefined): Value {
    const keys = keysOf(path);
    return castOrThrow('setting', keys.join('.'), valueAt(this.#tree, keys), cast, fallback);
  }

  #edit(): TreeEditor {
    this.#editor ??= new TreeEditor();
    return this.#editor;
  }

  #change(tree: unknown): this {
    this.#tree = tree;
    this.#cache
      ?.clear()
      .catch((err) => stderrLogger.error({ err }, 'The configuration changed, and its cache could not be cleared'));
    return this;
  }
}

function keysOf(path: string | Keys): Keys {
  if (typeof path === 'string') return path.split('.');
  if (Array.isArray(path) && path.length > 0) return path;
  throw new KeelsonError('E_CONFIG_VALUE', 'A configuration path is dotted text, or a list of at least one key.');
}

function checked(values: unknown): unknown {
  if (isTree(values)) return values;
  throw new KeelsonError('E_CONFIG_VALUE', 'Configuration must be given as a plain object.');
}
