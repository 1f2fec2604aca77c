import { InvalidValueError, QueryError } from '../errors.js';
import { ListValue } from './list-value.js';

/** Node.js 20 has this method, which the ES2023 typings lack. */
type Text = string & { isWellFormed(): boolean };

const QUOTED_OR_PLACEHOLDER =
  /\b[eE]'(?:[^'\\]|\\.)*'|'[^']*'|"[^"]*"|`[^`]*`|--[^\n]*|\/\*.*?\*\/|(\$(?:[a-zA-Z_]\w*)?\$).*?\1|\\\?|\?/gs;

/** Refuses, alike on every database, the values that one of them would reject or silently change. */
export function checkBindings(bindings: readonly unknown[], sql: string): void {
  for (const value of bindings) {
    if (typeof value === 'string') checkText(value);
    else if (value === undefined) throw new QueryError('A binding is undefined', sql, { hint: 'bind null for NULL.' });
    else if (Number.isNaN(value)) throw new InvalidValueError('is not a number');
    else if (Array.isArray(value)) checkBindings(value, sql);
    else if (value instanceof ListValue) checkText(value.literal);
    else if (value instanceof Date && Number.isNaN(value.getTime())) throw new InvalidValueError('is not a valid date');
  }
}

/** Refuses text that no database can hold as it is. */
export function checkText(text: string): void {
  if (text.includes('\0')) throw new InvalidValueError('contains a NUL character, which text cannot hold');
  if (!(text as Text).isWellFormed()) throw new InvalidValueError('contains half of a surrogate pair');
}

/** Turns each `?` outside quotes and comments into the dialect's placeholder, and `\?` into a plain `?`. */
export function positionBindings(sql: string, placeholder: (position: number) => string): string {
  let position = 0;
  return sql.replace(QUOTED_OR_PLACEHOLDER, (match) => {
    if (match === '?') return placeholder(++position);
    return match === '\\?' ? '?' : match;
  });
}

/** An integer as a number where one can hold it. */
export function narrowInteger(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}
