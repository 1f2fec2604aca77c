import { parseDefault } from '../../driver/live-column.js';
import type { ColumnDefault, ColumnType } from '../../tables/table-description.js';
import { nearestType } from './column-types.js';
import { parseString, stringLiteral } from './sql-text.js';

const NOW = /^\(?(?:current_timestamp(?:\(\d?\))?|now\(\d?\))\)?$/i;
const STRING = /^\(?(?:_\w+)?('(?:[^'\\]|\\.|'')*')\)?$/s;
const IN_HEX = /^(?:\(?convert\()?(?:0x|x')([\da-f]+)'?(?: using utf8mb4\)\)?)?$/i;

/** A default as the server prints it. Now is `CURRENT_TIMESTAMP`, whatever its precision. */
export function readDefault(sql: string | undefined, type: ColumnType): ColumnDefault | undefined {
  if (sql === undefined) return undefined;
  if (NOW.test(sql)) return { sql: 'CURRENT_TIMESTAMP' };
  const [literal, hex] = [STRING.exec(sql)?.[1], IN_HEX.exec(sql)?.[1]];
  const bit = /^b'([01])'$/.exec(sql)?.[1];
  const isText = hex !== undefined && type.kind !== 'binary';
  const text = isText ? Buffer.from(hex, 'hex').toString() : literal === undefined ? bit : parseString(literal);
  if (text === undefined) return parseDefault(sql.replace(/^\((.*)\)$/s, '$1'), type);
  const plain = type.kind === 'dateTime' ? text.replace(/\.0+$/, '') : text;
  return parseDefault(`'${plain.replaceAll("'", "''")}'`, type);
}

/** A constant as SQL. The server prints a character past U+FFFF as "?", so a later change of the column would lose it. */
export function textDefault(text: string): string {
  if (!/[\u{10000}-\u{10ffff}]/u.test(text)) return stringLiteral(text);
  return `(convert(0x${Buffer.from(text).toString('hex')} using utf8mb4))`;
}

/** A default in the form that a column of that type takes. */
export function fitDefault(sql: string, type: string): string {
  const { kind } = nearestType(type);
  // It must have the column's own precision.
  if (kind === 'dateTime' && NOW.test(sql)) return `current_timestamp${/\(\d\)/.exec(type)?.[0] ?? ''}`;
  // MySQL gives these types a default only as an expression.
  const isLarge = kind === 'text' || kind === 'json' || /blob$/i.test(type);
  return (isLarge || NOW.test(sql) || /^current_/i.test(sql)) && !sql.startsWith('(') ? `(${sql})` : sql;
}
