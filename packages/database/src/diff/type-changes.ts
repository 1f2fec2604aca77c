import type { ColumnType } from '../tables/table-description.js';

const DIGITS = { integer: 10, bigint: 19 };
const NUMBERS = new Set(['integer', 'bigint', 'float', 'decimal']);
const TEXTS = new Set(['string', 'text']);
const TIMES = new Set(['date', 'dateTime']);

/** Whether every value of one type survives a change to the other. */
export function keepsValues(from: ColumnType, to: ColumnType): boolean {
  switch (to.kind) {
    case 'text':
      return from.kind !== 'binary' && from.kind !== 'custom';
    case 'string':
      return from.kind === 'string' && from.length <= to.length;
    case 'bigint':
    case 'float':
      return from.kind === 'integer';
    case 'decimal':
      return fitsDecimal(from, to.precision, to.scale ?? 0);
    default:
      return false;
  }
}

/** Whether PostgreSQL can cast one to the other without going through text. */
export function castsDirectly(from: ColumnType, to: ColumnType): boolean {
  if (TEXTS.has(from.kind) || TEXTS.has(to.kind) || from.kind === 'custom' || to.kind === 'custom') return true;
  return from.kind === to.kind || [NUMBERS, TIMES].some((family) => family.has(from.kind) && family.has(to.kind));
}

export function typeName(type: ColumnType): string {
  if (type.kind === 'string') return `string(${type.length})`;
  if (type.kind === 'decimal' && type.precision !== undefined) return `decimal(${type.precision}, ${type.scale ?? 0})`;
  return type.kind === 'custom' ? type.sql : type.kind;
}

function fitsDecimal(from: ColumnType, precision: number | undefined, scale: number): boolean {
  if (from.kind === 'integer' || from.kind === 'bigint') return (precision ?? Infinity) - scale >= DIGITS[from.kind];
  if (from.kind !== 'decimal') return false;
  if (precision === undefined) return true;
  const fromScale = from.scale ?? 0;
  return fromScale <= scale && (from.precision ?? Infinity) - fromScale <= precision - scale;
}
