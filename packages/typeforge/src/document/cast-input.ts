import { toPlain } from './convert.js';
import { MapNode, standIn, type Value } from './nodes.js';

const references = new WeakMap<object, MapNode>();

/** Plain data for a cast. A reference in it is expanded only when a cast looks inside, so cycles cost nothing. */
export function castInput(value: Value): unknown {
  return toPlain(value, (plain, node) => {
    if (node.target !== undefined) references.set(plain, node);
  });
}

/** What a reference from `castInput` stands for. Any other value is given back. */
export function expanded(value: unknown): unknown {
  const reference = references.get(value as object);
  if (reference === undefined) return value;
  const node = standIn(reference) as Value;
  if (!(node instanceof MapNode)) return castInput(node);
  return Object.fromEntries(node.keys().map((key) => [key, castInput(node.get(key) as Value)]));
}
