import type { RouteBindable, StandardSchemaV1 } from '@keelson/contracts';
import type { OperationOptions } from '../openapi/openapi-types.js';
import type { HttpRequest } from '../request/request-types.js';

/** Finds what a parameter's text stands for. Nothing found is a 404. */
export type ParameterResolver = (text: string, request: HttpRequest) => unknown;

/** By parameter name: a model to look up, a type to decode with, or a function. */
export type ParameterDeclarations = {
  readonly [name: string]: RouteBindable<unknown> | StandardSchemaV1 | ParameterResolver;
};

/** The body of one status: a type for JSON, a `mediaType()`, a list of one type and media types, or null for none. */
export type ResponseDeclaration = StandardSchemaV1 | readonly StandardSchemaV1[] | null;

/** What a route takes and gives. Each schema is a Keelson type or any Standard Schema. */
export interface RouteDeclaration {
  readonly params?: ParameterDeclarations | StandardSchemaV1;
  readonly query?: StandardSchemaV1;
  readonly body?: StandardSchemaV1;
  /** Only the fields that it declares are written. `mediaType('text/csv')` declares a body that is not JSON. */
  readonly response?: StandardSchemaV1;
  /** By status. Without `response` or `status`, a value that is returned as it is has the lowest 2xx. */
  readonly responses?: { readonly [status: number]: ResponseDeclaration };
  /** The status on success, in place of 200 or 204. */
  readonly status?: number;
  /** The most bytes that this route's body may have, in place of the router's limits. */
  readonly bodyLimit?: number;
  readonly openapi?: OperationOptions;
}

/** Makes a misspelt key an error, which a type parameter's constraint alone does not. */
export type KnownKeys<D> = { readonly [Key in Exclude<keyof D, keyof RouteDeclaration>]: never };

export const DECLARATION_KEYS: readonly string[] = [
  'params',
  'query',
  'body',
  'response',
  'responses',
  'status',
  'bodyLimit',
  'openapi',
] satisfies (keyof RouteDeclaration)[];

/** Declares a route apart from its path. As a controller's static, it applies to the method of the same name. */
export function defineRoute<D extends RouteDeclaration>(declaration: D & KnownKeys<D>): D {
  return declaration;
}

/** The declaration that a controller keeps beside a method. */
export function declarationOn(controller: object, method: string): RouteDeclaration | undefined {
  const member: unknown = (controller as Record<string, unknown>)[method];
  return typeof member === 'object' && member !== null ? member : undefined;
}

export function isSchema(value: unknown): value is StandardSchemaV1 {
  return Object(value) === value && '~standard' in (value as object);
}

export function isBindable(value: unknown): value is RouteBindable<unknown> {
  return typeof (value as Partial<RouteBindable> | undefined)?.resolveRouteBinding === 'function';
}
