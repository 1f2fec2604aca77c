import { KeelsonError } from '@keelson/contracts';
import type { HttpRequest } from '../request/request-types.js';
import { BodyStream, isStreamSource } from './body-stream.js';
import { BYTES_TYPE, HttpResponse, JSON_TYPE, TEXT_TYPE } from './http-response.js';
import { fromFetch, settleEncoding } from './relayed.js';

export type JsonEncoder = (value: unknown) => string | Promise<string>;

/** What a route declares about its response. */
export interface ResponsePlan {
  readonly status: number | undefined;
  /** For a value that is returned as it is. */
  readonly encode: JsonEncoder | undefined;
  /** For the value of an `HttpResponse.json`. */
  readonly encoderOf: (status: number) => JsonEncoder | undefined;
}

export const UNDECLARED: ResponsePlan = { status: undefined, encode: undefined, encoderOf: () => undefined };

/**
 * Makes what an action or middleware returned into a response that has its body, and that only this request holds.
 * Without a plan it never waits.
 */
export function toResponse(result: unknown, request: HttpRequest): HttpResponse;
export function toResponse(
  result: unknown,
  request: HttpRequest,
  plan: ResponsePlan,
): HttpResponse | Promise<HttpResponse>;
export function toResponse(
  result: unknown,
  request: HttpRequest,
  plan?: ResponsePlan,
): HttpResponse | Promise<HttpResponse> {
  if (result instanceof HttpResponse) return result.owner === request ? result : adopt(result, request, plan);
  if (isFetchResponse(result)) return adopt(fromFetch(result), request, plan);

  const special = plan?.encode === undefined ? fromSpecial(result, plan?.status) : undefined;
  const response = special ?? new HttpResponse(undefined, ['content-type', JSON_TYPE]);
  response.chosenStatus ??= plan?.status;
  response.owner = request;
  return special === undefined ? writeJson(response, result, plan?.encode) : releaseLater(special, request);
}

/** The response for a value that is not sent as JSON. */
function fromSpecial(result: unknown, status: number | undefined): HttpResponse | undefined {
  if (typeof result === 'string') return new HttpResponse(result, ['content-type', TEXT_TYPE]);
  if (result === undefined) return HttpResponse.empty(status);
  if (typeof result !== 'object' || result === null) return undefined;
  if (result instanceof Uint8Array) return HttpResponse.bytes(result);
  if (isStreamSource(result)) return HttpResponse.stream(result);
  const tag = tagOf(result);
  if (tag === 'ArrayBuffer' || tag === 'SharedArrayBuffer')
    return HttpResponse.bytes(new Uint8Array(result as ArrayBuffer));
  if (result instanceof DataView)
    return HttpResponse.bytes(new Uint8Array(result.buffer, result.byteOffset, result.byteLength));
  if (tag === 'Map' || tag === 'Set') throw unsendable(`a ${tag} has no JSON form`);
  if (tag !== 'Blob' && tag !== 'File') return undefined;
  const blob = result as Blob;
  return HttpResponse.stream(blob.stream(), {
    headers: { 'content-type': blob.type || BYTES_TYPE, 'content-length': blob.size },
  });
}

/** Copies it, so that a response kept in a constant never gathers one client's cookies for the next. */
function adopt(
  original: HttpResponse,
  request: HttpRequest,
  plan?: ResponsePlan,
): HttpResponse | Promise<HttpResponse> {
  const { body, fields, pending, chosenStatus, hasFetchHeaders } = original;
  const response = new HttpResponse(body, fields.slice());
  response.chosenStatus = chosenStatus ?? plan?.status;
  response.owner = request;
  response.hasFetchHeaders = hasFetchHeaders;
  response.receivedCors = original.receivedCors;
  if (pending !== undefined && 'json' in pending) {
    // What is written here is not encoded, whatever the response that the headers came from was.
    if (hasFetchHeaders) response.removeHeader('content-encoding');
    return writeJson(response, pending.json, plan?.encoderOf(response.status));
  }
  pending?.file.fill(response, request);
  releaseLater(response, request);
  const mayBeMislabelled =
    hasFetchHeaders && plan !== undefined && response.getHeader('content-encoding') !== undefined;
  return mayBeMislabelled ? settleEncoding(response, request.signal) : response;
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
