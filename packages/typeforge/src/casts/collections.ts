import { isPlainObject } from '../document/convert.js';
import { Cast, type CastKey } from './cast.js';
import { FailedCast, kindOf } from './failed-cast.js';

export class ListCast<T> extends Cast<(T | null)[]> {
  readonly #entry: Cast<T>;

  constructor(entry: Cast<T>) {
    super();
    this.#entry = entry;
  }

  protected safeCast(value: unknown, context: string, key: CastKey): (T | null)[] {
    if (!Array.isArray(value)) throw new FailedCast(context, key, `expected a list, and found ${kindOf(value)}.`);
    return value.map((item, index) => (item === null ? null : this.#entry.run(item, 'list entry', index, [index])));
  }
}

/** Casts each entry of a map, and builds the result from them. */
export class EntriesCast<K, T> extends Cast<T> {
  readonly #key: Cast<K>;
  readonly #castOf: (key: K) => Cast<unknown>;
  readonly #build: (entries: [K, never][]) => T;

  constructor(key: Cast<K>, castOf: (key: K) => Cast<unknown>, build: (entries: [K, never][]) => T) {
    super();
    this.#key = key;
    this.#castOf = castOf;
    this.#build = build;
  }

  protected safeCast(value: unknown, context: string, key: CastKey): T {
    if (!(value instanceof Map || isPlainObject(value))) {
      throw new FailedCast(context, key, `expected a map, and found ${kindOf(value)}.`);
    }
    const entries = (value instanceof Map ? [...value] : Object.entries(value)).map(([name, item]): [K, never] => {
      const place = typeof name === 'number' ? name : String(name);
      const typed = this.#key.run(name, 'map key', place, [place]);
      return [typed, this.#castOf(typed).run(item, 'map value', place, [place]) as never];
    });
    return this.#build(entries);
  }
}
