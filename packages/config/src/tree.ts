import { KeelsonError } from '@keelson/contracts';

export type Tree = Record<string, unknown>;

const DEEPEST = 1000;

export function isTree(value: unknown): value is Tree {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** A copy of all plain objects and arrays. Instances are shared. */
export function copied(value: unknown, enclosing: Set<unknown> = new Set()): unknown {
  if (!Array.isArray(value) && !isTree(value)) return value;
  if (enclosing.has(value)) throw new KeelsonError('E_CONFIG_VALUE', 'A configuration value contains itself.');
  if (enclosing.size >= DEEPEST)
    throw new KeelsonError('E_CONFIG_VALUE', `A configuration value nests more than ${DEEPEST} levels deep.`);
  enclosing.add(value);
  // Entries become own properties, so a key named __proto__ stays data.
  const copy = Array.isArray(value)
    ? value.map((item) => copied(item, enclosing))
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copied(item, enclosing)]));
  enclosing.delete(value);
  return copy;
}

export function valueAt(tree: unknown, keys: readonly string[]): unknown {
  let value = tree;
  for (const key of keys) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Tree)[key];
  }
  return value;
}

/**
 * Changes a tree without changing what anybody has been given of it. It copies an object the first time, and edits that
 * copy from then on, so it must be dropped when any part of the tree is handed out.
 */
export class TreeEditor {
  readonly #copies = new WeakSet<object>();

  /** `under` with `over` merged in. Objects merge, arrays and instances replace, and undefined changes nothing. */
  merged(under: unknown, over: unknown): unknown {
    if (over === undefined) return under;
    if (!isTree(under) || !isTree(over)) return over;
    const tree = this.#editable(under);
    for (const [key, value] of Object.entries(over)) put(tree, key, this.merged(valueAt(tree, [key]), value));
    return tree;
  }

  /** The tree with the value at that place. */
  withValue(tree: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
    if (key === undefined) return value;
    const child = this.withValue(valueAt(tree, [key]), rest, value);
    const holdsKey = Array.isArray(tree) ? /^\d+$/.test(key) : isTree(tree);
    return put(this.#editable(holdsKey ? (tree as object) : {}), key, child);
  }

  #editable(container: object): object {
    if (this.#copies.has(container)) return container;
    const copy = Array.isArray(container) ? [...container] : { ...container };
    this.#copies.add(copy);
    return copy;
  }
}

function put(container: object, key: string, value: unknown): object {
  return Object.defineProperty(container, key, { value, enumerable: true, writable: true, configurable: true });
}
