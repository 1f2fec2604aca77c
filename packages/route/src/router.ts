import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import { Dispatcher } from './dispatch/dispatcher.js';
import { checkBindings } from './dispatch/parameters.js';
import type { ErrorRenderer } from './errors/error-renderer.js';
import type { RouteMatch } from './matching/matcher.js';
import { type Middleware, type MiddlewareList, MiddlewarePipeline } from './middleware/middleware.js';
import type { Empty, RouteParams } from './request/request-types.js';
import { checkGroupParameters } from './routing/check-group.js';
import type { ParameterDeclarations } from './routing/declaration.js';
import { type Group, type GroupOptions, nestGroup, ROOT_GROUP } from './routing/group.js';
import { listRoutes, type RouteListing } from './routing/listing.js';
import type { Route } from './routing/route.js';
import { RouteRegistrar } from './routing/route-registrar.js';
import { buildUrl, formatUrl, type UrlParameters } from './routing/url-generator.js';
import { signedContent, URL_SIGNATURE } from './routing/url-signature.js';
import { answerFetch, type FetchOptions } from './server/fetch-exchange.js';
import { createListener } from './server/node-exchange.js';
import type { RouterOptions } from './settings.js';

/** Matches requests to routes and runs them. `Outer` holds the parameters of the groups around a group's router. */
export class Router<Outer = Empty> extends RouteRegistrar<Outer> {
  /** Mounts the router in any Node.js server: `createServer(router.listener)`. */
  readonly listener: (request: IncomingMessage, response: ServerResponse) => void;
  /** @internal */
  readonly dispatcher: Dispatcher;

  constructor(options?: RouterOptions);
  /** @internal */
  constructor(options: undefined, dispatcher: Dispatcher, group: Group, domain?: string);
  constructor(options: RouterOptions = {}, dispatcher = new Dispatcher(options), group = ROOT_GROUP, domain?: string) {
    super(dispatcher.table, group, domain);
    this.dispatcher = dispatcher;
    this.listener = createListener(dispatcher);
  }

  /** Every route, in the order of registration. */
  get routes(): readonly Route[] {
    return this.dispatcher.table.routes;
  }

  /** Gives the routes that the callback adds a prefix, a domain, middleware and more. Groups nest. */
  group<Prefix extends string = '', Domain extends string = '', Params extends ParameterDeclarations = Empty>(
    options: GroupOptions<Prefix, Domain, Params>,
    routes: (router: Router<RouteParams<`${Domain}/${Prefix}`, { params: Params }, Outer>>) => unknown,
  ): this {
    const { table, settings } = this.dispatcher;
    const outer = table.openGroup;
    const group = nestGroup(this.currentGroup, options);
    const before = table.routes.length;
    table.openGroup = group;
    try {
      const result = routes(new Router(undefined, this.dispatcher, group));
      if (isThenable(result)) {
        result.then(undefined, (err) => settings.logger.error({ err }, "A route group's callback failed"));
        throw new KeelsonError('E_INVALID_ROUTE', `The callback of the group "${group.prefix}" is asynchronous.`, {
          hint: 'the order of routes matters, so await what you need before the group.',
        });
      }
    } finally {
      table.openGroup = outer;
    }
    if (options.params !== undefined) {
      checkGroupParameters(options.params, group, table.routes.slice(before), settings.logger);
    }
    return this;
  }

  /** Limits one route to a host, whose parameters it gets too: `router.domain('{shop}.example.com').get('/', home)`. */
  domain<Domain extends string>(domain: Domain): Router<RouteParams<Domain, Empty, Outer>> {
    return new Router(undefined, this.dispatcher, this.currentGroup, domain);
  }

  /** The global middleware, outermost first and as it was given. Changing the list changes nothing. */
  getGlobalMiddleware(): Middleware[] {
    return [...this.dispatcher.table.middleware.global];
  }

  /** Appends global middleware, which also wraps 404 and 405. */
  pushMiddleware(...middleware: MiddlewareList): this {
    this.dispatcher.table.middleware.global.push(...middleware.flat());
    return this.#changed();
  }

  /** Puts global middleware before all other. */
  prependMiddleware(...middleware: MiddlewareList): this {
    this.dispatcher.table.middleware.global.unshift(...middleware.flat());
    return this.#changed();
  }

  /** Gives middleware a name that routes and groups can use. */
  aliasMiddleware(name: string, middleware: Middleware): this {
    this.dispatcher.table.middleware.define(name, middleware);
    return this.#changed();
  }

  /** Gives a list of middleware one name. */
  middlewareGroup(name: string, middleware: readonly Middleware[]): this {
    this.dispatcher.table.middleware.define(name, [...middleware]);
    return this.#changed();
  }

  /** Replaces the error renderer. The one that it replaces becomes its fallback. */
  renderErrorsWith(renderer: ErrorRenderer): this {
    this.dispatcher.errors.push(renderer);
    return this;
  }

  /** The route that a request would reach. The path is percent-encoded and has no query. */
  match(method: string, path: string, host?: string): RouteMatch | undefined {
    const { matcher } = this.dispatcher.table;
    const match = matcher.match(method, path, host);
    return match !== undefined || method === method.toUpperCase()
      ? match
      : this.match(method.toUpperCase(), path, host);
  }

  /** The URL of a named route. It is a path, unless the route has a domain or the router a `baseUrl`. */
  url(name: string, parameters: UrlParameters = {}): string {
    const { table, settings } = this.dispatcher;
    return formatUrl(buildUrl(table.named(name), parameters), settings.baseUrl);
  }

  /** A URL that the `signed` middleware accepts only as it is, and only until it expires. */
  signedUrl(name: string, parameters: UrlParameters = {}, options: { readonly expiresIn?: Duration } = {}): string {
    const { table, settings } = this.dispatcher;
    const url = buildUrl(table.named(name), parameters);
    if (url.query.has('signature') || url.query.has('expires')) {
      throw new KeelsonError('E_INVALID_URL_PARAMETER', 'A signed URL keeps "signature" and "expires" for itself.');
    }
    if (options.expiresIn !== undefined) {
      url.query.set('expires', String(Math.ceil((Date.now() + toMilliseconds(options.expiresIn)) / 1000)));
    }
    url.query.set('signature', settings.signerFor('Signing a URL').sign(URL_SIGNATURE, signedContent(url)));
    return formatUrl(url, settings.baseUrl);
  }

  /** A pipeline of the global middleware. */
  pipeline(): MiddlewarePipeline {
    const { dispatcher } = this;
    return new MiddlewarePipeline(dispatcher.settings.container).through(dispatcher.middlewareOf(undefined) as never);
  }

  /** Throws for a model that its route could never find. `serve` and an application's `boot` call it. */
  checkBindings(): void {
    for (const route of this.routes) checkBindings(route);
  }

  /** Every route as plain data, with those that can never match marked. */
  list(): RouteListing[] {
    return listRoutes(this.routes);
  }

  /** Answers a Fetch request, with no socket. */
  readonly fetch = (request: Request, options: FetchOptions = {}): Promise<Response> =>
    answerFetch(this.dispatcher, request, options);

  #changed(): this {
    this.dispatcher.table.invalidate();
    return this;
  }
}
