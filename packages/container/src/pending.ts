import { types } from 'node:util';
import { isThenable } from '@keelson/contracts/runtime';

/** Keeps an instance that has a `then` method, such as a pipeline, from being unwrapped by a promise. */
type Box = readonly [unknown];

/** A value that an asynchronous factory has yet to give. Graphs without one never meet a promise. */
export class Pending {
  readonly box: Promise<Box>;

  constructor(box: Promise<Box>) {
    this.box = box;
    // Whoever waits is told of a failure. Nobody may be left to, where a sibling failed first.
    box.catch(() => undefined);
  }

  /** Wraps a real promise, and leaves any other value as it is. */
  static from(result: unknown): unknown {
    if (!isThenable(result) || !types.isPromise(result)) return result;
    return new Pending(result.then((value) => [value]));
  }

  static all(values: readonly unknown[]): Pending {
    return new Pending(Promise.all(values.map(boxed)).then((boxes) => [boxes.map(([value]) => value)]));
  }

  /** Goes on with the value. `next` may give another `Pending`. */
  map(next: (value: unknown) => unknown): Pending {
    return new Pending(this.box.then(([value]) => boxed(next(value))));
  }

  finally(callback: () => void): Pending {
    return new Pending(this.box.finally(callback));
  }
}

function boxed(value: unknown): Box | Promise<Box> {
  return value instanceof Pending ? value.box : [value];
}
