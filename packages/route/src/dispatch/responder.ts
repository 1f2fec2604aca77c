import { KeelsonError, type StandardSchemaV1 } from '@keelson/contracts';
import type { HttpRequest } from '../request/request-types.js';
import { BYTES_TYPE, HttpResponse, TEXT_TYPE } from '../response/http-response.js';
import { contentTypeFor, essenceOf, isMediaBody } from '../response/media-type.js';
import { isFetchResponse, type JsonEncoder, type ResponsePlan, toResponse } from '../response/to-response.js';
import { type DeclaredBody, declaredResponses } from '../routing/declared-responses.js';
import { describeRoute } from '../routing/listing.js';
import type { Route } from '../routing/route.js';
import { jsonEncoderFor } from './schema.js';

export type Responder = (result: unknown, request: HttpRequest) => HttpResponse | Promise<HttpResponse>;

/** Makes a response of what the route's action returned, with the declared status and through the declared type. */
export function compileResponder(route: Route): Responder {
  const { status, bodies } = declaredResponses(route.declaration);
  const encoders = new Map([...bodies].map(([each, body]) => [each, encoderFor(route, each, body)]));
  const usual = status === undefined ? undefined : bodies.get(status);
  // A success that is not declared must not be a way round the type, which may be what keeps a field from the client.
  const success = [status ?? 200, ...bodies.keys()].find(
    (each) => (each === status || each < 300) && bodies.get(each)?.json !== undefined,
  );
  const encodeSuccess = success === undefined ? undefined : encoders.get(success);
  const plan: ResponsePlan = {
    status,
    encode: usual?.json === undefined ? undefined : encodeSuccess,
    encoderOf: (chosen) =>
      chosen >= 300 && route.declaration.responses?.[chosen] === undefined
        ? undefined
        : (encoders.get(chosen) ?? encodeSuccess),
  };
  if ([...bodies.values()].every(({ json, mediaTypes }) => json !== undefined && mediaTypes.length === 0)) {
    return (result, request) => toResponse(result, request, plan);
  }

  const label = (response: HttpResponse): HttpResponse => labelBody(route, response, bodies.get(response.status));
  return (result, request) => {
    if (usual !== undefined && usual.json === undefined && !fits(result, usual)) throw wrongForm(route, status, usual);
    const response = toResponse(result, request, plan);
    return response instanceof Promise ? response.then(label) : label(response);
  };
}

function encoderFor(route: Route, status: number, body: DeclaredBody): JsonEncoder {
  if (body.json !== undefined) return checkedEncoder(route, body.json);
  return () => {
    throw wrongForm(route, status, body);
  };
}

/** Without this, a response that breaks its type would reach the client as a 422, as if the client were at fault. */
function checkedEncoder(route: Route, schema: StandardSchemaV1): JsonEncoder {
  const encoder = jsonEncoderFor(schema);
  const refuse = (cause: unknown): never => {
    throw unfit(route, cause instanceof Error ? cause.message : String(cause), cause);
  };
  return (value) => {
    try {
      const text = encoder(value);
      return typeof text === 'string' ? text : text.catch(refuse);
    } catch (error) {
      return refuse(error);
    }
  };
}

function fits(result: unknown, { mediaTypes }: DeclaredBody): boolean {
  if (result instanceof HttpResponse || isFetchResponse(result)) return true;
  return mediaTypes.length === 0 ? result === undefined : isMediaBody(result);
}

/** Gives the declared content type to a body that has only the one that any text or bytes get. */
function labelBody(route: Route, response: HttpResponse, declared: DeclaredBody | undefined): HttpResponse {
  if (declared === undefined || declared.mediaTypes.length === 0 || response.body === undefined) return response;
  const current = response.getHeader('content-type');
  if (current !== undefined && current !== TEXT_TYPE && current !== BYTES_TYPE) return response;
  const allowed = ['*/*', current && essenceOf(current), current?.replace(/\/.*/, '/*')];
  if (declared.mediaTypes.some((type) => allowed.includes(essenceOf(type)))) return response;
  const type = contentTypeFor(declared.mediaTypes);
  if (type !== undefined) return response.header('content-type', type);
  throw unfit(route, `it must say which ${declared.mediaTypes.join(' or ')} it is, in a Content-Type header.`);
}

function wrongForm(route: Route, status: number | undefined, { mediaTypes }: DeclaredBody): KeelsonError {
  const form = mediaTypes.length === 0 ? 'has no body' : `is ${mediaTypes.join(' or ')}, as text, bytes or a stream`;
  return unfit(route, `a ${status} ${form}.`);
}

function unfit(route: Route, reason: string, cause?: unknown): KeelsonError {
  const message = `The response of ${describeRoute(route)} does not fit its type: ${reason}`;
  return new KeelsonError('E_RESPONSE_ENCODING', message, { cause });
}
