import { KeelsonError } from '@keelson/contracts';
import type { AttributeValue } from '@keelson/route';
import type { Application } from '../application.js';
import { CookieJar } from './cookie-jar.js';
import { toJsonBody } from './json-values.js';
import { TestClock } from './test-clock.js';
import { TestResponse } from './test-response.js';

/** What one test request has besides its body. */
export interface TestRequestOptions {
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** The address that it comes from. */
  readonly ip?: string | undefined;
}

interface Identity {
  readonly headers: Readonly<Record<string, string>>;
  readonly attributes: readonly AttributeValue[];
}

/** Sends requests to the router with no socket, and keeps cookies as a browser does. */
export class TestClient {
  readonly app: Application;
  /** By name, as they go on the wire. */
  readonly cookies: Map<string, string>;
  readonly #identity: Identity;
  readonly #jar: CookieJar;

  /** @internal */
  constructor(
    app: Application,
    identity: Identity = { headers: {}, attributes: [] },
    cookies?: Map<string, string> | CookieJar,
  ) {
    this.app = app;
    this.#jar = cookies instanceof CookieJar ? cookies : new CookieJar(new TestClock(), cookies);
    this.cookies = this.#jar.cookies;
    this.#identity = identity;
  }

  /** A client with cookies of its own, whose requests the guard takes to be this user's. */
  actingAs(user: unknown): TestClient {
    const { guard } = this.app.options;
    if (guard === undefined) {
      throw new KeelsonError('E_MISSING_OPTION', 'actingAs() needs the "guard" option of createApp().', {
        hint: 'pass a Guard there, or use withAttribute() for an attribute of your own.',
      });
    }
    return this.withAttribute(guard.attribute.with(user));
  }

  /** A client with cookies of its own, whose requests start with this attribute. */
  withAttribute(attribute: AttributeValue): TestClient {
    const attributes = [...this.#identity.attributes, attribute];
    return new TestClient(this.app, { ...this.#identity, attributes }, new CookieJar(this.#jar.clock));
  }

  /** A client that adds these headers, and shares this one's cookies. */
  withHeaders(headers: Readonly<Record<string, string>>): TestClient {
    return new TestClient(
      this.app,
      { ...this.#identity, headers: { ...this.#identity.headers, ...headers } },
      this.#jar,
    );
  }

  get(path: string, options?: TestRequestOptions): Promise<TestResponse> {
    return this.request('GET', path, undefined, options);
  }

  post(path: string, body?: unknown, options?: TestRequestOptions): Promise<TestResponse> {
    return this.request('POST', path, body, options);
  }

  put(path: string, body?: unknown, options?: TestRequestOptions): Promise<TestResponse> {
    return this.request('PUT', path, body, options);
  }

  patch(path: string, body?: unknown, options?: TestRequestOptions): Promise<TestResponse> {
    return this.request('PATCH', path, body, options);
  }

  delete(path: string, body?: unknown, options?: TestRequestOptions): Promise<TestResponse> {
    return this.request('DELETE', path, body, options);
  }

  /** A string, bytes, a `Blob`, a stream, `FormData` or `URLSearchParams` is sent as it is, and any other body as JSON. */
  async request(method: string, path: string, body?: unknown, options: TestRequestOptions = {}): Promise<TestResponse> {
    const isRaw =
      typeof body === 'string' ||
      ArrayBuffer.isView(body) ||
      [ArrayBuffer, Blob, ReadableStream, FormData, URLSearchParams].some((Kind) => body instanceof Kind);
    const headers = new Headers(isRaw || body === undefined ? {} : { 'content-type': 'application/json' });
    const url = new URL(path, 'http://localhost');
    const cookie = this.#jar.headerFor(url.pathname);
    if (cookie !== '') headers.set('cookie', cookie);
    for (const [name, value] of Object.entries({ ...this.#identity.headers, ...options.headers }))
      headers.set(name, value);

    const init = { method, headers, body: isRaw ? (body as string) : toJsonBody(body), duplex: 'half' as const };
    const response = await this.app.router.fetch(new Request(url, init), {
      ip: options.ip,
      attributes: this.#identity.attributes,
    });
    for (const line of response.headers.getSetCookie()) this.#jar.keep(line, url.pathname);
    return new TestResponse(response, new Uint8Array(await response.arrayBuffer()));
  }
}
