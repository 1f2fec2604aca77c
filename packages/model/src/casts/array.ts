import { ListValue } from '@keelson/database/extend';
import { parse } from 'postgres-array';
import { type Cast, MISFIT } from './cast.js';

/** No JSON list starts so. An array may have its bounds in front. */
const LITERAL = /^(\{|\[-?\d+:)/;

/** A list or a set. It reads an SQL array as well as JSON, and with `isArray` it writes one. */
export function arrayCast(json: Cast, itemCast: () => Cast, kind: 'list' | 'set', isArray: boolean): Cast {
  let item: Cast | undefined;
  const convert = (items: Iterable<unknown>, direction: 'read' | 'write'): unknown[] | typeof MISFIT => {
    const cast = item ?? itemCast();
    item = cast;
    const converted = Array.from(items, (each) => {
      if (each === null) return null;
      const isHex = direction === 'read' && cast.kind === 'bytes';
      return cast[direction](isHex ? Buffer.from(String(each).slice(2), 'hex') : each);
    });
    return converted.includes(MISFIT) ? MISFIT : converted;
  };
  const read = (stored: unknown): unknown => {
    const parsed = typeof stored === 'string' && LITERAL.test(stored) ? parse(stored) : stored;
    if (!Array.isArray(parsed)) return json.read(stored);
    const items = convert(parsed, 'read');
    return kind === 'set' && items !== MISFIT ? new Set(items) : items;
  };
  if (!isArray) return { ...json, read: (stored) => (isJsonObject(stored) ? json.read(stored) : read(stored)) };
  return {
    kind: 'json',
    isArray,
    expected: 'a list of the declared type',
    read,
    write(value) {
      const text = json.write(value) as string;
      const items = convert(value as Iterable<unknown>, 'write');
      return items === MISFIT ? MISFIT : new ListValue(items, text);
    },
  };
}

/** An object where a list should be is an error, and must not pass for an array of its entries. */
function isJsonObject(stored: unknown): boolean {
  return typeof stored === 'string' && /^\{\s*"(?:[^"\\]|\\.)*"\s*:/s.test(stored);
}
