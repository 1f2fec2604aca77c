import { Malformed } from './malformed.js';

const LEAST_VALUES = 1_000_000;
const VALUES_PER_BYTE = 10;
/** Text and bytes count as one value for this much of their length. */
const LENGTH_OF_A_VALUE = 16;

/** Counts the values that a document gives, since a few lines that repeat each other can stand for billions. */
export class Expansion {
  readonly #limit: number;
  readonly #repeats: string;
  #values = 0;

  /** `repeats` is the format's word for what repeats a value. */
  constructor(documentSize: number, repeats: string) {
    this.#limit = Math.max(LEAST_VALUES, VALUES_PER_BYTE * documentSize);
    this.#repeats = repeats;
  }

  count(value: unknown): void {
    const length = typeof value === 'string' || value instanceof Uint8Array ? value.length : 0;
    this.#values += 1 + length / LENGTH_OF_A_VALUE;
    if (this.#values > this.#limit) {
      throw new Malformed(`its ${this.#repeats} expand to more than ${this.#limit} values`);
    }
  }
}
