import { parseType, type TypeNames } from '../../driver/live-column.js';
import { familyOf, holds, isArray } from '../../tables/column-types.js';
import type { LiveColumn } from '../../tables/live-table.js';
import type { ColumnType } from '../../tables/table-description.js';
import { isWide } from './values.js';

/** The types that Keelson creates. */
const OWN: TypeNames = {
  string: /^varchar\((\d+)\)$/,
  decimal: /^decimal(?:_text)?\((\d+),(\d+)\)$/,
  simple: {
    integer: /^integer$/,
    bigint: /^bigint$/,
    float: /^double$/,
    decimal: /^decimal_text$/,
    boolean: /^boolean$/,
    text: /^text$/,
    uuid: /^char\(36\)$/,
    date: /^date$/,
    dateTime: /^datetime$/,
    json: /^json_text$/,
    binary: /^blob$/,
  },
};

/** SQLite takes any words for a type. These go by what people mean by them, and then by its rules of affinity. */
const ALIKE: TypeNames = {
  string: /^(?!char\(36\))[a-z ]*char[a-z ]*\((\d+)\)$/,
  decimal: /^(?:numeric|decimal|decimal_text)\((\d+)(?:,(\d+))?\)$/,
  simple: {
    boolean: /^(bool(ean)?|tinyint\(1\))$/,
    uuid: /^(uuid|char\(36\))$/,
    date: /^date$/,
    json: /^json(b|_text)?$|(\[\d*\]|\sarray)$/,
    dateTime: /^(datetime|timestamp)/,
    decimal: /^(numeric|decimal|decimal_text)$/,
    integer: /(tiny|small|medium)int|\bint[24]\b/,
    bigint: /int(eger|\d)?\b/,
    text: /char|clob|text/,
    binary: /blob|bytea|binary/,
    float: /real|floa|doub/,
  },
};

export const exactType = (sql: string): ColumnType => parseType(sql, OWN);

export const nearestType = (sql: string): ColumnType => parseType(sql, ALIKE);

export function sqliteHolds({ type, nearest }: Pick<LiveColumn, 'type' | 'nearest'>, field: ColumnType): boolean {
  // Without arrays, a list is JSON. Keelson's own JSON column is still retyped, for the sake of other databases.
  if (field.kind === 'custom') return isArray(field) && type.kind !== 'json' && holds(nearest, { kind: 'json' });
  if (type.kind === 'custom' && /^(any)?$/.test(type.sql)) return true;
  if (field.kind === 'boolean' && familyOf(nearest) === 'integer') return type.kind !== 'bigint';
  if (nearest.kind === 'decimal') {
    // Queries compare a decimal as a number or as text, by the field's precision.
    const isText = type.kind === 'decimal' && isWide(type);
    if (isText !== (field.kind === 'decimal' && isWide(field))) return false;
  }
  return holds(nearest, field);
}
