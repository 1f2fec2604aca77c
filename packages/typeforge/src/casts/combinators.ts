import { isThenable } from '@keelson/contracts/runtime';
import { Cast, type CastKey } from './cast.js';
import { FailedCast, kindOf } from './failed-cast.js';

export class OneOfCast<L, R> extends Cast<L | R> {
  readonly #left: Cast<L>;
  readonly #right: Cast<R>;

  constructor(left: Cast<L>, right: Cast<R>) {
    super();
    this.#left = left;
    this.#right = right;
  }

  protected safeCast(value: unknown, context: string, key: CastKey): L | R {
    try {
      return this.#left.run(value, context, key, []);
    } catch (left) {
      try {
        return this.#right.run(value, context, key, []);
      } catch (right) {
        // The side that got further is the one that the value was meant for.
        throw (left as FailedCast).path.length > (right as FailedCast).path.length ? left : right;
      }
    }
  }
}

export class ApplyCast<From, To> extends Cast<To> {
  readonly #transform: (value: From) => To;
  readonly #first: Cast<From>;

  constructor(transform: (value: From) => To, first: Cast<From>) {
    super();
    this.#transform = transform;
    this.#first = first;
  }

  protected safeCast(value: unknown, context: string, key: CastKey): To {
    return this.#transform(this.#first.run(value, context, key, []));
  }
}

export class FutureCast<T> extends Cast<Promise<T>> {
  readonly #value: Cast<T>;

  constructor(value: Cast<T>) {
    super();
    this.#value = value;
  }

  protected safeCast(value: unknown, context: string, key: CastKey): Promise<T> {
    if (!isThenable(value)) throw new FailedCast(context, key, `expected a promise, and found ${kindOf(value)}.`);
    return Promise.resolve(value).then((settled) => this.#value.run(settled, context, key, key === null ? [] : [key]));
  }
}
