/** Puts this process's `Date` ahead. It keeps running, and timers and `performance.now()` are left alone. */
export class TestClock {
  #ahead = 0;
  #replaced: { readonly before: DateConstructor; readonly after: DateConstructor } | undefined;

  advance(milliseconds: number): void {
    this.#ahead += milliseconds;
    if (this.#replaced !== undefined) return;
    const before = Date;
    const now = (): number => before.now() + this.#ahead;
    // A proxy shares the prototype, so that dates from before and after are instances of both.
    const after = new Proxy(before, {
      construct: (target, args, Class) => Reflect.construct(target, args.length === 0 ? [now()] : args, Class),
      apply: () => new before(now()).toString(),
      get: (target, key) => (key === 'now' ? now : Reflect.get(target, key)),
    });
    this.#replaced = { before, after };
    globalThis.Date = after;
  }

  restore(): void {
    this.#ahead = 0;
    // Fake timers may have replaced it since, and will put back this one, which now tells the real time.
    if (this.#replaced?.after === Date) globalThis.Date = this.#replaced.before;
    this.#replaced = undefined;
  }
}
