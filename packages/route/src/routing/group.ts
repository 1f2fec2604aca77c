import { joinPaths } from '../matching/template.js';
import type { Middleware } from '../middleware/middleware.js';
import type { OperationOptions } from '../openapi/openapi-types.js';
import { joinNamespaces } from './action.js';
import type { ParameterDeclarations } from './declaration.js';

/** What the routes of a group share. */
export interface GroupOptions<
  Prefix extends string = string,
  Domain extends string = string,
  Params extends ParameterDeclarations = ParameterDeclarations,
> {
  readonly prefix?: Prefix;
  /** Such as `{account}.example.com`. The innermost wins. */
  readonly domain?: Domain;
  /** Goes before each route's name, as it is: `'api.'`. */
  readonly as?: string;
  /** Goes before the container key in each `'Controller@method'`, with a dot. */
  readonly namespace?: string;
  readonly middleware?: Middleware | readonly Middleware[];
  readonly withoutMiddleware?: Middleware | readonly Middleware[];
  readonly where?: Readonly<Record<string, string | RegExp>>;
  /** Bindings and types for the parameters of the prefix and the domain. */
  readonly params?: Params;
  readonly openapi?: OperationOptions;
}

/** The options of all the groups around a route, merged. */
export interface Group {
  readonly prefix: string;
  readonly domain: string | undefined;
  readonly as: string;
  readonly namespace: string;
  readonly middleware: readonly Middleware[];
  readonly withoutMiddleware: readonly Middleware[];
  readonly where: Readonly<Record<string, string | RegExp>>;
  readonly params: ParameterDeclarations;
  readonly openapi: OperationOptions;
}

export const ROOT_GROUP: Group = {
  prefix: '/',
  domain: undefined,
  as: '',
  namespace: '',
  middleware: [],
  withoutMiddleware: [],
  where: {},
  params: {},
  openapi: {},
};

export function nestGroup(outer: Group, inner: GroupOptions): Group {
  return {
    prefix: joinPaths(outer.prefix, inner.prefix ?? ''),
    domain: inner.domain ?? outer.domain,
    as: outer.as + (inner.as ?? ''),
    namespace: joinNamespaces(outer.namespace, inner.namespace ?? ''),
    middleware: outer.middleware.concat(inner.middleware ?? []),
    withoutMiddleware: outer.withoutMiddleware.concat(inner.withoutMiddleware ?? []),
    where: { ...outer.where, ...inner.where },
    params: { ...outer.params, ...inner.params },
    openapi: mergeOperations(outer.openapi, inner.openapi),
  };
}

/** Error statuses add up, since each layer has its own reasons to refuse. All else is replaced. */
export function mergeOperations(outer: OperationOptions, inner: OperationOptions = {}): OperationOptions {
  return { ...outer, ...inner, errors: [...(outer.errors ?? []), ...(inner.errors ?? [])] };
}
