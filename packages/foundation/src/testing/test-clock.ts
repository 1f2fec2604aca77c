import { performance } from 'node:perf_hooks';

/** Puts this process's `Date` ahead. It keeps running, and timers and `performance.now()` are left alone. */
export class TestClock {
  #ahead = 0;
  /** What each `Date` of this clock took the place of. A runner that fakes `Date` between journeys makes it several. */
  readonly #replaced = new Map<DateConstructor, DateConstructor>();

  /** The real time plus the journeys, whatever the runner fakes: it replaces only the global `performance`. */
  now(): number {
    return performance.timeOrigin + performance.now() + this.#ahead;
  }

  advance(milliseconds: number): void {
    if (!this.#replaced.has(Date)) {
      const from = this.#ahead;
      const moved = movedDate(Date, () => Math.max(0, this.#ahead - from));
      this.#replaced.set(moved, Date);
      globalThis.Date = moved;
    }
    this.#ahead += milliseconds;
  }

  restore(): void {
    this.#ahead = 0;
    // Fake timers may have replaced it since, and will put back one of this clock's, which now tells the real time.
    globalThis.Date = this.#replaced.get(Date) ?? Date;
  }
}

function movedDate(Base: DateConstructor, ahead: () => number): DateConstructor {
  const now = (): number => Base.now() + ahead();
  function Moved(...args: unknown[]): unknown {
    if (new.target === undefined) return new Base(now()).toString();
    return Reflect.construct(Base, args.length === 0 ? [now()] : args, new.target);
  }
  // With one prototype, dates from before and after are instances of both. `now` is its own, so a spy replaces it whole.
  Object.assign(Moved, { prototype: Base.prototype, now });
  Object.defineProperty(Moved, 'name', { value: Base.name });
  return Object.setPrototypeOf(Moved, Base);
}
