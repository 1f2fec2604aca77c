import { KeelsonError } from '@keelson/contracts';
import { Matcher } from '../matching/matcher.js';
import type { NextMiddleware } from '../middleware/middleware.js';
import type { MiddlewareRegistry } from '../middleware/middleware-registry.js';
import type { Group } from './group.js';
import { Route, type RouteDefinition } from './route.js';

/** What a router and the routers of its groups share: the routes, and all that is compiled from them. */
export class RouteTable {
  readonly routes: Route[] = [];
  readonly middleware: MiddlewareRegistry;
  /** Each route's compiled chain. Requests that match no route have theirs under `undefined`. */
  readonly chains = new Map<Route | undefined, NextMiddleware>();
  /** Whether `methodOverride()` is among the global middleware, once that has been worked out. */
  overridesMethods: boolean | undefined;
  /** The group whose callback is running. */
  openGroup: Group | undefined;

  readonly #named = new Map<string, Route>();
  #matcher: Matcher | undefined;

  constructor(middleware: MiddlewareRegistry) {
    this.middleware = middleware;
  }

  get matcher(): Matcher {
    this.#matcher ??= new Matcher(this.routes);
    return this.#matcher;
  }

  add(group: Group, definition: RouteDefinition): Route {
    const route = new Route(this, group, definition);
    this.routes.push(route);
    this.invalidate();
    return route;
  }

  /** Drops what was compiled, so that a change after the first request still counts. */
  invalidate(): void {
    this.#matcher = undefined;
    this.overridesMethods = undefined;
    this.chains.clear();
  }

  rename(route: Route, name: string): void {
    const holder = this.#named.get(name) ?? route;
    if (holder !== route) {
      throw new KeelsonError(
        'E_DUPLICATE_ROUTE_NAME',
        `"${holder.path}" and "${route.path}" are both named "${name}".`,
      );
    }
    const previous = route.getName();
    if (previous !== undefined) this.#named.delete(previous);
    this.#named.set(name, route);
  }

  named(name: string): Route {
    const route = this.#named.get(name);
    if (route !== undefined) return route;
    throw new KeelsonError('E_UNKNOWN_ROUTE_NAME', `No route is named "${name}".`, {
      hint: "a route's name starts with the `as` of its groups; router.list() shows them all.",
    });
  }
}
