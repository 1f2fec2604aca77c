import { isRounded } from '../../scalars/form-controls.js';
import { isPlainObject } from '../../values/plain-object.js';

// A form's `12e3` is an int as a number input sends it, and also a string as it stands. To choose among its members, a
// union counts the texts that each would not hand on as they were written.

export interface Losses {
  /** Numbers that were read only by respelling or rounding them. */
  respelled: number;
  /** Texts like those that went unread, or were put in another shape. Such a member is no better for it. */
  passedOver: number;
}

const TYPED_NUMBER = /^-?(?=\d*[.eE])\d*(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Of the member that is being read, if any is. */
let current: Losses | undefined;

export function noLosses(): Losses {
  return { respelled: 0, passedOver: 0 };
}

/** Reads, and counts the losses into these and no others. */
export function counting<Result>(losses: Losses, read: () => Result): Result {
  const outer = current;
  current = losses;
  try {
    return read();
  } finally {
    current = outer;
  }
}

export function noteLosses({ respelled, passedOver }: Losses): void {
  if (current === undefined) return;
  current.respelled += respelled;
  current.passedOver += passedOver;
}

export function noteRespelled(): void {
  if (current !== undefined) current.respelled++;
}

/** Counts the typed numbers at any depth in an input, outside the keys that are read. */
export function notePassedOver(input: unknown, read?: ReadonlySet<string>): void {
  if (current === undefined || !(Array.isArray(input) || isPlainObject(input))) return;
  const pending = Object.entries(input).flatMap(([key, value]) => (read?.has(key) ? [] : [value]));
  const seen = new Set<unknown>();
  for (const value of pending) {
    if (typeof value === 'string') current.passedOver += Number(TYPED_NUMBER.test(value) || isRounded(value));
    else if ((Array.isArray(value) || isPlainObject(value)) && !seen.has(value)) {
      seen.add(value);
      for (const item of Object.values(value)) pending.push(item);
    }
  }
}
