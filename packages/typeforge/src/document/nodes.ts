import { KeelsonError } from '@keelson/contracts';
import { type Path, placeOf } from './pointer.js';

const MAX_DEPTH = 1000;

export type Value = MapNode | ListNode | string | number | boolean | null;

/** A map or a list, which knows where in its document it is. */
export abstract class Node {
  readonly parent: Node | undefined;
  readonly key: string | number;
  readonly depth: number;

  constructor(parent: Node | undefined, key: string | number) {
    this.parent = parent;
    this.key = key;
    this.depth = (parent?.depth ?? 0) + 1;
    if (this.depth > MAX_DEPTH) {
      const where = placeOf(this.path().slice(0, 8));
      throw new KeelsonError('E_ARCHIVE_DEPTH', `The value under ${where} nests more than ${MAX_DEPTH} levels deep.`, {
        hint: 'if an object contains itself, give the inner one a referenceURI.',
      });
    }
  }

  path(): Path {
    const keys = [];
    for (let node: Node = this; node.parent !== undefined; node = node.parent) keys.push(node.key);
    return keys.reverse();
  }
}

export class ListNode extends Node {
  readonly items: Value[] = [];
}

/** Counts the edits that change what a reference inherits, so that a remembered short cut is known to be stale. */
let edits = 0;

export class MapNode extends Node {
  readonly own = new Map<string, Value>();
  /** What its `$ref` points at, once that is resolved. */
  target: Value | undefined;
  #source: Value | undefined;
  #sourceAsOf = -1;

  get reference(): string | undefined {
    const reference = this.own.get('$ref');
    return typeof reference === 'string' ? reference : undefined;
  }

  /** The first target that is more than a reference. Remembered along the way, so a long chain is walked once. */
  get source(): Value | undefined {
    if (this.target === undefined) return undefined;
    const passed: MapNode[] = [];
    let at: Value | undefined = this as MapNode;
    while (at instanceof MapNode && (at === this || (at.target !== undefined && at.own.size === 1))) {
      if (at.#sourceAsOf === edits) {
        at = at.#source;
        break;
      }
      passed.push(at);
      at = at.target;
    }
    for (const node of passed) [node.#source, node.#sourceAsOf] = [at, edits];
    return at;
  }

  get(key: string): Value | undefined {
    for (let at: Value | undefined = this as MapNode; at instanceof MapNode; at = at.source) {
      if (at.own.has(key)) return at.own.get(key);
    }
    return undefined;
  }

  /** Its own keys, then those that it inherits. A resolved `$ref` is not one of them. */
  keys(): string[] {
    const keys = new Set<string>();
    for (let at: Value | undefined = this as MapNode; at instanceof MapNode; at = at.source) {
      for (const key of at.own.keys()) keys.add(key);
    }
    if (this.target !== undefined) keys.delete('$ref');
    return [...keys];
  }

  /** Sets one of its own keys, or with undefined deletes it. */
  edit(key: string, value: Value | undefined): boolean {
    if (this.target !== undefined) edits++;
    if (key === '$ref') this.target = undefined;
    if (value === undefined) return this.own.delete(key);
    this.own.set(key, value);
    return true;
  }
}

/** A bare reference to a list or a scalar has no keys to inherit, so it stands for that value. */
export function standIn(value: Value | undefined): Value | undefined {
  if (!(value instanceof MapNode) || value.target === undefined || value.own.size > 1) return value;
  return value.source instanceof MapNode ? value : value.source;
}
