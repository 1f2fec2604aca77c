import type { TestClock } from './test-clock.js';

/** One client's cookies, each kept until its time is up by the kit's clock. */
export class CookieJar {
  readonly clock: TestClock;
  readonly cookies: Map<string, string>;
  readonly #ends = new Map<string, { readonly value: string; readonly at: number }>();

  constructor(clock: TestClock, cookies: Map<string, string> = new Map()) {
    this.clock = clock;
    this.cookies = cookies;
  }

  /** Takes a `Set-Cookie` line. */
  keep(line: string): void {
    const [, name = '', value = ''] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
    this.cookies.set(name, value);
    this.#ends.set(name, { value, at: this.clock.now() + lifetimeOf(line) });
    this.dropExpired();
  }

  dropExpired(): void {
    for (const [name, { value, at }] of this.#ends) {
      if (at > this.clock.now()) continue;
      // Another value is one that the test has set.
      if (this.cookies.get(name) === value) this.cookies.delete(name);
      this.#ends.delete(name);
    }
  }
}

function lifetimeOf(line: string): number {
  const maxAge = /; *max-age=(-?\d+)/i.exec(line)?.[1];
  if (maxAge !== undefined) return Number(maxAge) * 1000;
  const expires = Date.parse(/; *expires=([^;]+)/i.exec(line)?.[1] ?? '');
  return Number.isNaN(expires) ? Number.POSITIVE_INFINITY : expires - Date.now();
}
