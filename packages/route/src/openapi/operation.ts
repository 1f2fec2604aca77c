import type { JsonSchema, StandardSchemaV1 } from '@keelson/contracts';
import { statusText } from '../errors/http-error.js';
import type { Placeholder } from '../matching/template.js';
import { isBindable, isSchema } from '../routing/declaration.js';
import type { Route } from '../routing/route.js';
import type { Components } from './components.js';
import type { OpenApiOperation, OpenApiOptions, OpenApiParameter, SecurityRequirement } from './openapi-types.js';

const JSON_TYPE = 'application/json';
const TEXT: JsonSchema = { type: 'string' };
const ERROR = { type: 'object', properties: { message: TEXT }, required: ['message'] };
const VALIDATION_ERROR = {
  type: 'object',
  properties: { message: TEXT, errors: { type: 'object', additionalProperties: { type: 'array', items: TEXT } } },
  required: ['message', 'errors'],
};

/** One route's operation, on a path that has these of its parameters. */
export function describeOperation(
  route: Route,
  placeholders: readonly Placeholder[],
  components: Components,
  options: OpenApiOptions,
): OpenApiOperation {
  const { summary, description, tags, deprecated, security } = route.operation;
  const { query, body } = route.declaration;
  const parameters = [
    ...placeholders.map((placeholder) => pathParameter(route, placeholder, components)),
    ...(query === undefined ? [] : queryParameters(query, components)),
  ];
  return {
    summary,
    description,
    tags,
    deprecated,
    security: security && requirements(security),
    parameters: parameters.length === 0 ? undefined : parameters,
    requestBody: body && requestBody(body, components),
    responses: { ...success(route, components), ...failures(route, components, options) },
  };
}

export function requirements(alternatives: readonly SecurityRequirement[]): Record<string, readonly string[]>[] {
  return alternatives.map((each) => (typeof each === 'string' ? { [each]: [] } : each));
}

function pathParameter(
  { bindings, paramsSchema }: Route,
  { name, field }: Placeholder,
  components: Components,
): OpenApiParameter {
  const source = bindings[name];
  let schema = paramsSchema && propertiesOf(paramsSchema, components).properties[name];
  if (isBindable(source)) schema = source.routeKeySchema?.(field);
  else if (isSchema(source)) schema = components.describe(source, 'input');
  return { name, in: 'path', required: true, schema: schema ?? TEXT };
}

function queryParameters(query: StandardSchemaV1, components: Components): OpenApiParameter[] {
  const { properties, required } = propertiesOf(query, components);
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: 'query',
    required: required.includes(name),
    description: schema.description as string | undefined,
    deprecated: schema.deprecated as boolean | undefined,
    schema,
    ...([components.resolve(schema).type].flat().includes('object') && { style: 'deepObject', explode: true }),
  }));
}

function propertiesOf(
  type: StandardSchemaV1,
  components: Components,
): { properties: Record<string, JsonSchema>; required: string[] } {
  const { properties = {}, required = [] } = components.resolve(components.describe(type, 'input'));
  return { properties: properties as Record<string, JsonSchema>, required: required as string[] };
}

function requestBody(body: StandardSchemaV1, components: Components): OpenApiOperation['requestBody'] {
  const schema = components.describe(body, 'input');
  const absent = body['~standard'].validate(undefined);
  // An asynchronous schema cannot be asked here, so its body counts as required.
  if (absent instanceof Promise) absent.catch(() => undefined);
  const required = absent instanceof Promise || absent.issues !== undefined;
  return { required, content: { [components.holdsFile(schema) ? 'multipart/form-data' : JSON_TYPE]: { schema } } };
}

function success({ declaration: { response, status } }: Route, components: Components): OpenApiOperation['responses'] {
  // Without a declared response, the action decides between 200 and 204.
  if (response === undefined && status === undefined) return { '2XX': { description: 'Success' } };
  const content = response && { [JSON_TYPE]: { schema: components.describe(response, 'output') } };
  return { [status ?? 200]: { description: statusText(status ?? 200), content } };
}

function failures(route: Route, components: Components, options: OpenApiOptions): OpenApiOperation['responses'] {
  const { query, body } = route.declaration;
  const sources = Object.values(route.bindings);
  const isDecoded = (source: unknown): boolean => isSchema(source) && !isBindable(source);
  const statuses = new Set(route.operation.errors);
  if (body !== undefined) statuses.add(400);
  if ((route.operation.security ?? options.security)?.some((each) => Object.keys(each).length > 0)) statuses.add(401);
  if (!sources.every(isDecoded)) statuses.add(404);
  if (body || query || route.paramsSchema || sources.some(isDecoded)) statuses.add(422);

  const schemaFor = (status: number): JsonSchema => {
    const own = options.errorSchema?.(status);
    if (own !== undefined) return isSchema(own) ? components.describe(own, 'output') : own;
    return status === 422 ? components.add('ValidationError', VALIDATION_ERROR) : components.add('Error', ERROR);
  };
  return Object.fromEntries(
    [...statuses].map((status) => [
      status,
      { description: statusText(status), content: { [JSON_TYPE]: { schema: schemaFor(status) } } },
    ]),
  );
}
