import { KeelsonError } from '@keelson/contracts';
import type { HttpRequest } from '../request/request-types.js';
import { BodyStream, isStreamSource } from './body-stream.js';
import { BYTES_TYPE, copyHeaders, HttpResponse, JSON_TYPE, TEXT_TYPE } from './http-response.js';

export type JsonEncoder = (value: unknown) => string | Promise<string>;

/** What a route declares about its response. */
export interface ResponsePlan {
  readonly status: number | undefined;
  /** For a value that is returned as it is. */
  readonly encode: JsonEncoder | undefined;
  /** For the value of an `HttpResponse.json`. */
  readonly encoderOf: (status: number) => JsonEncoder | undefined;
}

const UNDECLARED: ResponsePlan = { status: undefined, encode: undefined, encoderOf: () => undefined };

/** Makes what an action or middleware returned into a response that has its body, and that only this request holds. */
export function toResponse(result: unknown, request: HttpRequest): HttpResponse;
export function toResponse(
  result: unknown,
  request: HttpRequest,
  plan: ResponsePlan,
): HttpResponse | Promise<HttpResponse>;
export function toResponse(
  result: unknown,
  request: HttpRequest,
  plan = UNDECLARED,
): HttpResponse | Promise<HttpResponse> {
  if (result instanceof HttpResponse) return result.owner === request ? result : adopt(result, request, plan);
  if (isFetchResponse(result)) return adopt(fromFetch(result), request, plan);

  const special = plan.encode === undefined ? fromSpecial(result, plan) : undefined;
  const response = special ?? new HttpResponse(undefined, ['content-type', JSON_TYPE]);
  response.chosenStatus ??= plan.status;
  response.owner = request;
  return special === undefined ? writeJson(response, result, plan.encode) : releaseLater(special, request);
}

/** The response for a value that is not sent as JSON. */
function fromSpecial(result: unknown, plan: ResponsePlan): HttpResponse | undefined {
  if (typeof result === 'string') return new HttpResponse(result, ['content-type', TEXT_TYPE]);
  if (result === undefined) return HttpResponse.empty(plan.status);
  if (typeof result !== 'object' || result === null) return undefined;
  if (result instanceof Uint8Array) return HttpResponse.bytes(result);
  if (isStreamSource(result)) return HttpResponse.stream(result);
  const tag = tagOf(result);
  if (tag === 'Map' || tag === 'Set') throw unsendable(`a ${tag} has no JSON form`);
  if (tag !== 'Blob' && tag !== 'File') return undefined;
  const blob = result as Blob;
  return HttpResponse.stream(blob.stream(), {
    headers: { 'content-type': blob.type || BYTES_TYPE, 'content-length': blob.size },
  });
}

/** Copies it, so that a response kept in a constant never gathers one client's cookies for the next. */
function adopt(original: HttpResponse, request: HttpRequest, plan: ResponsePlan): HttpResponse | Promise<HttpResponse> {
  const { body, fields, pending, chosenStatus } = original;
  const response = new HttpResponse(body, fields.slice());
  response.chosenStatus = chosenStatus ?? plan.status;
  response.owner = request;
  if (pending !== undefined && 'json' in pending) {
    return writeJson(response, pending.json, plan.encoderOf(response.status));
  }
  pending?.file.fill(response, request);
  return releaseLater(response, request);
}

function writeJson(
  response: HttpResponse,
  value: unknown,
  encode: ResponsePlan['encode'],
): HttpResponse | Promise<HttpResponse> {
  const text = encode === undefined ? stringify(value) : encode(value);
  if (typeof text !== 'string') return text.then((body) => Object.assign(response, { body }));
  response.body = text;
  return response;
}

function stringify(value: unknown): string {
  let text: string | undefined;
  try {
    text = JSON.stringify(value);
  } catch (cause) {
    throw unsendable(cause instanceof Error ? cause.message : String(cause), cause);
  }
  if (text === undefined) throw unsendable(`a value of type ${typeof value} has no JSON form`);
  return text;
}

/** Middleware can drop a response for another, and HEAD never reads one. Its source must still be closed. */
function releaseLater(response: HttpResponse, request: HttpRequest): HttpResponse {
  const { body } = response;
  if (body instanceof BodyStream)
    request.onFinished(() => body.cancel((error) => request.report(error, 'A stream could not be stopped')));
  return response;
}

function fromFetch({ status, headers, body, type }: Response): HttpResponse {
  const response = copyHeaders(headers, new HttpResponse<never>(body === null ? undefined : new BodyStream(body), []));
  if (type === 'default') return response.withStatus(status);
  // It came from `fetch()`, which has undone the transfer that these headers describe.
  for (const name of ['content-encoding', 'content-length', 'connection', 'keep-alive']) response.removeHeader(name);
  return response.withStatus(status);
}

/** By its tag, because the first mention of `Response` loads all of Fetch. */
export function isFetchResponse(value: unknown): value is Response {
  return tagOf(value) === 'Response';
}

function tagOf(value: unknown): unknown {
  return (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
}

function unsendable(reason: string, cause?: unknown): KeelsonError {
  return new KeelsonError('E_RESPONSE_ENCODING', `The response cannot be written as JSON: ${reason}.`, {
    hint: "declare the route's response type, or return plain data.",
    cause,
  });
}
