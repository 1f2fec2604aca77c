import type { Route } from '../routing/route.js';
import { decodePath, trimTrailingSlashes } from './request-path.js';
import { RouteTree } from './route-tree.js';

const SLASH = 47;

/** A route, and the decoded text of its parameters. */
export interface RouteMatch {
  readonly route: Route;
  readonly params: Record<string, string>;
}

/** The look-up trees for one state of the route table. */
export class Matcher {
  /** Whether any route needs the host, which is otherwise not worth reading. */
  readonly usesHost: boolean;
  readonly #trees = new Map<string, RouteTree<Route>>();
  readonly #fallbacks = new RouteTree<Route>();

  constructor(routes: readonly Route[]) {
    this.usesHost = routes.some((route) => route.domain !== undefined);
    for (const route of routes.filter(({ isFallback }) => !isFallback)) {
      for (const method of route.methods) {
        const tree = this.#trees.get(method) ?? new RouteTree<Route>();
        this.#trees.set(method, tree);
        plant(tree, route);
      }
    }
    const fallbacks = routes.filter(({ isFallback }) => isFallback).sort((a, b) => b.path.length - a.path.length);
    for (const route of fallbacks) plant(this.#fallbacks, route);
  }

  match(method: string, path: string, host: string | undefined): RouteMatch | undefined {
    const match = find(this.#trees.get(method), path, host);
    if (match !== undefined || (method !== 'GET' && method !== 'HEAD')) return match;
    const fallback = find(this.#fallbacks, path, host);
    return fallback !== undefined && this.methodsFor(path, host).length === 0 ? fallback : undefined;
  }

  /** The methods that have a route for this path. Fallbacks do not count. */
  methodsFor(path: string, host: string | undefined): string[] {
    if (path.includes('%')) decodePath(path);
    return [...this.#trees].filter(([, tree]) => find(tree, path, host) !== undefined).map(([method]) => method);
  }
}

function plant(tree: RouteTree<Route>, route: Route): void {
  const { paths, domain } = route.patterns();
  for (const path of paths) tree.add(route, path, domain);
}

function find(tree: RouteTree<Route> | undefined, path: string, host: string | undefined): RouteMatch | undefined {
  if (tree === undefined || path.charCodeAt(0) !== SLASH) return undefined;
  const trimmed = trimTrailingSlashes(path);
  if (!trimmed.includes('%')) return tree.find(trimmed, trimmed, host);
  const { text, shape } = decodePath(trimmed);
  return tree.find(text, shape, host);
}
