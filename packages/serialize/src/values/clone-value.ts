import { KeelsonError } from '@keelson/contracts';
import { declarationOf, fieldValues, instantiate } from './declared-instance.js';
import { isPlainObject, type PlainObject, setOwn } from './plain-object.js';

/** A deep copy. An instance of a class that declares no fields, such as a `File`, is shared. */
export function cloneValue<T>(value: T): T {
  return typeof value === 'object' && value !== null ? (clone(value, []) as T) : value;
}

function clone(value: unknown, enclosing: object[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof Uint8Array) return Uint8Array.prototype.slice.call(value);
  if (enclosing.includes(value)) throw new KeelsonError('E_CYCLIC_VALUE', 'Cannot copy a value that contains itself.');
  enclosing.push(value);
  const copy = cloneContents(value, (item) => clone(item, enclosing));
  enclosing.pop();
  return copy;
}

function cloneContents(value: object, copyOf: (item: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (isPlainObject(value)) {
    const copy: PlainObject = {};
    for (const key of Object.keys(value)) setOwn(copy, key, copyOf(value[key]));
    return copy;
  }
  const declaration = declarationOf(value);
  if (declaration !== undefined)
    return instantiate(declaration, copyOf(fieldValues(declaration, value)) as PlainObject);
  if (value instanceof Set) return new Set([...value].map(copyOf));
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [copyOf(key), copyOf(item)]));
  if (value instanceof URL) return new URL(value);
  return value instanceof RegExp ? new RegExp(value) : value;
}
