import { KeelsonError } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import type { Pipe } from '@keelson/pipeline';
import { HttpError } from '../errors/http-error.js';
import { applyMethodField, methodOverride } from '../middleware/method-override.js';
import { type Middleware, MiddlewarePipeline, type NextMiddleware } from '../middleware/middleware.js';
import { MiddlewareRegistry } from '../middleware/middleware-registry.js';
import type { HttpRequest } from '../request/request-types.js';
import { HttpResponse } from '../response/http-response.js';
import { toResponse, UNDECLARED } from '../response/to-response.js';
import { labelOf } from '../routing/listing.js';
import type { Route } from '../routing/route.js';
import { RouteTable } from '../routing/route-table.js';
import { type RouterOptions, Settings } from '../settings.js';
import { compileEndpoint } from './endpoint.js';
import { ErrorHandler } from './error-handler.js';
import { compileResponder, type Responder } from './responder.js';

type Step = (request: HttpRequest) => unknown;

/** Where a request goes if it skips a middleware. */
interface Bypass {
  readonly middleware: Middleware;
  readonly rest: NextMiddleware;
}

/** Takes a request to its response, whichever way the two travel. */
export class Dispatcher {
  readonly settings: Settings;
  readonly table: RouteTable;
  readonly errors: ErrorHandler;

  constructor(options: RouterOptions) {
    this.settings = new Settings(options);
    this.table = new RouteTable(new MiddlewareRegistry(options.container));
    this.errors = new ErrorHandler(this.settings);
    if (options.renderError !== undefined) this.errors.push(options.renderError);
  }

  /** Never throws or rejects. */
  dispatch(request: HttpRequest): HttpResponse | Promise<HttpResponse> {
    if (request.method !== 'POST' || !this.#overridesMethods() || request.skips?.(methodOverride())) {
      return this.#route(request);
    }
    return applyMethodField(request).then(() => this.#route(request));
  }

  #route(request: HttpRequest): HttpResponse | Promise<HttpResponse> {
    const { matcher, chains } = this.table;
    try {
      const match = matcher.match(request.method, request.path, matcher.usesHost ? request.host : undefined);
      if (match !== undefined) request.enter(match);
    } catch {
      // A malformed path goes through the global middleware as an unknown one does, and is refused at the end of it.
      return this.#compile(undefined)(request);
    }
    return (chains.get(request.route) ?? this.#compile(request.route))(request);
  }

  /** Throws for a name that stands for no middleware, so that a server does not start with one. */
  checkMiddleware(): void {
    for (const route of [undefined, ...this.table.routes]) this.middlewareOf(route);
  }

  middlewareOf(route: Route | undefined): Middleware[] {
    const { middleware } = this.table;
    return (route?.gatherMiddleware() ?? middleware.gather([], [])).map((entry) => middleware.resolve(entry));
  }

  #overridesMethods(): boolean {
    try {
      this.table.overridesMethods ??= this.middlewareOf(undefined).includes(methodOverride());
      return this.table.overridesMethods;
    } catch {
      // Compiling the chain meets the same mistake, and answers with it.
      return false;
    }
  }

  #compile(route: Route | undefined): NextMiddleware {
    try {
      const chain = this.table.chains.get(route) ?? this.#link(route);
      this.table.chains.set(route, chain);
      return chain;
    } catch (error) {
      return (request) => this.errors.handle(error, request);
    }
  }

  #link(route: Route | undefined): NextMiddleware {
    const destination: Step = route === undefined ? (request) => this.#unmatched(request) : compileEndpoint(route);
    const respond = route === undefined ? toResponse : compileResponder(route);
    // Steps are wrapped from the last to the first, so this is always what follows the one at hand.
    let rest: NextMiddleware;
    const wrap = (step: Step, pipe: unknown): NextMiddleware => {
      const middleware = pipe as Middleware | undefined;
      rest =
        middleware === undefined
          ? this.#guard(step, respond)
          : this.#guard(step, middlewareResponder(middleware), { middleware, rest });
      return rest;
    };
    return new MiddlewarePipeline()
      .through(this.middlewareOf(route) as Pipe<HttpRequest, HttpResponse>[])
      .compile(destination as NextMiddleware, { scope: (request) => request, wrap });
  }

  /** Makes whatever a step returns or throws into a response, there and then, so that outer middleware sees one. */
  #guard(step: Step, respond: Responder, bypass?: Bypass): NextMiddleware {
    const { errors } = this;
    const settle: Responder = (result, request) => {
      try {
        const response = respond(result, request);
        return response instanceof Promise ? response.catch((error) => errors.handle(error, request)) : response;
      } catch (error) {
        return errors.handle(error, request);
      }
    };
    return (request) => {
      if (request === undefined) return step(request) as never;
      if (request.skips !== undefined && bypass !== undefined && request.skips(bypass.middleware)) {
        return bypass.rest(request);
      }
      let result: unknown;
      try {
        result = step(request);
      } catch (error) {
        return errors.handle(error, request);
      }
      if (!isThenable(result)) return settle(result, request);
      return Promise.resolve(result).then(
        (value) => settle(value, request),
        (error) => errors.handle(error, request),
      );
    };
  }

  #unmatched({ method, path, host }: HttpRequest): HttpResponse {
    // This asks about the server as a whole, and some load balancers check health with it.
    if (method === 'OPTIONS' && path === '*') return HttpResponse.empty();
    const methods = this.table.matcher.methodsFor(path, host);
    if (methods.length === 0) {
      // Only a path that a fallback cannot match within its limit is left to be refused here.
      this.table.matcher.match(method, path, host);
      throw new HttpError(404, `No route matches ${method} ${path}.`, { code: 'E_ROUTE_NOT_FOUND' });
    }
    const allow = [...new Set([...methods, 'OPTIONS'])].join(', ');
    if (method === 'OPTIONS') return HttpResponse.empty().header('allow', allow);
    throw new HttpError(405, `${path} does not take ${method}.`, { code: 'E_METHOD_NOT_ALLOWED', headers: { allow } });
  }
}

function middlewareResponder(middleware: Middleware): Responder {
  return (result, request) => {
    if (result !== undefined) return toResponse(result, request, UNDECLARED);
    throw new KeelsonError('E_NO_RESPONSE', `The middleware ${labelOf(middleware)} returned nothing.`, {
      hint: 'return next(request), or a response of its own.',
    });
  };
}
