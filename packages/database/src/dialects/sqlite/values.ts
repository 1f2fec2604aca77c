import { narrowInteger } from '../../driver/bindings.js';
import { utcText } from '../../driver/instants.js';
import { ListValue } from '../../driver/list-value.js';
import type { ValueKind } from '../../driver/sql-dialect.js';

/** The most digits that survive a round trip through a double. A wider decimal is stored as text. */
export const EXACT_DIGITS = 15;

export function isWide({ kind, precision }: ValueKind): boolean {
  return kind === 'decimal' && (precision ?? Number.POSITIVE_INFINITY) > EXACT_DIGITS;
}

export function toSqliteValue(value: unknown): unknown {
  // The driver binds every number as a float, which a text column would store as "1.0".
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (typeof value === 'boolean') return value ? 1n : 0n;
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return utcText(value);
  if (value instanceof ListValue) return value.json;
  return Object.getPrototypeOf(value) === Object.prototype ? JSON.stringify(value) : value;
}

/** Any number of values as one binding, for `json_each`. Bytes are in hex. */
export function jsonList(values: readonly unknown[]): string {
  const jsonOf = (value: unknown): string => {
    if (value instanceof Uint8Array) return `"${Buffer.from(value).toString('hex')}"`;
    const stored = toSqliteValue(value);
    return typeof stored === 'bigint' ? String(stored) : JSON.stringify(stored);
  };
  return `[${values.map(jsonOf).join(',')}]`;
}

/** Narrows, in place, the bigints as which the driver reads every integer. */
export function narrowRows(rows: unknown[]): unknown[] {
  const keys = Array.isArray(rows[0]) ? [...rows[0].keys()] : Object.keys(rows[0] ?? {});
  for (const row of rows as Record<string | number, unknown>[]) {
    for (const key of keys) {
      const value = row[key];
      if (typeof value === 'bigint') row[key] = narrowInteger(value);
    }
  }
  return rows;
}
