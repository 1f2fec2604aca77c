/** Choices that follow from a seed. Those for different purposes are independent, so one can change alone. */
export class Random {
  #state: number;

  constructor(seed: number, purpose: string) {
    this.#state = [...purpose].reduce((state, letter) => Math.imul(state ^ letter.charCodeAt(0), 0x01000193), seed);
  }

  /** From 0 up to, and without, 1. A counter goes through MurmurHash3's finalizer. */
  fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  chance(share: number): boolean {
    return this.fraction() < share;
  }

  /** A whole number, with both ends included. */
  between(least: number, most: number): number {
    return Math.floor(least + this.fraction() * (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)];
  }

  weighted<Name extends string>(weights: Partial<Record<Name, number>>): Name {
    return this.pick(Object.entries<number>(weights).flatMap(([name, weight]) => Array(weight).fill(name)));
  }

  several<T>(least: number, most: number, create: () => T): T[] {
    return Array.from({ length: this.between(least, most) }, create);
  }
}
