import type { JsonSchema } from '@keelson/contracts';
import { statusText } from '../errors/http-error.js';
import type { Middleware, MiddlewareOperation } from '../middleware/middleware.js';
import { essenceOf } from '../response/media-type.js';
import { isBindable, isSchema } from '../routing/declaration.js';
import { type DeclaredBody, declaredResponses } from '../routing/declared-responses.js';
import type { Route } from '../routing/route.js';
import type { Components } from './components.js';
import type { OpenApiContent, OpenApiOperation, OpenApiOptions } from './openapi-types.js';

const JSON_TYPE = 'application/json';
const TEXT: JsonSchema = { type: 'string' };
const BYTES: JsonSchema = { type: 'string', format: 'binary' };
const ERROR = { type: 'object', properties: { message: TEXT }, required: ['message'] };
const VALIDATION_ERROR = {
  type: 'object',
  properties: { message: TEXT, errors: { type: 'object', additionalProperties: { type: 'array', items: TEXT } } },
  required: ['message', 'errors'],
};

/** What a route declares that it gives, and the errors that follow from its declaration and its middleware. */
export function describeResponses(
  route: Route,
  method: string,
  components: Components,
  options: OpenApiOptions,
): OpenApiOperation['responses'] {
  const { status: usual, bodies } = declaredResponses(route.declaration);
  // Without a declared success, the action decides between 200 and 204.
  const responses: OpenApiOperation['responses'] =
    usual === undefined ? { '2XX': { description: 'Success' } } : { [usual]: { description: statusText(usual) } };
  for (const [status, body] of bodies) {
    responses[status] = { description: statusText(status), content: contentOf(body, components) };
  }
  // Any declared error can also be thrown.
  const declaredErrors = [...bodies.keys()].filter((status) => status >= 400 && status !== usual);
  for (const status of new Set([...errorStatuses(route, method, options), ...declaredErrors])) {
    const content = responses[status]?.content;
    // The action can send the declared body, and the router still renders its own errors in its own way.
    const declared = content?.[JSON_TYPE]?.schema;
    const rendered = errorSchema(status, components, options);
    const schema = declared === undefined ? rendered : { anyOf: [declared, rendered] };
    responses[status] = { description: statusText(status), content: { ...content, [JSON_TYPE]: { schema } } };
  }
  return responses;
}

function contentOf({ json, mediaTypes }: DeclaredBody, components: Components): OpenApiContent | undefined {
  const content: OpenApiContent = json ? { [JSON_TYPE]: { schema: components.describe(json, 'output') } } : {};
  for (const type of mediaTypes.map(essenceOf)) content[type] ??= { schema: type.startsWith('text/') ? TEXT : BYTES };
  return Object.keys(content).length === 0 ? undefined : content;
}

function errorStatuses(route: Route, method: string, options: OpenApiOptions): Set<number> {
  const { query, body } = route.declaration;
  const sources = route.placeholders.flatMap(({ name }) => route.bindings[name] ?? []);
  const isDecoded = (source: unknown): boolean => isSchema(source) && !isBindable(source);
  const statuses = new Set(route.operation.errors);
  if (body !== undefined) statuses.add(400);
  if ((route.operation.security ?? options.security)?.some((each) => Object.keys(each).length > 0)) statuses.add(401);
  if (!sources.every(isDecoded)) statuses.add(404);
  if (body || query || route.paramsSchema || sources.some(isDecoded)) statuses.add(422);
  for (const middleware of route.middlewareTargets()) {
    const errors = operationOf(middleware)?.errors ?? [];
    for (const status of typeof errors === 'function' ? errors(method.toUpperCase()) : errors) statuses.add(status);
  }
  return statuses;
}

function operationOf(middleware: Middleware): MiddlewareOperation | undefined {
  type Described = { readonly openapi?: MiddlewareOperation } | undefined;
  return (middleware as Described)?.openapi ?? (middleware.constructor as Described)?.openapi;
}

function errorSchema(status: number, components: Components, options: OpenApiOptions): JsonSchema {
  const own = options.errorSchema?.(status);
  if (own !== undefined) return isSchema(own) ? components.describe(own, 'output') : own;
  return status === 422 ? components.add('ValidationError', VALIDATION_ERROR) : components.add('Error', ERROR);
}
