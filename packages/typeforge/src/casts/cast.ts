import { expanded } from '../document/cast-input.js';
import type { Path } from '../document/pointer.js';
import { FailedCast } from './failed-cast.js';

/** A value's key or index, or null at the top level. */
export type CastKey = string | number | null;

/** Checks a value of unknown type, and gives it with its type. Subclass it and write `safeCast`. */
export abstract class Cast<T> {
  /** Gives the typed value, or throws `FailedCast`. */
  cast(value: unknown): T {
    return this.run(value, 'toplevel', null, []);
  }

  /** Gives the typed value, or throws `new FailedCast(context, key, problem)`. Any other error is wrapped in one. */
  protected abstract safeCast(value: unknown, context: string, key: CastKey): T;

  /** @internal Casts a value that lies under `path` of whatever the caller is casting. */
  run(value: unknown, context: string, key: CastKey, path: Path): T {
    try {
      return this.safeCast(this.prepare(value), context, key);
    } catch (error) {
      throw asFailedCast(error, context, key).under(path);
    }
  }

  /** @internal */
  protected prepare(value: unknown): unknown {
    return expanded(value);
  }
}

function asFailedCast(error: unknown, context: string, key: CastKey): FailedCast {
  if (error instanceof FailedCast) return error;
  return new FailedCast(context, key, error instanceof Error ? error.message : String(error), { cause: error });
}
