import { KeelsonError } from '@keelson/contracts';

export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** A copy of `under` with `over` merged in. Objects merge, arrays and instances replace, and undefined changes nothing. */
export function merged(under: unknown, over: unknown, enclosing: readonly unknown[] = []): unknown {
  if (over === undefined) return under;
  if (enclosing.includes(over)) throw new KeelsonError('E_CONFIG_VALUE', 'A configuration value contains itself.');
  if (Array.isArray(over)) return over.map((item) => merged(undefined, item, [...enclosing, over]));
  if (!isTree(over)) return over;
  // Entries become own properties, so a key named __proto__ stays data.
  const entries = new Map(isTree(under) ? Object.entries(under) : []);
  for (const [key, value] of Object.entries(over))
    entries.set(key, merged(entries.get(key), value, [...enclosing, over]));
  return Object.fromEntries(entries);
}

export function valueAt(tree: unknown, keys: readonly string[]): unknown {
  let value = tree;
  for (const key of keys) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Tree)[key];
  }
  return value;
}

/** A copy that has the value at that place. */
export function withValue(tree: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return merged(undefined, value);
  const child = withValue(valueAt(tree, [key]), rest, value);
  if (Array.isArray(tree) && /^\d+$/.test(key)) return Object.assign([...tree], { [key]: child });
  return { ...(isTree(tree) && tree), [key]: child };
}
