import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { BodyStream, type StreamSource } from './body-stream.js';
import { type CookieOptions, serializeCookie } from './cookie.js';
import { type EventSourceFactory, eventStream } from './event-stream.js';
import type { FileBody, FileOptions } from './file-body.js';
import { encodeLocation, headerName, headerValue, receivedHeaderValue } from './header.js';

export const JSON_TYPE = 'application/json; charset=utf-8';
export const TEXT_TYPE = 'text/plain; charset=utf-8';
export const BYTES_TYPE = 'application/octet-stream';

/** A response's status and headers. */
export interface HttpResponseInit<Status extends number = number> {
  readonly status?: Status | undefined;
  readonly headers?: Readonly<Record<string, string | number | readonly string[]>> | undefined;
}

/** Only a successful response goes through the route's `response` type. */
type Checked<T, Status extends number> = number extends Status ? T : `${Status}` extends `2${string}` ? T : never;

declare const holds: unique symbol;

/** A status, headers and a body. `T` is the value of a successful JSON response, which a route can declare. */
export class HttpResponse<out T = unknown> {
  declare readonly [holds]?: T;
  /** @internal */
  body: string | Uint8Array | BodyStream | undefined;
  /** @internal What becomes the body once the route and the request are known. */
  pending: { readonly json: unknown } | { readonly file: FileBody } | undefined = undefined;
  /** @internal Lower-case names and values in turn, which is what `writeHead` takes. */
  fields: string[];
  /** @internal The request that it answers. Any other request gets a copy. */
  owner: object | undefined = undefined;
  /** @internal Undefined until chosen, so that the route's own can apply. */
  chosenStatus: number | undefined = undefined;

  /** @internal Whether headers came from a Fetch `Headers`, which may be another server's, and hold any bytes. */
  hasFetchHeaders = false;
  /** @internal The names of the CORS headers that are still as another server wrote them. */
  receivedCors: readonly string[] | undefined = undefined;

  /** @internal */
  constructor(body: HttpResponse['body'], fields: string[]) {
    this.body = body;
    this.fields = fields;
  }

  /** JSON. If it is a 2xx and the route declares a `response`, only the declared fields are written. */
  static json<T, const Status extends number = 200>(
    value: T,
    init?: HttpResponseInit<Status>,
  ): HttpResponse<Checked<T, Status>> {
    const response = create(undefined, JSON_TYPE, init);
    response.pending = { json: value };
    return response;
  }

  static text(text: string, init?: HttpResponseInit): HttpResponse<never> {
    return create(String(text), TEXT_TYPE, init);
  }

  /** A page. Nothing in it is escaped for you. */
  static html(html: string, init?: HttpResponseInit): HttpResponse<never> {
    return create(String(html), 'text/html; charset=utf-8', init);
  }

  static bytes(bytes: Uint8Array | ArrayBuffer, init?: HttpResponseInit): HttpResponse<never> {
    return create(bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes, BYTES_TYPE, init);
  }

  static empty(status = 204): HttpResponse<never> {
    return new HttpResponse<never>(undefined, []).withStatus(status);
  }

  /** Characters that a URL cannot hold are encoded, and a line break is an error. */
  static redirect(url: string | URL, status = 302): HttpResponse<never> {
    return HttpResponse.empty(status).header('location', encodeLocation(String(url)));
  }

  /** Sends chunks as fast as the client takes them, and stops the source if it hangs up. */
  static stream(source: StreamSource, init?: HttpResponseInit): HttpResponse<never> {
    return create(new BodyStream(source), BYTES_TYPE, init);
  }

  /** Server-sent events, with a comment after each `heartbeat` of silence (15 seconds by default). */
  static events(
    source: EventSourceFactory,
    init: HttpResponseInit & { readonly heartbeat?: Duration } = {},
  ): HttpResponse<never> {
    const body = new BodyStream(eventStream(source, toMilliseconds(init.heartbeat ?? '15s')), true);
    const headers = { 'cache-control': 'no-cache, no-transform', 'x-accel-buffering': 'no', ...init.headers };
    return create(body, 'text/event-stream; charset=utf-8', { status: init.status, headers });
  }

  /** A file, with conditional and range requests. A missing one is a 404. Give `root` if a client chose the path. */
  static async file(path: string, options: FileOptions = {}): Promise<HttpResponse<never>> {
    const file = await (await import('./file-body.js')).FileBody.find(path, options);
    const response = create(undefined, BYTES_TYPE, { headers: { ...file.headers, ...options.headers } });
    response.pending = { file };
    return response;
  }

  get status(): number {
    return this.chosenStatus ?? 200;
  }

  set status(status: number) {
    if (!Number.isInteger(status) || status < 200 || status > 599) {
      throw new KeelsonError('E_INVALID_STATUS', `${status} is not a status from 200 to 599.`);
    }
    this.chosenStatus = status;
  }

  withStatus(status: number): this {
    this.status = status;
    return this;
  }

  /** Sets a header, in place of any of that name. A list gives it several times. */
  header(name: string, value: string | number | readonly string[]): this {
    const key = headerName(name);
    const values = Array.isArray(value)
      ? value.map((item) => headerValue(key, item))
      : [headerValue(key, value as string)];
    this.#remove(key);
    for (const item of values) this.fields.push(key, item);
    return this;
  }

  /** Adds a value, and keeps those that the header has. */
  appendHeader(name: string, value: string | number): this {
    this.fields.push(headerName(name), headerValue(name, value));
    return this;
  }

  /** A header's values, joined by commas. */
  getHeader(name: string): string | undefined {
    const values = this.getHeaderValues(name);
    return values.length === 0 ? undefined : values.join(', ');
  }

  /** A header's values one by one, as `Set-Cookie` needs. */
  getHeaderValues(name: string): string[] {
    const key = name.toLowerCase();
    return this.fields.filter((_, index, fields) => index % 2 === 1 && fields[index - 1] === key);
  }

  removeHeader(name: string): this {
    this.#remove(name.toLowerCase());
    return this;
  }

  /** Sets a cookie, which is HttpOnly and SameSite=Lax for the whole site unless the options say otherwise. */
  cookie(name: string, value: string, options: CookieOptions = {}): this {
    return this.appendHeader('set-cookie', serializeCookie(name, value, options));
  }

  /** Has the browser delete a cookie. Give the `path` and `domain` that it was set with. */
  withoutCookie(name: string, options: CookieOptions = {}): this {
    return this.cookie(name, '', { ...options, maxAge: 0, expires: new Date(0) });
  }

  #remove(key: string): void {
    this.receivedCors &&= this.receivedCors.filter((name) => name !== key);
    for (let index = this.fields.length - 2; index >= 0; index -= 2) {
      if (this.fields[index] === key) this.fields.splice(index, 2);
    }
  }
}

function create(body: HttpResponse['body'], type: string, init: HttpResponseInit | undefined): HttpResponse<never> {
  const response = new HttpResponse<never>(body, ['content-type', type]);
  if (init?.status !== undefined) response.status = init.status;
  if (init?.headers === undefined) return response;
  // A Fetch `Headers` has no keys of its own, and would otherwise be dropped without a word.
  if (Symbol.iterator in init.headers) return copyHeaders(init.headers as unknown as Headers, response);
  for (const [name, value] of Object.entries(init.headers)) response.header(name, value);
  return response;
}

export function copyHeaders(headers: Iterable<[string, string]>, response: HttpResponse<never>): HttpResponse<never> {
  const isFetched = (headers as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'Headers';
  for (const [name, value] of headers) {
    const key = headerName(name);
    if (key !== 'set-cookie') response.removeHeader(key);
    response.fields.push(key, (isFetched ? receivedHeaderValue : headerValue)(key, value));
  }
  response.hasFetchHeaders = isFetched;
  return response;
}
