import type { ColumnType } from './table-description.js';

const DIGITS = { integer: 10, bigint: 19 };
const UUID_LENGTH = 36;

/** What makes an SQL type an array. */
export const ARRAY_SUFFIX = /(\[\d*\]|\sarray)+\s*$/i;

export function typeName(type: ColumnType): string {
  if (type.kind === 'string') return `string(${type.length})`;
  if (type.kind === 'decimal' && type.precision !== undefined) return `decimal(${type.precision}, ${type.scale ?? 0})`;
  return type.kind === 'custom' ? type.sql : type.kind;
}

/** The same for types that differ only in size. */
export function familyOf(type: ColumnType): string {
  if (type.kind === 'custom') return type.sql;
  return type.kind === 'string' ? 'text' : type.kind === 'bigint' ? 'integer' : type.kind;
}

export function isArray(type: ColumnType): boolean {
  return type.kind === 'custom' && ARRAY_SUFFIX.test(type.sql);
}

/** Whether a column of one type can store a field of the other, and give it back, without being changed. */
export function holds(column: ColumnType, field: ColumnType): boolean {
  // An SQL type that a model names is meant exactly.
  if (field.kind === 'custom') return false;
  switch (column.kind) {
    case 'text':
      return familyOf(field) === 'text' || field.kind === 'uuid' || field.kind === 'json';
    case 'string':
      if (field.kind === 'uuid') return column.length >= UUID_LENGTH;
      return field.kind === 'string' && field.length <= column.length;
    case 'bigint':
      return familyOf(field) === 'integer';
    case 'decimal':
      // An integer field could not read a fraction.
      return fitsDecimal(field, column.precision, column.scale) && (field.kind === 'decimal' || column.scale === 0);
    case 'custom':
      // A time, an address, a native enum and the like are all read and written as text.
      return familyOf(field) === 'text' && !isArray(column);
    default:
      return column.kind === field.kind;
  }
}

/** Whether every value of one type survives a change to the other. */
export function keepsValues(from: ColumnType, to: ColumnType): boolean {
  switch (to.kind) {
    case 'text':
      return from.kind !== 'binary' && from.kind !== 'custom';
    case 'string':
      return from.kind === 'string' && from.length <= to.length;
    case 'bigint':
      return familyOf(from) === 'integer';
    case 'float':
      return from.kind === 'integer';
    case 'decimal':
      return fitsDecimal(from, to.precision, to.scale);
    default:
      return false;
  }
}

function fitsDecimal(from: ColumnType, precision: number | undefined, scale = 0): boolean {
  if (from.kind === 'integer' || from.kind === 'bigint') return (precision ?? Infinity) - scale >= DIGITS[from.kind];
  if (from.kind !== 'decimal') return false;
  if (precision === undefined) return true;
  const fromScale = from.scale ?? 0;
  return fromScale <= scale && (from.precision ?? Infinity) - fromScale <= precision - scale;
}
