import { type Duration, toMilliseconds } from '@keelson/contracts';
import type { HttpRequest } from '../request/request-types.js';
import { HttpResponse } from '../response/http-response.js';
import { invalidOption } from '../settings.js';
import { type MiddlewareFunction, mapResponse } from './middleware.js';

/** What pages on other origins may do. */
export interface CorsOptions {
  /** Who may read responses: `'*'` (the default), origins such as `https://example.com`, expressions, or a test. */
  readonly origin?:
    | string
    | RegExp
    | readonly (string | RegExp)[]
    | ((origin: string, request: HttpRequest) => boolean);
  /** By default, whichever method the browser asks about. */
  readonly methods?: readonly string[];
  /** The request headers to allow. By default, whichever the browser asks about. */
  readonly headers?: readonly string[];
  /** The response headers that scripts may read. */
  readonly exposedHeaders?: readonly string[];
  /** Allows cookies. Needs an `origin` other than `'*'`. */
  readonly credentials?: boolean;
  /** How long a browser may keep the answer to a preflight. */
  readonly maxAge?: Duration;
}

/** Lets pages on other origins call the application. Make it global, so that it sees preflights and 404s. */
export function cors(options: CorsOptions = {}): MiddlewareFunction {
  const { origin = '*', exposedHeaders = [], credentials = false } = options;
  // To a browser, `*` is no wildcard once there are credentials, and it never covers `Authorization`.
  const [methods, headers] = [options.methods, options.headers].map((list) =>
    list?.includes('*') ? undefined : list?.join(', '),
  );
  const exposesEach = credentials && exposedHeaders.includes('*');
  const isPublic = [origin].flat().includes('*');
  if (isPublic && credentials) throw invalidOption('credentials', 'needs an "origin" that names the sites to trust');
  const allows = typeof origin === 'function' ? origin : originTest([origin].flat());
  const maxAge = options.maxAge === undefined ? undefined : Math.ceil(toMilliseconds(options.maxAge) / 1000);

  return function cors(request, next) {
    const from = request.header('origin');
    const allowed = isPublic ? '*' : from !== undefined && allows(from, request) === true ? from : undefined;
    const grant = (response: HttpResponse): HttpResponse => {
      // Whom another server trusts says nothing about whom this one does.
      for (const name of response.receivedCors ?? []) response.removeHeader(name);
      if (!isPublic) response.appendHeader('vary', 'Origin');
      if (allowed === undefined) return response;
      const exposed = exposesEach ? response.fields.filter((_, index) => index % 2 === 0) : exposedHeaders;
      if (credentials) response.header('access-control-allow-credentials', 'true');
      if (exposed.length > 0) response.header('access-control-expose-headers', exposed.join(', '));
      return response.header('access-control-allow-origin', allowed);
    };

    const askedMethod = request.method === 'OPTIONS' ? request.header('access-control-request-method') : undefined;
    if (askedMethod === undefined || from === undefined) return mapResponse(next(request), grant);

    const response = HttpResponse.empty().header(
      'vary',
      'Access-Control-Request-Method, Access-Control-Request-Headers',
    );
    if (allowed !== undefined) {
      const allowedHeaders = headers ?? request.header('access-control-request-headers');
      response.header('access-control-allow-methods', methods?.toUpperCase() ?? askedMethod);
      if (allowedHeaders) response.header('access-control-allow-headers', allowedHeaders);
      if (maxAge !== undefined) response.header('access-control-max-age', maxAge);
    }
    return grant(response);
  };
}

function originTest(origins: readonly (string | RegExp)[]): (origin: string) => boolean {
  // An expression must match the whole origin, or example.com.evil.test would pass for example.com.
  const tests = origins.map((origin) =>
    typeof origin === 'string'
      ? asSent(origin)
      : new RegExp(`^(?:${origin.source})$`, origin.flags.replace(/[gym]/g, '')),
  );
  return (origin) => tests.some((test) => (typeof test === 'string' ? test === origin : test.test(origin)));
}

/** A browser leaves out the scheme's own port, and writes an international name in Punycode. */
function asSent(origin: string): string {
  if (origin === '*') return origin;
  if (!/^[a-z][a-z\d+.-]*:\/\/[^/\\*A-Z@?#,\s]+$/.test(origin) || !URL.canParse(origin)) {
    throw invalidOption('origin', `has "${origin}", which no browser sends: write it like https://example.com`);
  }
  return /^https?:/.test(origin) ? new URL(origin).origin : origin;
}
