import { declarationOf } from './declared-instance.js';
import { hashValue } from './hash-value.js';
import { getOwn, isPlainObject, type PlainObject } from './plain-object.js';

type Pair = readonly [object, object];
type Equal = (left: unknown, right: unknown) => boolean;

/** Whether two values hold the same data. The order of a set, a map or an object's keys does not count. */
export function equalValues(left: unknown, right: unknown): boolean {
  return left === right || equal(left, right, []);
}

function equal(left: unknown, right: unknown, enclosing: Pair[]): boolean {
  if (left === right || Object.is(left, right)) return true;
  if (typeof left !== 'object' || typeof right !== 'object' || left === null || right === null) return false;
  if (left instanceof Date) return right instanceof Date && Object.is(left.getTime(), right.getTime());
  if (left instanceof Uint8Array) return right instanceof Uint8Array && Buffer.compare(left, right) === 0;
  // In a cycle, the comparison that is already under way decides.
  if (enclosing.some((pair) => pair[0] === left && pair[1] === right)) return true;
  enclosing.push([left, right]);
  const result = equalContents(left, right, (a, b) => equal(a, b, enclosing));
  enclosing.pop();
  return result;
}

function equalContents(left: object, right: object, same: Equal): boolean {
  if (isPlainObject(left)) return isPlainObject(right) && equalProperties(left, right, same);
  if (Array.isArray(left)) {
    return Array.isArray(right) && left.length === right.length && left.every((item, i) => same(item, right[i]));
  }
  if (Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
  const declaration = declarationOf(left);
  if (declaration !== undefined) {
    return Object.keys(declaration.fields).every((name) =>
      same((left as PlainObject)[name], (right as PlainObject)[name]),
    );
  }
  if (left instanceof URL || left instanceof RegExp) return String(left) === String(right);
  if (left instanceof Set || left instanceof Map) return equalUnordered([...left], [...(right as Set<unknown>)], same);
  const { equals } = left as { equals?: unknown };
  if (typeof equals === 'function') return equals.call(left, right) === true;
  // An instance that shows no properties keeps its state to itself, so nothing says that the two agree.
  return Object.keys(left).length > 0 && equalProperties(left, right, same);
}

function equalProperties(left: object, right: object, same: Equal): boolean {
  return (
    Object.entries(left).every(([key, value]) => same(value, getOwn(right, key))) &&
    Object.entries(right).every(([key, value]) => value === undefined || Object.hasOwn(left, key))
  );
}

function equalUnordered(left: unknown[], right: unknown[], same: Equal): boolean {
  if (left.length !== right.length) return false;
  const unmatched = new Map<number, unknown[]>();
  for (const item of right) {
    const hash = hashValue(item);
    const bucket = unmatched.get(hash);
    if (bucket === undefined) unmatched.set(hash, [item]);
    else bucket.push(item);
  }
  return left.every((item) => {
    const bucket = unmatched.get(hashValue(item)) ?? [];
    const index = bucket.findIndex((candidate) => same(item, candidate));
    if (index >= 0) bucket.splice(index, 1);
    return index >= 0;
  });
}
