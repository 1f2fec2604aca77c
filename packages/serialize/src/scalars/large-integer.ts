import type { Node } from '../types/definition.js';

/** An integer in a document that is past the safe ones. What it becomes depends on the type that reads it. */
export class LargeInteger {
  readonly value: bigint;
  readonly #written: string | undefined;

  constructor(value: bigint, written: string | undefined) {
    this.value = value;
    this.#written = written;
  }

  /** The number that is spelt with these very digits, or else the text: `t.string()` reads that, and `t.int()` refuses it. */
  get plain(): number | string {
    const number = Number(this.value);
    if (Math.abs(number) < 1e21 && String(number) === String(this.value)) return number;
    return this.#written ?? String(this.value);
  }
}

/** What stands for a parser's integer in the tree that is decoded. */
export function exactInteger(value: bigint, written?: string): number | LargeInteger {
  return Number.isSafeInteger(Number(value)) ? Number(value) : new LargeInteger(value, written);
}

export function plainInteger(value: unknown): unknown {
  return value instanceof LargeInteger ? value.plain : value;
}

/** Turns a document's integers into what a kind of type reads. Undefined for one that hands its input on to other types. */
export function integerReaderFor(kind: Node['kind']): ((value: unknown) => unknown) | undefined {
  switch (kind) {
    case 'bigint':
      return (value) => {
        if (value instanceof LargeInteger) return value.value;
        return Number.isSafeInteger(value) ? BigInt(value as number) : value;
      };
    case 'decimal':
      return (value) => (value instanceof LargeInteger ? String(value.value) : value);
    case 'union':
    case 'lazy':
    case 'named':
    case 'class':
    case 'tree':
      return undefined;
    default:
      return plainInteger;
  }
}
