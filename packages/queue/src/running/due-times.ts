const PRECISION = 5;
const MOST = 10_000;

/** When the jobs that a worker has put back are due, which saves them from waiting for its next poll. */
export class DueTimes {
  /** The latest first. */
  readonly #times: number[] = [];

  add(delay: number): void {
    const time = Math.ceil((performance.now() + delay + 3) / PRECISION) * PRECISION;
    let [low, high] = [0, this.#times.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#times[middle] as number) > time) low = middle + 1;
      else high = middle;
    }
    if (this.#times[low] !== time) this.#times.splice(low, 0, time);
    if (this.#times.length > MOST) this.#times.shift();
  }

  /** Milliseconds until the next, or Infinity. */
  get wait(): number {
    return Math.max(0, (this.#times.at(-1) ?? Number.POSITIVE_INFINITY) - performance.now());
  }

  /** Call before looking for jobs. */
  forgetPast(): void {
    while (this.#times.length > 0 && this.wait === 0) this.#times.pop();
  }
}
