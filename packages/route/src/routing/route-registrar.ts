import type { ClassKey } from '@keelson/contracts';
import { invalidRoute } from '../errors/invalid-route.js';
import { joinPaths, parseTemplate } from '../matching/template.js';
import type { HttpRequest } from '../request/request-types.js';
import { HttpResponse } from '../response/http-response.js';
import type { ResourceAction, ResourceController, RouteVerb } from './action-types.js';
import type { RouteDeclaration } from './declaration.js';
import { type Group, nestGroup } from './group.js';
import { type ResourceOptions, resourceRoutes } from './resource.js';
import type { Route } from './route.js';
import type { RouteTable } from './route-table.js';

const ALL_METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** The routes of a resource, by action. */
export type ResourceRoutes = Partial<Record<ResourceAction, Route>>;

/** The half of a router that adds routes. `Outer` holds the parameters of the groups around them. */
export abstract class RouteRegistrar<Outer> {
  /** Adds a route for GET, which answers HEAD too. A declaration can go between the path and the action. */
  readonly get: RouteVerb<Outer> = this.#verb(['GET']);
  readonly post: RouteVerb<Outer> = this.#verb(['POST']);
  readonly put: RouteVerb<Outer> = this.#verb(['PUT']);
  readonly patch: RouteVerb<Outer> = this.#verb(['PATCH']);
  readonly delete: RouteVerb<Outer> = this.#verb(['DELETE']);
  readonly options: RouteVerb<Outer> = this.#verb(['OPTIONS']);
  /** Adds a route for GET, HEAD, POST, PUT, PATCH, DELETE and OPTIONS. */
  readonly any: RouteVerb<Outer> = this.#verb(ALL_METHODS);
  /** Adds a route for the methods listed. */
  readonly addRoute: RouteVerb<Outer, [methods: readonly string[]]> = (
    methods: readonly string[],
    path: string,
    ...rest: unknown[]
  ) => this.#verb(methods)(path, ...rest);

  readonly #table: RouteTable;
  readonly #group: Group;
  readonly #domain: string | undefined;

  /** @internal */
  constructor(table: RouteTable, group: Group, domain?: string) {
    this.#table = table;
    this.#group = group;
    this.#domain = domain;
  }

  /** @internal Inside a group's callback the outer router adds to that group too, so its middleware is never missed. */
  protected get currentGroup(): Group {
    const group = this.#table.openGroup ?? this.#group;
    return this.#domain === undefined ? group : { ...group, domain: this.#domain };
  }

  /** Redirects every method to a path or a URL, which can use the route's parameters: `/posts/{id}`. */
  redirect(path: string, destination: string, status = 302): Route {
    const pieces = destination.split(/\{([\w-]+)\??\}/);
    const redirect = (request: HttpRequest): HttpResponse => {
      const location = pieces.map((piece, index) => {
        if (index % 2 === 0) return piece;
        const encoded = encodeURIComponent(request.parameter(piece) ?? '');
        // The slashes of a parameter that spans segments stay, but not one in front, which could name another host.
        return /%2f/i.test(request.path) ? encoded : encoded.replace(/(?<!^)%2F/g, '/');
      });
      return HttpResponse.redirect(location.join(''), status);
    };
    const { prefix, domain = '' } = this.currentGroup;
    const known = parseTemplate(domain + joinPaths(prefix, path)).map((part) => typeof part === 'object' && part.name);
    const unknown = pieces.find((piece, index) => index % 2 === 1 && !known.includes(piece));
    if (unknown !== undefined) throw invalidRoute(path, `redirects with {${unknown}}, which it does not have`);
    return this.#verb(ALL_METHODS)(path, { status, openapi: { hidden: true } }, redirect);
  }

  /** Answers GET and HEAD for the paths in this group that no route knows. The rest of the path is `params.fallback`. */
  fallback(
    action:
      | ((request: HttpRequest<RouteDeclaration, '/{fallback?}'>) => unknown)
      | ClassKey<object>
      | readonly [ClassKey<object>, string]
      | string,
  ): Route {
    const definition = { methods: ['GET'], path: '{fallback?}', declaration: undefined, action, isFallback: true };
    return this.#table.add(this.currentGroup, definition).where('fallback', '.*');
  }

  /** Adds the named routes `index`, `create`, `store`, `show`, `edit`, `update` and `destroy`. Dots nest resources. */
  resource<C extends ClassKey<object>>(
    name: string,
    controller: (C & NoInfer<ResourceController<C>>) | string,
    options: ResourceOptions = {},
  ): ResourceRoutes {
    const group = nestGroup(this.currentGroup, options);
    const routes: ResourceRoutes = {};
    for (const definition of resourceRoutes(name, controller, options)) {
      routes[definition.key] = this.#table.add(group, definition).name(definition.name);
    }
    return routes;
  }

  /** A resource without `create` and `edit`, the two that show forms. */
  apiResource<C extends ClassKey<object>>(
    name: string,
    controller: (C & NoInfer<ResourceController<C>>) | string,
    options: ResourceOptions = {},
  ): ResourceRoutes {
    return this.resource<C>(name, controller, { ...options, except: ['create', 'edit', ...(options.except ?? [])] });
  }

  #verb(methods: readonly string[]): (path: string, ...rest: unknown[]) => Route {
    return (path, ...rest) => {
      if (rest.length > 2) throw invalidRoute(path, 'has too many arguments', 'add middleware with .middleware().');
      const declaration = rest.length === 2 ? (rest[0] as RouteDeclaration) : undefined;
      if (rest.length === 2 && !declaration) throw invalidRoute(path, `has a declaration that is ${declaration}`);
      return this.#table.add(this.currentGroup, { methods, path, declaration, action: rest.at(-1) });
    };
  }
}
