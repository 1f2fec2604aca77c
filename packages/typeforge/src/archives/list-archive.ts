import { KeelsonError } from '@keelson/contracts';
import { toPlain, toValue } from '../document/convert.js';
import type { ListNode, Value } from '../document/nodes.js';

/** A list inside an archive. Maps and lists in it come as archives. */
export class ListArchive implements Iterable<unknown> {
  readonly #node: ListNode;
  readonly #view: (value: Value | undefined) => unknown;

  /** @internal */
  constructor(node: ListNode, view: (value: Value | undefined) => unknown) {
    this.#node = node;
    this.#view = view;
  }

  get length(): number {
    return this.#node.items.length;
  }

  get(index: number): unknown {
    return this.#view(this.#node.items[index]);
  }

  /** Replaces an entry, or at the list's length adds one. */
  set(index: number, value: unknown): this {
    if (!Number.isInteger(index) || index < 0 || index > this.length) {
      throw new KeelsonError('E_ARCHIVE_VALUE', `A list of ${this.length} entries has no place ${index}.`);
    }
    this.#node.items[index] = toValue(value, this.#node, index);
    return this;
  }

  push(...values: unknown[]): number {
    for (const value of values) this.set(this.length, value);
    return this.length;
  }

  pop(): unknown {
    return this.#view(this.#node.items.pop());
  }

  clear(): void {
    this.#node.items.length = 0;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const item of this.#node.items) yield this.#view(item);
  }

  /** A copy as plain data, with each reference as it is written. */
  toPrimitive(): unknown[] {
    return toPlain(this.#node) as unknown[];
  }

  toJSON(): unknown[] {
    return this.toPrimitive();
  }
}
