import type { FieldPacket, TypedParameter } from 'mysql2';
import type { Statement } from '../../driver/driver.js';
import { utcText } from '../../driver/instants.js';
import { ListValue } from '../../driver/list-value.js';
import { InvalidValueError } from '../../errors.js';
import { replacePlaceholders } from './sql-text.js';

const TYPE = { bigint: 8, bit: 16 };
/** The most values of a list that are bound. Those of a longer one are written out, as a statement binds only so many. */
const LONGEST_BOUND_LIST = 128;

/** One binding that stands for all the values in the brackets of `in (?)`. */
export class InList extends Array<unknown> {}

/** A decimal in a list, where text would be compared as a double. */
export class Decimal {
  readonly digits: string;

  constructor(value: unknown) {
    this.digits = String(value);
    if (!/^-?\d+(\.\d+)?$/.test(this.digits)) throw new InvalidValueError('is not a decimal number');
  }
}

export interface Spread {
  readonly sql: string;
  readonly bindings: readonly unknown[];
  /** Whether other values will give the same text. */
  readonly isRepeatable: boolean;
}

/** Gives the values of each list their own places, and writes out those of a batch, which cannot be prepared. */
export function spreadValues({ sql, bindings: given, isBatch }: Statement): Spread | undefined {
  if (!isBatch && !given.some((value) => value instanceof InList)) return undefined;
  const bindings: unknown[] = [];
  let position = 0;
  let isRepeatable = true;
  const spread = replacePlaceholders(sql, () => {
    const value = given[position++];
    const list = value instanceof InList ? value : [value];
    if (isBatch || list.length > LONGEST_BOUND_LIST) {
      isRepeatable = false;
      return Array.from(list, literalOf).join(',');
    }
    // Repeating the last value up to a power of two leaves the server few statements to keep.
    const length = 2 ** Math.ceil(Math.log2(list.length));
    for (let at = 0; at < length; at++) bindings.push(list[Math.min(at, list.length - 1)]);
    return `?${',?'.repeat(length - 1)}`;
  });
  return { sql: spread, bindings, isRepeatable };
}

/** The driver would send every number as a double, in which the server then calculates, and a bigint as text. */
export function toParameter(value: unknown, types: TypedParameter): unknown {
  if (typeof value === 'string') return value;
  if (Number.isSafeInteger(value)) return types.LONGLONG(value as number);
  if (value instanceof Decimal) return types.DECIMAL(value.digits);
  if (typeof value !== 'bigint') return plain(value);
  if (BigInt.asIntN(64, value) === value) return types.LONGLONG(value);
  return BigInt.asUintN(64, value) === value ? types.LONGLONG.unsigned(value) : types.DECIMAL(String(value));
}

/** Corrects, in place, the integers past 2^53, which the driver reads as text, and bits, which it reads as bytes. */
export function narrowRows(rows: unknown[], fields: readonly FieldPacket[], byName: boolean): void {
  for (let place = 0; place < fields.length; place++) {
    const field = fields[place] as FieldPacket;
    const isFlag = field.columnType === TYPE.bit && field.columnLength === 1;
    if (field.columnType !== TYPE.bigint && !isFlag) continue;
    // Of two columns with one name, an object has the last.
    if (byName && fields.findLast(({ name }) => name === field.name) !== field) continue;
    const key = byName ? field.name : place;
    for (const row of rows as Record<string | number, unknown>[]) {
      const value = row[key];
      if (typeof value === 'string') row[key] = exactInteger(value);
      else if (isFlag && value !== null) row[key] = (value as Buffer)[0];
    }
  }
}

export function exactInteger(value: number | string): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : BigInt(value);
}

function plain(value: unknown): unknown {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new InvalidValueError('is out of range for its type');
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array) return value;
  if (value instanceof ListValue) return value.json;
  if (!(value instanceof Date)) return JSON.stringify(value);
  const year = value.getUTCFullYear();
  if (year < 0 || year > 9_999) throw new InvalidValueError('is out of range for a date or time');
  return utcText(value);
}

/** In hexadecimal, text needs no escaping. */
function literalOf(given: unknown): string {
  if (given instanceof Decimal) return given.digits;
  const value = plain(given);
  if (typeof value === 'string') return `_utf8mb4 x'${Buffer.from(value).toString('hex')}'`;
  if (value instanceof Uint8Array) return `_binary x'${Buffer.from(value).toString('hex')}'`;
  return String(value);
}
