import { type StandardSchemaV1, ValidationError } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import { CHARSET_FIELD } from '../request/charset.js';
import { FormJson } from '../request/multipart/json-parts.js';
import type { BodyDecoders } from '../request/request-content.js';
import type { HttpRequest } from '../request/request-types.js';
import { reservedFields, toleratedInQuery } from '../request/reserved-fields.js';
import type { Route } from '../routing/route.js';
import { refuseStrayRows, withEmptyUploads } from './form-rows.js';
import { InputShape } from './input-shape.js';
import { multipartDecoderFor } from './multipart.js';
import { parameterStages } from './parameters.js';
import { decodeWithout } from './readings.js';
import { type Decoder, decoderFor } from './schema.js';

/** Works out one piece of an action's input, at once or later, and puts it on the request. */
export interface Stage {
  read(request: HttpRequest): unknown;
  store(request: HttpRequest, value: unknown): void;
}

type Step = (request: HttpRequest) => unknown;

/** Binds and validates what the route declares, and calls its action. With nothing declared, it is the action itself. */
export function compileEndpoint(route: Route): Step {
  const { query, body } = route.declaration;
  const stages = parameterStages(route);
  if (query !== undefined) {
    const decode = decoderFor(query, 'form');
    const shape = new InputShape(query);
    const read = (request: HttpRequest): unknown => {
      refuseStrayRows(shape, request.query);
      return decodeWithout(decode, request.query, shape, reservedInForm(request), toleratedInQuery(request));
    };
    stages.push({ read, store: (request, value) => request.setQuery(value) });
  }
  if (body !== undefined) stages.push(bodyStage(body));
  return stages.reduceRight(before, route.action.run);
}

function before(next: Step, { read, store }: Stage): Step {
  const proceed = (request: HttpRequest, value: unknown): unknown => {
    store(request, value);
    return next(request);
  };
  return (request) => {
    const value = read(request);
    return isThenable(value) ? value.then((settled) => proceed(request, settled)) : proceed(request, value);
  };
}

function bodyStage(schema: StandardSchemaV1): Stage {
  const fromJson = decoderFor(schema, 'json');
  const fromForm = decoderFor(schema, 'form');
  const shape = new InputShape(schema);
  const fromMultipart = multipartDecoderFor(schema, shape);
  const decoders: BodyDecoders = {
    json: (value, request) => decodeWithout(fromJson, value, shape, reservedFields(request)),
    form: ({ fields, jsonParts, emptyUploads = [] }, request) => {
      refuseStrayRows(shape, fields);
      const reserved = reservedInForm(request);
      if (jsonParts === undefined) return decodeWithout(fromForm, fields, shape, reserved);
      const json = new FormJson(jsonParts, request.dispatcher.settings.limits.body);
      return fromMultipart(withEmptyUploads(shape, fields, emptyUploads), json, reserved);
    },
    empty: () => decodeNothing(fromForm),
  };
  return { read: (request) => request.content.decode(decoders), store: (request, value) => request.setBody(value) };
}

function reservedInForm(request: HttpRequest): readonly string[] {
  return [CHARSET_FIELD, ...reservedFields(request)];
}

/** No body is fine for an optional one. Otherwise it reads as an empty form, whose errors name the missing fields. */
async function decodeNothing(decode: Decoder): Promise<unknown> {
  try {
    return await decode(undefined);
  } catch (error) {
    if (error instanceof ValidationError) return decode({});
    throw error;
  }
}
