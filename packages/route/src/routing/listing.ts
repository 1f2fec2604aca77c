import { findShadows } from '../matching/shadowing.js';
import type { Middleware } from '../middleware/middleware.js';
import type { Route } from './route.js';

/** One route, as plain data. */
export interface RouteListing {
  readonly methods: readonly string[];
  readonly path: string;
  readonly domain: string | undefined;
  readonly name: string | undefined;
  /** `PostController@store`, a function's name, or `Closure`. */
  readonly action: string;
  readonly middleware: readonly string[];
  /** The earlier routes, such as `GET /{slug}`, that leave this one no request. Empty when it can match. */
  readonly shadowedBy: readonly string[];
}

export function listRoutes(routes: readonly Route[]): RouteListing[] {
  const shadows = findShadows(routes);
  return routes.map((route) => ({
    methods: route.methods,
    path: route.path,
    domain: route.domain,
    name: route.getName(),
    action: route.action.label,
    middleware: route.gatherMiddleware().map(labelOf),
    shadowedBy: (shadows.get(route) ?? []).map(describeRoute),
  }));
}

export function describeRoute({ methods, domain = '', path }: Route): string {
  const shown = methods.filter((method) => method !== 'HEAD' || !methods.includes('GET'));
  return `${shown.join('|')} ${domain}${path}`;
}

export function labelOf(middleware: Middleware): string {
  if (typeof middleware === 'string') return middleware;
  if (typeof middleware === 'function') return middleware.name || 'Closure';
  return 'kind' in middleware && middleware.kind === 'token' ? middleware.name : middleware.constructor.name;
}
