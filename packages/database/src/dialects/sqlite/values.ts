import { narrowInteger, utcText } from '../../driver/bindings.js';

export function toSqliteValue(value: unknown): unknown {
  // The driver binds every number as a float, which a text column would store as "1.0".
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (typeof value === 'boolean') return value ? 1n : 0n;
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return utcText(value);
  return Object.getPrototypeOf(value) === Object.prototype ? JSON.stringify(value) : value;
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
