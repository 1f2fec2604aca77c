import { type ContainerContract, KeelsonError } from '@keelson/contracts';
import type { Middleware } from './middleware.js';
import { signed } from './signed.js';

/** A router's global middleware, and the names that stand for middleware. */
export class MiddlewareRegistry {
  readonly global: Middleware[] = [];
  readonly #named = new Map<string, Middleware | Middleware[]>([['signed', signed]]);
  readonly #container: ContainerContract | undefined;

  constructor(container: ContainerContract | undefined) {
    this.#container = container;
  }

  /** A list makes the name a group, and anything else an alias. */
  define(name: string, middleware: Middleware | Middleware[]): void {
    this.#named.set(name, middleware);
  }

  /** The global middleware and then `own`, each once, with groups spelled out and aliases left as they are. */
  gather(own: readonly Middleware[], exemptions: readonly Middleware[]): Middleware[] {
    const isExempt = this.matcherFor(exemptions);
    const seen = new Set<Middleware>();
    return this.#expand([...this.global, ...own], []).filter((entry) => {
      const target = this.target(entry);
      if (seen.has(target)) return false;
      seen.add(target);
      return !isExempt(target);
    });
  }

  /** Tells whether middleware is one of these, under whichever name. A class also stands for its instances. */
  matcherFor(entries: readonly Middleware[]): (target: Middleware) => boolean {
    const kinds = this.#expand(entries, []).map((entry) => this.target(entry));
    return (target) =>
      kinds.some((kind) => kind === target || (typeof kind === 'function' && kind.prototype && target instanceof kind));
  }

  /** Throws for a name that stands for nothing. */
  check(entries: readonly Middleware[]): void {
    for (const entry of this.#expand(entries, [])) this.resolve(entry);
  }

  /** What a gathered entry stands for. A name that is no alias must be a key of the container. */
  resolve(entry: Middleware): Middleware {
    const target = this.target(entry);
    if (typeof target !== 'string' || this.#container?.has(target)) return target;
    throw new KeelsonError('E_UNKNOWN_MIDDLEWARE', `There is no middleware named "${target}".`, {
      hint: target.includes(':')
        ? "arguments go to a factory, such as throttle(60, '1m')."
        : `name it with router.aliasMiddleware('${target}', ...). The names are: ${[...this.#named.keys()].join(', ')}.`,
    });
  }

  /** What an alias stands for. Anything else stands for itself. */
  target(entry: Middleware): Middleware {
    return typeof entry === 'string' ? ((this.#named.get(entry) as Middleware | undefined) ?? entry) : entry;
  }

  #expand(entries: readonly Middleware[], trail: readonly string[]): Middleware[] {
    return entries.flatMap((entry) => {
      if (typeof entry !== 'string') {
        if (Object(entry) === entry) return entry;
        throw new KeelsonError('E_UNKNOWN_MIDDLEWARE', `A list of middleware holds ${String(entry)}.`);
      }
      const meaning = this.#named.get(entry);
      if (typeof meaning !== 'string' && !Array.isArray(meaning)) return entry;
      if (trail.includes(entry)) {
        throw new KeelsonError('E_MIDDLEWARE_CYCLE', `Middleware contains itself: ${[...trail, entry].join(' > ')}.`);
      }
      return this.#expand([meaning].flat(), [...trail, entry]);
    });
  }
}
