import { startDeadline } from '@keelson/contracts/runtime';

interface Waiter {
  /** Undefined once it has given up. */
  wake: (() => void) | undefined;
  next: Waiter | undefined;
}

interface Line {
  first?: Waiter | undefined;
  last?: Waiter | undefined;
}

/** A number of permits, handed out first come, first served, with the urgent ahead of the rest. */
export class Semaphore {
  #free: number;
  readonly #urgent: Line = {};
  readonly #ordinary: Line = {};

  constructor(permits: number) {
    this.#free = permits;
  }

  get isAvailable(): boolean {
    return this.#free > 0;
  }

  /** Takes a permit if that needs no wait, which saves the hot path a promise and a timer. */
  tryAcquire(): boolean {
    if (this.#free === 0) return false;
    this.#free--;
    return true;
  }

  acquire(timeout: number, timedOut: () => Error, isUrgent = false): Promise<void> {
    if (this.tryAcquire()) return Promise.resolve();
    return new Promise((resolve, reject) => {
      const cancel = startDeadline(timeout, () => {
        waiter.wake = undefined;
        reject(timedOut());
      });
      const wake = (): void => {
        cancel();
        resolve();
      };
      const waiter: Waiter = { wake, next: undefined };
      const line = isUrgent ? this.#urgent : this.#ordinary;
      if (line.last === undefined) line.first = waiter;
      else line.last.next = waiter;
      line.last = waiter;
    });
  }

  release(): void {
    if (!wakeFirst(this.#urgent) && !wakeFirst(this.#ordinary)) this.#free++;
  }
}

function wakeFirst(line: Line): boolean {
  while (line.first !== undefined) {
    const { wake, next } = line.first;
    line.first = next;
    if (next === undefined) line.last = undefined;
    if (wake !== undefined) {
      wake();
      return true;
    }
  }
  return false;
}
