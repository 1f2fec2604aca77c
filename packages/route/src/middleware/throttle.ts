import { type CacheContract, type Duration, toMilliseconds } from '@keelson/contracts';
import type { Dispatcher } from '../dispatch/dispatcher.js';
import { HttpError } from '../errors/http-error.js';
import type { HttpRequest } from '../request/request-types.js';
import { describeRoute } from '../routing/listing.js';
import { invalidOption } from '../settings.js';
import type { MiddlewareFunction } from './middleware.js';

/** Whose requests are counted together. */
export interface ThrottleOptions {
  /** Whom to count, such as a user's id. Where it gives nothing, the client's address. */
  readonly by?: (request: HttpRequest) => string | number | undefined;
  /** Throttles with one name share their counts. By default each has its own, shared by the routes that use it. */
  readonly name?: string;
  /** In place of the router's. */
  readonly cache?: CacheContract;
}

/** Allows each client `limit` requests in each `window`, and answers the rest with 429 and `Retry-After`. */
export function throttle(limit: number, window: Duration = '1m', options: ThrottleOptions = {}): MiddlewareFunction {
  const milliseconds = toMilliseconds(window);
  if (!Number.isInteger(limit) || limit < 1)
    throw invalidOption('limit', 'of throttle must be a whole number, 1 or more');
  let { name } = options;

  /** Its place among the routes tells it from its like, and is the same in every process. */
  const nameIn = (dispatcher: Dispatcher): string => {
    const owner = [undefined, ...dispatcher.table.routes].find((route) =>
      dispatcher.middlewareOf(route).includes(middleware),
    );
    const position = dispatcher.middlewareOf(owner).indexOf(middleware);
    return `${limit}/${milliseconds}:${owner === undefined ? '*' : describeRoute(owner)}#${position}`;
  };

  const middleware: MiddlewareFunction = async (request, next) => {
    name ??= nameIn(request.dispatcher);
    const who = options.by?.(request);
    const key = `throttle:v1:${name}:${who === undefined ? `ip:${request.ip}` : `by:${who}`}`;
    const { limiter } = options.cache ?? request.dispatcher.settings.cacheFor('Throttling');
    const { allowed, remaining, retryAfter } = await limiter.attempt(key, limit, milliseconds);
    if (!allowed) {
      const seconds = String(Math.max(Math.ceil(retryAfter / 1000), 1));
      const headers = { 'retry-after': seconds, 'x-ratelimit-limit': String(limit), 'x-ratelimit-remaining': '0' };
      throw new HttpError(429, 'Too many requests.', { code: 'E_TOO_MANY_REQUESTS', headers });
    }
    const response = await next(request);
    // Of several throttles, the client needs to hear about the one that it will meet first.
    if (Number(response.getHeader('x-ratelimit-remaining')) <= remaining) return response;
    return response.header('x-ratelimit-limit', limit).header('x-ratelimit-remaining', remaining);
  };
  Object.defineProperty(middleware, 'name', { value: `throttle(${limit}, ${window})` });
  return Object.assign(middleware, { openapi: { errors: [429] } });
}
