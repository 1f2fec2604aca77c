import { KeelsonError } from '@keelson/contracts';
import { invalidQuery, kindOf } from '../errors.js';
import { type Cast, MISFIT } from './cast.js';

/** What NULL is in memory: not allowed, `null`, or `undefined` for an optional field. */
export type Absence = 'never' | 'null' | 'undefined';

/** A cast at work on one column or expression: it handles NULL, and names the place in its errors. */
export class Codec {
  readonly label: string;
  readonly cast: Cast;
  readonly nullable: boolean;
  readonly #absent: null | undefined;

  constructor(label: string, cast: Cast, absence: Absence) {
    this.label = label;
    this.cast = cast;
    this.nullable = absence !== 'never';
    this.#absent = absence === 'undefined' ? undefined : null;
  }

  read(stored: unknown): unknown {
    if (stored === null) return this.#absent;
    let cause: unknown;
    try {
      const value = this.cast.read(stored);
      if (value !== MISFIT) return value;
    } catch (error) {
      cause = error;
    }
    const hint = typeof stored === 'bigint' ? 'declare the field as t.bigint().' : undefined;
    throw new KeelsonError('E_CAST', `${this.label} holds a value that is not ${this.cast.expected}.`, { hint, cause });
  }

  write(value: unknown): unknown {
    if (value === undefined) {
      throw invalidQuery(`The value for ${this.label} is undefined.`, 'pass null for NULL, or use when() to skip it.');
    }
    if (value === null) return null;
    const written = this.cast.write(value);
    if (written !== MISFIT) return written;
    throw invalidQuery(`The value for ${this.label} must be ${this.cast.expected}, and is ${kindOf(value)}.`);
  }

  /** Whether any row could have this written value. */
  canHold(written: unknown): boolean {
    return this.cast.canHold?.(written) ?? true;
  }
}

/** What equal keys share, whichever types hold them: 7, 7n and '7' are one key. */
export function keyIdentity(value: unknown): unknown {
  if (typeof value === 'number') return value;
  if (value instanceof Date) return value.getTime();
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  const text = String(value);
  return String(Number(text)) === text ? Number(text) : text;
}
