import type { TestClock } from './test-clock.js';

interface Cookie {
  readonly name: string;
  readonly value: string;
  readonly path: string;
  readonly endsAt: number;
}

/** One client's cookies, each sent within its path and kept until its time is up by the kit's clock. */
export class CookieJar {
  readonly clock: TestClock;
  /** The latest value of each name. A test may change it, and what it sets is sent to every path. */
  readonly cookies: Map<string, string>;
  #kept: Cookie[] = [];

  constructor(clock: TestClock, cookies: Map<string, string> = new Map()) {
    this.clock = clock;
    this.cookies = cookies;
  }

  /** Takes a `Set-Cookie` line from the response to this path. */
  keep(line: string, requested: string): void {
    const [, name = '', value = ''] = /^([^=]+)=([^;]*)/.exec(line) ?? [];
    const path = /; *path=(\/[^;]*)/i.exec(line)?.[1]?.trim() ?? (requested.replace(/\/[^/]*$/, '') || '/');
    this.#update((kept) => [
      ...kept.filter((other) => other.name !== name || other.path !== path),
      { name, value, path, endsAt: this.clock.now() + lifetimeOf(line) },
    ]);
  }

  /** The `Cookie` header for a path, with the longest paths first (RFC 6265, 5.4). */
  headerFor(requested: string): string {
    this.#update((kept) => kept);
    return this.#kept
      .filter(({ path }) => requested === path || requested.startsWith(path.endsWith('/') ? path : `${path}/`))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => `${name}=${value}`)
      .join('; ');
  }

  #update(change: (kept: Cookie[]) => Cookie[]): void {
    const shown = new Map(this.#kept.map(({ name, value }) => [name, value]));
    const kept = this.#kept.filter(({ name }) => this.cookies.get(name) === shown.get(name));
    for (const [name, value] of this.cookies) {
      if (value !== shown.get(name)) kept.push({ name, value, path: '/', endsAt: Number.POSITIVE_INFINITY });
    }
    this.#kept = change(kept).filter(({ endsAt }) => endsAt > this.clock.now());
    this.cookies.clear();
    for (const { name, value } of this.#kept) this.cookies.set(name, value);
  }
}

function lifetimeOf(line: string): number {
  const maxAge = /; *max-age=(-?\d+)/i.exec(line)?.[1];
  if (maxAge !== undefined) return Number(maxAge) * 1000;
  const expires = Date.parse(/; *expires=([^;]+)/i.exec(line)?.[1] ?? '');
  return Number.isNaN(expires) ? Number.POSITIVE_INFINITY : expires - Date.now();
}
