export type PlainObject = Record<string, unknown>;

/** Whether a value is a map of keys and nothing more: no array, no date, no instance of a class. */
export function isPlainObject(value: unknown): value is PlainObject {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  // Another realm's Object.prototype, or the empty prototype that query parsers use.
  return Object.getPrototypeOf(prototype) === null;
}

/** Assigns a key that came from data, and so may be `__proto__`. */
export function setOwn(target: PlainObject, key: string, value: unknown): void {
  if (key !== '__proto__') target[key] = value;
  else Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Reads a key that may also be the name of something that every object inherits. */
export function getOwn(source: object, key: string): unknown {
  return Object.hasOwn(source, key) ? (source as PlainObject)[key] : undefined;
}

/** Whether an object can be a record of fields, as opposed to a list, a date, a file or the like. */
export function holdsFields(value: object): boolean {
  return Object.prototype.toString.call(value) === '[object Object]';
}
