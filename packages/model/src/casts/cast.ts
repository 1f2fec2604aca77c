import type { ValueKind } from '@keelson/database/extend';

/** Converts between a value in memory and in a row. It never sees NULL, and gives `MISFIT` for what it cannot convert. */
export interface Cast extends ValueKind {
  /** Completes "must be …". */
  readonly expected: string;
  read(stored: unknown): unknown;
  write(value: unknown): unknown;
  /** What to store in place of `stored`, so that the parts of it which the type does not know are kept. */
  merge?(stored: unknown, written: unknown, value: unknown): unknown;
  /** False for a value of the right type that no row can have, such as text that is no UUID. */
  canHold?(written: unknown): boolean;
  /** JavaScript that is true when the stored value `v` needs no conversion. */
  readonly passesIf?: string;
}

export const MISFIT: unique symbol = Symbol('misfit');
