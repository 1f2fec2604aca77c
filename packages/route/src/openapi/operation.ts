import type { JsonSchema, StandardSchemaV1 } from '@keelson/contracts';
import type { Placeholder } from '../matching/template.js';
import { isBindable, isSchema } from '../routing/declaration.js';
import type { Route } from '../routing/route.js';
import type { Components } from './components.js';
import type { OpenApiOperation, OpenApiOptions, OpenApiParameter, SecurityRequirement } from './openapi-types.js';
import { describeResponses } from './responses.js';

const JSON_TYPE = 'application/json';
const TEXT: JsonSchema = { type: 'string' };

/** One route's operation, on a path that has these of its parameters. */
export function describeOperation(
  route: Route,
  method: string,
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
    responses: describeResponses(route, method, components, options),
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
    ...(components.objectsIn(schema).length > 0 && { style: 'deepObject', explode: true }),
  }));
}

/** Of alternatives, the properties of them all, and as required only those that each requires. */
function propertiesOf(
  type: StandardSchemaV1,
  components: Components,
): { properties: Record<string, JsonSchema>; required: string[] } {
  const schema = components.describe(type, 'input');
  const objects = components.objectsIn(schema);
  const entries = objects.flatMap(({ properties = {} }) => Object.entries(properties as Record<string, JsonSchema>));
  const isIntersection = 'allOf' in components.resolve(schema);
  const names = [...new Set(entries.map(([name]) => name))];
  const formsOf = (name: string): JsonSchema => {
    const forms = new Map(entries.filter(([key]) => key === name).map(([, form]) => [JSON.stringify(form), form]));
    const [first = {}, ...others] = forms.values();
    return others.length === 0 ? first : { [isIntersection ? 'allOf' : 'anyOf']: [first, ...others] };
  };
  const isRequired = (name: string): boolean =>
    objects[isIntersection ? 'some' : 'every'](({ required = [] }) => (required as string[]).includes(name));
  return {
    properties: Object.fromEntries(names.map((name) => [name, formsOf(name)])),
    required: names.filter(isRequired),
  };
}

function requestBody(body: StandardSchemaV1, components: Components): OpenApiOperation['requestBody'] {
  const schema = components.describe(body, 'input');
  const content = { [components.holdsFile(schema) ? 'multipart/form-data' : JSON_TYPE]: { schema } };
  return { required: !mayBeAbsent(body), content };
}

/** A schema that is asynchronous, or that throws for nothing, cannot be asked here, so its body counts as required. */
function mayBeAbsent(body: StandardSchemaV1): boolean {
  try {
    const result = body['~standard'].validate(undefined);
    if (!(result instanceof Promise)) return result.issues === undefined;
    result.catch(() => undefined);
    return false;
  } catch {
    return false;
  }
}
