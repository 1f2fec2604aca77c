import type { IncomingHttpHeaders } from 'node:http';
import { KeelsonError, type Key, type ScopeContract } from '@keelson/contracts';
import { captureContext, isThenable, missingOption } from '@keelson/contracts/runtime';
import { cookieLibrary } from '../cookie-library.js';
import type { Dispatcher } from '../dispatch/dispatcher.js';
import { HttpError } from '../errors/http-error.js';
import type { RouteMatch } from '../matching/matcher.js';
import type { Middleware, MiddlewareList } from '../middleware/middleware.js';
import { CurrentSession, type Session } from '../middleware/session.js';
import type { HttpResponse } from '../response/http-response.js';
import type { Route } from '../routing/route.js';
import type { Exchange } from '../server/exchange.js';
import { type AttributeValue, type RequestAttribute, RequestId } from './attribute.js';
import type { FormFields } from './fields.js';
import { RequestContent } from './request-content.js';
import type { HttpRequest } from './request-types.js';
import { type Forwarding, withoutMapping } from './trusted-proxies.js';
import { parseUrlEncoded } from './url-encoded.js';

type Cookies = Readonly<Record<string, string | undefined>>;

const NO_PARAMS = Object.freeze({});
const UNREAD = Symbol('unread');

/** The class behind `HttpRequest`. All but `method`, `path` and `params` is worked out on first use. */
export class TypedRequest<out Params, out Query, out Body> {
  readonly method: string;
  /** As the client sent it: percent-encoded, and without the query. */
  readonly path: string;
  /** @internal */
  readonly dispatcher: Dispatcher;
  /** @internal Set once any middleware is to be skipped. */
  skips: ((middleware: Middleware) => boolean) | undefined;

  readonly #exchange: Exchange;
  #route: Route | undefined;
  #params: unknown = NO_PARAMS;
  #rawParams: Readonly<Record<string, string>> = NO_PARAMS;
  #query: unknown = UNREAD;
  #body: unknown;
  #content: RequestContent | undefined;
  #cookies: Cookies | undefined;
  #forwarded: Forwarding | undefined;
  #attributes: Map<object, unknown> | undefined;
  #scope: ScopeContract | undefined;
  #callbacks: ((response: HttpResponse) => unknown)[] | undefined;
  #response: HttpResponse | undefined;

  /** @internal */
  constructor(dispatcher: Dispatcher, exchange: Exchange, attributes?: readonly AttributeValue[]) {
    const { target } = exchange;
    const mark = target.indexOf('?');
    this.method = exchange.method;
    this.path = mark === -1 ? target : target.slice(0, mark);
    this.dispatcher = dispatcher;
    this.#exchange = exchange;
    if (attributes !== undefined) this.#attributes = new Map(attributes);
  }

  /** The route that matched. Global middleware also sees requests that have none. */
  get route(): Route | undefined {
    return this.#route;
  }

  /** The path's and the domain's parameters: text in middleware, and bound or decoded by the time of the action. */
  get params(): Params {
    return this.#params as Params;
  }

  /** The query, decoded by the time of the action if the route declares it. */
  get query(): Query {
    if (this.#query === UNREAD) {
      this.#query = parseUrlEncoded(this.queryString, 'The query', this.dispatcher.settings.limits.keys);
    }
    return this.#query as Query;
  }

  /** The query as the client sent it, without the question mark. */
  get queryString(): string {
    return this.#exchange.target.slice(this.path.length + 1);
  }

  /** The decoded body, where the route declares one. Otherwise use `json()`, `form()`, `text()` or `bytes()`. */
  get body(): Body {
    return this.#body as Body;
  }

  /** All headers, by lower-case name. */
  get headers(): Readonly<IncomingHttpHeaders> {
    return this.#exchange.headers;
  }

  get cookies(): Cookies {
    this.#cookies ??= cookieLibrary().parse(this.header('cookie') ?? '');
    return this.#cookies;
  }

  /** The client's address. Behind trusted proxies, the one that they report. */
  get ip(): string {
    return this.#forwarding?.ip ?? this.socketIp;
  }

  /** The address at the other end of the socket, whatever any header says. */
  get socketIp(): string {
    return withoutMapping(this.#exchange.socketAddress);
  }

  /** The host that the client asked for, with its port if it named one. */
  get host(): string {
    return this.#forwarding?.host ?? this.#exchange.authority ?? this.header('host') ?? '';
  }

  get protocol(): 'http' | 'https' {
    return (this.#forwarding?.isEncrypted ?? this.#exchange.isEncrypted) ? 'https' : 'http';
  }

  /** The whole URL, as a new object. The client chooses its host, so do not put that into mail. */
  get url(): URL {
    const origin = `${this.protocol}://${this.host}`;
    if (/^[\w.:[\]-]+$/.test(this.host) && URL.canParse(origin))
      return new URL(origin + this.#exchange.target.replace(/^(?!\/)/, '/'));
    throw new HttpError(400, 'The Host header is not a host.', { code: 'E_MALFORMED_HOST' });
  }

  /** Aborted when the client hangs up before the response is complete. */
  get signal(): AbortSignal {
    return this.#exchange.signal;
  }

  /** The session that `StartSession` loaded. */
  get session(): Session {
    return this.require(CurrentSession);
  }

  /** A header, whatever the case of its name. */
  header(name: string): string | undefined {
    const value: unknown = this.#exchange.headers[name.toLowerCase()];
    if (typeof value === 'string') return value;
    return Array.isArray(value) ? value.join(', ') : undefined;
  }

  /** The decoded text of a parameter, also after it has been bound. */
  parameter(name: string): string | undefined {
    return Object.hasOwn(this.#rawParams, name) ? this.#rawParams[name] : undefined;
  }

  /** The body as JSON, whatever its content type says. */
  json(): Promise<unknown> {
    return this.content.json();
  }

  text(): Promise<string> {
    return this.content.text();
  }

  /** A URL-encoded or multipart body. Its files can be read until the response has been sent. */
  form(): Promise<FormFields> {
    return this.content.form();
  }

  /** The exact bytes of the body, as a webhook's signature needs them. A compressed body stays compressed. */
  async bytes(): Promise<Uint8Array> {
    return new Uint8Array(await this.content.bytes());
  }

  get<T>(attribute: RequestAttribute<T>): T | undefined {
    return this.#attributes?.get(attribute) as T | undefined;
  }

  /** An attribute that middleware must have set. */
  require<T>(attribute: RequestAttribute<T>): T {
    const value = this.get(attribute);
    if (value !== undefined) return value;
    throw new KeelsonError(
      'E_MISSING_ATTRIBUTE',
      `${this.method} ${this.#route?.path ?? this.path} has no ${attribute.name}.`,
      {
        hint: 'add the middleware that sets it, before whatever reads it.',
      },
    );
  }

  set<T>(attribute: RequestAttribute<T>, value: NoInfer<T>): this {
    this.#attributes ??= new Map();
    this.#attributes.set(attribute, value);
    return this;
  }

  /** Passes over this middleware, wherever it is still to come for this request. Names and classes work as on a route. */
  skipMiddleware(...middleware: MiddlewareList): this {
    const registry = this.dispatcher.table.middleware;
    registry.check(middleware.flat());
    const [earlier, matches] = [this.skips, registry.matcherFor(middleware.flat())];
    this.skips = (each) => matches(each) || earlier?.(each) === true;
    return this;
  }

  /** Resolves from this request's container scope. Without a container, it builds classes that need nothing. */
  make<T>(key: Key<T>): T {
    const scope = this.#openScope();
    if (scope !== undefined) return scope.make(key);
    const needsNothing =
      typeof key === 'function' && key.length === 0 && !(key as { inject?: unknown[] }).inject?.length;
    if (needsNothing) return new (key as new () => T)();
    throw missingOption('Router', 'container', `Resolving ${typeof key === 'string' ? `"${key}"` : key.name}`);
  }

  /** Resolves a key whose graph has asynchronous factories. */
  async makeAsync<T>(key: Key<T>): Promise<T> {
    return this.#openScope()?.makeAsync(key) ?? this.make(key);
  }

  /** Calls back once the response has been written or the client has gone, the latest callback first. Errors are logged. */
  onFinished(callback: (response: HttpResponse) => unknown): void {
    const inContext = captureContext();
    this.addFinalizer((response) => inContext(() => callback(response)));
  }

  /** @internal `onFinished` without the cost of keeping the caller's context. */
  addFinalizer(callback: (response: HttpResponse) => unknown): void {
    this.#callbacks ??= [];
    this.#callbacks.push(callback);
    if (this.#response !== undefined) void this.finish(this.#response);
  }

  /** @internal */
  get content(): RequestContent {
    this.#content ??= new RequestContent(this as unknown as HttpRequest, this.#exchange);
    return this.#content;
  }

  /** @internal */
  get hasReadBody(): boolean {
    return this.#content !== undefined;
  }

  /** @internal */
  get usesQuery(): boolean {
    return this.#query !== UNREAD || this.queryString !== '';
  }

  /** @internal */
  enter({ route, params }: RouteMatch): void {
    this.#route = route;
    this.#params = params;
    this.#rawParams = params;
  }

  /** @internal Called before `params` is changed. */
  keepRawParams(): void {
    this.#params = { ...this.#rawParams };
  }

  /** @internal */
  setMethod(method: string): void {
    (this as { method: string }).method = method;
  }

  /** @internal */
  setQuery(query: unknown): void {
    this.#query = query;
  }

  /** @internal */
  setBody(body: unknown): void {
    this.#body = body;
  }

  /** @internal */
  setCookies(cookies: Cookies): void {
    this.#cookies = cookies;
  }

  /** @internal Whether an error only says that the client hung up. */
  wasAbortedBy(error: unknown): boolean {
    return error instanceof Error && error.name === 'AbortError' && this.signal.aborted;
  }

  /** @internal Logs an error. The query is left out, since it can hold a token. */
  report(err: unknown, message: string): void {
    const requestId = this.get(RequestId);
    this.dispatcher.settings.logger.error(
      { err, method: this.method, path: this.path, ...(requestId && { requestId }) },
      message,
    );
  }

  /** @internal Runs the callbacks and disposes of the scope. Never throws or rejects. */
  finish(response: HttpResponse): undefined | Promise<void> {
    this.#response = response;
    while (this.#callbacks?.length || this.#scope !== undefined) {
      const report = (error: unknown): void => this.report(error, 'Cleaning up after a request failed');
      try {
        const callback = this.#callbacks?.pop();
        const result = callback === undefined ? this.#closeScope() : callback(response);
        if (isThenable(result))
          return Promise.resolve(result)
            .catch(report)
            .then(() => this.finish(response));
      } catch (error) {
        report(error);
      }
    }
    return undefined;
  }

  #openScope(): ScopeContract | undefined {
    this.#scope ??= this.dispatcher.settings.openScope(this as unknown as HttpRequest);
    return this.#scope;
  }

  #closeScope(): unknown {
    const scope = this.#scope;
    this.#scope = undefined;
    return scope?.dispose();
  }

  get #forwarding(): Forwarding | undefined {
    this.#forwarded ??= this.dispatcher.settings.proxies?.read(this.socketIp, this);
    return this.#forwarded;
  }
}
