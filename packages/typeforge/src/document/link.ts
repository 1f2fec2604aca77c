import { KeelsonError } from '@keelson/contracts';
import { ListNode, MapNode, standIn, type Value } from './nodes.js';
import { keysOf, placeOf, uriOf } from './pointer.js';

type Lookup = { readonly found: Value | undefined } | { readonly needs: MapNode };

/** Resolves every reference into the same document. */
export function linkAll(root: MapNode | ListNode): void {
  const waiting: Value[] = [root];
  for (let value = waiting.pop(); value !== undefined; value = waiting.pop()) {
    if (isUnlinked(value)) link(root, value);
    const children = value instanceof MapNode ? value.own.values() : value instanceof ListNode ? value.items : [];
    for (const child of children) waiting.push(child);
  }
}

/** The value that a pointer names, through any references on the way. */
export function find(root: MapNode | ListNode, pointer: string): Value | undefined {
  for (;;) {
    const result = lookUp(root, pointer);
    if ('found' in result) return result.found;
    link(root, result.needs);
  }
}

/** A reference may need others resolved first. They wait on a list, since a chain can outgrow the call stack. */
function link(root: MapNode | ListNode, first: MapNode): void {
  const waiting = [first];
  const started = new Set(waiting);
  for (let node = waiting.at(-1); node !== undefined; node = waiting.at(-1)) {
    const result = lookUp(root, uriOf(node.reference as string));
    const subject = (): string => `The reference "${node.reference}" at ${placeOf(node.path())}`;
    if ('needs' in result) {
      if (started.has(result.needs)) {
        throw new KeelsonError('E_REFERENCE_LOOP', `${subject()} is part of a loop of references with no value in it.`);
      }
      started.add(result.needs);
      waiting.push(result.needs);
    } else if (result.found === undefined) {
      throw new KeelsonError('E_REFERENCE_NOT_FOUND', `${subject()} points at nothing in the document.`);
    } else {
      node.target = result.found;
      waiting.pop();
    }
  }
}

function lookUp(root: MapNode | ListNode, pointer: string): Lookup {
  const keys = keysOf(pointer);
  if (keys === undefined) return { found: undefined };
  let at: Value | undefined = root;
  for (const key of keys) {
    if (isUnlinked(at) && !at.own.has(key)) return { needs: at };
    at = childOf(standIn(at), key);
  }
  return isUnlinked(at) ? { needs: at } : { found: at };
}

function childOf(value: Value | undefined, key: string): Value | undefined {
  if (value instanceof MapNode) return value.get(key);
  return value instanceof ListNode && /^(0|[1-9]\d*)$/.test(key) ? value.items[Number(key)] : undefined;
}

function isUnlinked(value: Value | undefined): value is MapNode & { target: undefined } {
  return value instanceof MapNode && value.target === undefined && value.reference?.startsWith('#') === true;
}
