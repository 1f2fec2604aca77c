import { startTimer } from '@keelson/contracts/runtime';

interface Waiter {
  /** Undefined once it has given up. */
  wake: (() => void) | undefined;
  next: Waiter | undefined;
}

/** A number of permits, handed out first come, first served. */
export class Semaphore {
  #free: number;
  #first: Waiter | undefined;
  #last: Waiter | undefined;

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

  acquire(timeout: number, timedOut: () => Error): Promise<void> {
    if (this.tryAcquire()) return Promise.resolve();
    return new Promise((resolve, reject) => {
      const cancel = startTimer(timeout, () => {
        waiter.wake = undefined;
        reject(timedOut());
      });
      const wake = (): void => {
        cancel();
        resolve();
      };
      const waiter: Waiter = { wake, next: undefined };
      if (this.#last === undefined) this.#first = waiter;
      else this.#last.next = waiter;
      this.#last = waiter;
    });
  }

  release(): void {
    while (this.#first !== undefined) {
      const { wake, next } = this.#first;
      this.#first = next;
      if (next === undefined) this.#last = undefined;
      if (wake !== undefined) {
        wake();
        return;
      }
    }
    this.#free++;
  }
}
