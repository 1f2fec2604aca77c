import { KeelsonError } from '@keelson/contracts';
import { ListNode, MapNode, type Node, type Value } from './nodes.js';
import { placeOf } from './pointer.js';

/** Copies a value into a document, under `key` of `parent`. */
export function toValue(value: unknown, parent: Node | undefined, key: string | number): Value {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value;

  if (Array.isArray(value) || value instanceof Set) {
    const list = new ListNode(parent, key);
    for (const item of value) list.items.push(toValue(item, list, list.items.length));
    return list;
  }
  if (value instanceof Map || isPlainObject(value)) {
    const map = new MapNode(parent, key);
    for (const [name, item] of value instanceof Map ? value : Object.entries(value)) {
      if (typeof name === 'object') throw unfit('a map with an object for a key', parent, key);
      if (item !== undefined) map.own.set(String(name), toValue(item, map, String(name)));
    }
    return map;
  }
  if (value instanceof Date && Number.isNaN(value.getTime())) throw unfit('an invalid date', parent, key);
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === 'function') return toValue(toJSON.call(value), parent, key);
  throw unfit(typeof value === 'number' ? String(value) : `a ${value.constructor?.name ?? typeof value}`, parent, key);
}

/** Plain data, with each reference as it is written. `seen` hears of each map that is made. */
export function toPlain(value: Value, seen?: (plain: object, node: MapNode) => void): unknown {
  if (value instanceof ListNode) return value.items.map((item) => toPlain(item, seen));
  if (!(value instanceof MapNode)) return value;
  const entries: [string, unknown][] = [];
  for (const [key, item] of value.own) entries.push([key, toPlain(item, seen)]);
  const plain = Object.fromEntries(entries);
  seen?.(plain, value);
  return plain;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function unfit(what: string, parent: Node | undefined, key: string | number): KeelsonError {
  const place = placeOf(parent === undefined ? [] : [...parent.path(), key]);
  return new KeelsonError('E_ARCHIVE_VALUE', `An archive cannot hold ${what}, at ${place}.`, {
    hint: 'give it what JSON can hold, a Date or a URL. A Coding goes in with encodeObject().',
  });
}
