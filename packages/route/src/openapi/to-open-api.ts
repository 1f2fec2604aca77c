import { KeelsonError } from '@keelson/contracts';
import { parseTemplate, placeholdersOf, type Template, variantsOf } from '../matching/template.js';
import type { Router } from '../router.js';
import { declaredResponses } from '../routing/declared-responses.js';
import { describeRoute } from '../routing/listing.js';
import type { Route } from '../routing/route.js';
import { Components } from './components.js';
import type { OpenApiDocument, OpenApiInfo, OpenApiOperation, OpenApiOptions } from './openapi-types.js';
import { describeOperation, requirements } from './operation.js';

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace'];

/** The OpenAPI 3.1 document of a router's routes, from the types that they declare. */
export function toOpenApi(
  router: Pick<Router, 'routes'>,
  info: OpenApiInfo,
  options: OpenApiOptions = {},
): OpenApiDocument {
  const routes = router.routes.filter((route) => !route.operation.hidden && !route.isFallback);
  const components = new Components();
  // Responses go first, so that where a type differs between the two ways, it is the input that gets the longer name.
  for (const { declaration } of routes) {
    for (const { json } of declaredResponses(declaration).bodies.values())
      if (json) components.describe(json, 'output');
  }

  const paths: OpenApiDocument['paths'] = {};
  const spellings = new Map<string, Template>();
  const ids = new Set<string>();
  for (const route of routes) {
    checkSecurity(route, options);
    // OpenAPI has no optional parameter in a path, so each form of such a path is one of its own.
    for (const template of variantsOf(parseTemplate(route.path))) {
      // Nor may two paths differ only in the names of their parameters, so the first spelling stands for all.
      const shape = textOf(template, () => '');
      const spelling = spellings.get(shape) ?? template;
      spellings.set(shape, spelling);
      const path = textOf(spelling, (name) => name);
      for (const method of methodsOf(route).filter((method) => paths[path]?.[method] === undefined)) {
        const operation = describeOperation(route, method, placeholdersOf(template), components, options);
        for (const [place, { name }] of placeholdersOf(spelling).entries())
          Object.assign(operation.parameters?.[place] ?? {}, { name });
        paths[path] = {
          ...paths[path],
          [method]: { operationId: uniqueId(route, method, ids), servers: serversOf(route), ...operation },
        };
      }
    }
  }

  const { servers, security, securitySchemes } = options;
  const document = {
    openapi: '3.1.0',
    info,
    servers,
    security: security && requirements(security),
    paths,
    components: { schemas: components.schemas, securitySchemes },
  };
  return JSON.parse(JSON.stringify(document));
}

function textOf(template: Template, nameOf: (name: string) => string): string {
  return template.map((part) => (typeof part === 'string' ? part : `{${nameOf(part.name)}}`)).join('') || '/';
}

function methodsOf({ methods }: Route): string[] {
  const names = methods.map((method) => method.toLowerCase());
  return names.filter((name) => METHODS.includes(name) && !(name === 'head' && names.includes('get')));
}

function uniqueId(route: Route, method: string, taken: Set<string>): string | undefined {
  const wanted = route.operation.operationId ?? route.getName();
  if (wanted === undefined) return undefined;
  let id = taken.has(wanted) ? `${wanted}.${method}` : wanted;
  for (let count = 2; taken.has(id); count++) id = `${wanted}.${method}${count}`;
  taken.add(id);
  return id;
}

function serversOf({ domain }: Route): OpenApiOperation['servers'] {
  if (domain === undefined) return undefined;
  const template = parseTemplate(domain);
  const variables = Object.fromEntries(placeholdersOf(template).map(({ name }) => [name, { default: name }]));
  return [{ url: `//${textOf(template, (name) => name)}`, variables }];
}

function checkSecurity(route: Route, { security = [], securitySchemes = {} }: OpenApiOptions): void {
  const names = requirements(route.operation.security ?? security).flatMap(Object.keys);
  const unknown = names.find((name) => !Object.hasOwn(securitySchemes, name));
  if (unknown === undefined) return;
  throw new KeelsonError(
    'E_INVALID_ROUTE',
    `${describeRoute(route)} names the security scheme "${unknown}", which is not described.`,
    {
      hint: 'add it to the securitySchemes option.',
    },
  );
}
