import type { ClassKey, Token } from '@keelson/contracts';
import { Pipeline } from '@keelson/pipeline';
import type { HttpRequest } from '../request/request-types.js';
import type { HttpResponse } from '../response/http-response.js';

/** The rest of the chain. It never throws, as errors are responses by then, and gives a promise only if it must wait. */
export type NextMiddleware = (request: HttpRequest) => HttpResponse | Promise<HttpResponse>;

/** Returns what `next(request)` gives, changed or not, or a response of its own. */
export type MiddlewareFunction = (
  request: HttpRequest,
  next: NextMiddleware,
) => HttpResponse | Response | PromiseLike<HttpResponse | Response>;

/** What middleware adds to its routes in OpenAPI, as the `openapi` property of its function, object or class. */
export interface MiddlewareOperation {
  /** The statuses that it refuses a request with, or a function from the upper-case method to those. */
  readonly errors: readonly number[] | ((method: string) => readonly number[]);
}

/** Middleware with settings or dependencies of its own. */
export interface MiddlewareObject {
  readonly handle: MiddlewareFunction;
}

/** A function, an object, a class or a token to resolve for each request, or the name of an alias or a group. */
export type Middleware =
  | MiddlewareFunction
  | MiddlewareObject
  | ClassKey<MiddlewareObject>
  | Token<MiddlewareFunction | MiddlewareObject>
  | string;

export type MiddlewareList = readonly (Middleware | readonly Middleware[])[];

/** The pipeline that takes a request through middleware. The router compiles one for each route. */
export class MiddlewarePipeline extends Pipeline<HttpRequest, HttpResponse> {}

/** Changes the response that `next` gave, without making a promise where there was none. */
export function mapResponse(
  response: HttpResponse | Promise<HttpResponse>,
  change: (response: HttpResponse) => HttpResponse,
): HttpResponse | Promise<HttpResponse> {
  return response instanceof Promise ? response.then(change) : change(response);
}
