import type { Coding } from '../coding.js';
import type { MapNode } from '../document/nodes.js';

/** Deeper objects are decoded later, so that the call stack stays short whatever the document is. */
const DEEPEST = 100;

const inflated = new WeakMap<MapNode, Coding[]>();

/** The state of the outermost call. Decoding is synchronous, so there is one at a time. */
let run: { depth: number; readonly later: (() => void)[]; readonly touched: MapNode[] } | undefined;

/** Decodes `object` from a place, unless that place has an object of its class already. That is what closes a cycle. */
export function inflate<T extends Coding>(node: MapNode, object: T, decode: () => void): T {
  const known = inflated.get(node) ?? [];
  const same = known.find((other) => other.constructor === object.constructor);
  if (same !== undefined) return same as T;
  inflated.set(node, [...known, object]);

  if (run === undefined) outermost(node, decode);
  else {
    run.touched.push(node);
    if (run.depth >= DEEPEST) run.later.push(decode);
    else nested(run, decode);
  }
  return object;
}

function nested(state: { depth: number }, decode: () => void): void {
  state.depth++;
  try {
    decode();
  } finally {
    state.depth--;
  }
}

function outermost(node: MapNode, decode: () => void): void {
  const state = { depth: 0, later: [decode], touched: [node] };
  run = state;
  try {
    for (const next of state.later) next();
  } catch (error) {
    // A second attempt must fail again, and not be handed a half-read object.
    for (const touched of state.touched) inflated.delete(touched);
    throw error;
  } finally {
    run = undefined;
  }
}
