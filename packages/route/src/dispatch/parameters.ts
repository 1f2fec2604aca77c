import { isKeelsonError, KeelsonError, ValidationError } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import { BindingNotFoundError } from '../errors/http-error.js';
import type { Placeholder } from '../matching/template.js';
import type { HttpRequest } from '../request/request-types.js';
import { isBindable, isSchema } from '../routing/declaration.js';
import { describeRoute } from '../routing/listing.js';
import type { Route } from '../routing/route.js';
import type { Stage } from './endpoint.js';
import { decoderFor } from './schema.js';

type Params = Record<string, unknown>;

/** One stage for each declared parameter, in the order of the path, so that a record can be scoped to its parent. */
export function parameterStages(route: Route): Stage[] {
  const stages: Stage[] = [];
  for (const placeholder of route.placeholders) {
    const source = route.bindings[placeholder.name];
    if (source === undefined) continue;
    if (isBindable(source)) {
      const { name: parameter, field } = placeholder;
      const parentName = parentOf(route, placeholder);
      stages.push(
        lookUp(placeholder, (text, { params }) => {
          const parent = parentName === undefined ? undefined : params[parentName];
          return source.resolveRouteBinding(text, {
            parameter,
            field,
            parent: typeof parent === 'object' ? (parent as object) : undefined,
          });
        }),
      );
    } else if (isSchema(source)) {
      stages.push(decode(placeholder, decoderFor(source, 'text')));
    } else {
      stages.push(lookUp(placeholder, source));
    }
  }
  if (route.paramsSchema !== undefined) {
    const decodeAll = decoderFor(route.paramsSchema, 'text');
    stages.push({
      read: (request) => decodeAll(request.params),
      store: (request, values) => Object.assign(request.params, values),
    });
  }
  if (stages.length > 0) stages.unshift({ read: (request) => request.keepRawParams(), store: () => undefined });
  return stages;
}

/** Asks each model whether it could ever be found at its place in the route. */
export function checkBindings(route: Route): void {
  for (const placeholder of route.placeholders) {
    const { name: parameter, field } = placeholder;
    const [source, parent] = [route.bindings[parameter], route.bindings[parentOf(route, placeholder) ?? '']];
    if (!isBindable(source)) continue;
    try {
      source.$checkRouteBinding?.({ parameter, field, parent: isBindable(parent) ? parent : undefined });
    } catch (cause) {
      if (!isKeelsonError(cause)) throw cause;
      const message = `${describeRoute(route)} cannot bind {${parameter}}: ${cause.message}`;
      throw new KeelsonError(cause.code, message, { hint: cause.hint, cause });
    }
  }
}

/** The nearest parameter before this one that is looked up, and not merely decoded. */
function parentOf({ placeholders, bindings, scopesBindings }: Route, placeholder: Placeholder): string | undefined {
  const earlier = scopesBindings ? placeholders.slice(0, placeholders.indexOf(placeholder)) : [];
  return earlier.findLast(
    ({ name }) => isBindable(bindings[name]) || (bindings[name] !== undefined && !isSchema(bindings[name])),
  )?.name;
}

function lookUp({ name }: Placeholder, find: (text: string, request: HttpRequest) => unknown): Stage {
  return {
    read(request: HttpRequest): unknown {
      const text = request.parameter(name);
      return text === undefined ? undefined : find(text, request);
    },
    store(request: HttpRequest, record: unknown): void {
      if (record !== undefined && record !== null) (request.params as Params)[name] = record;
      else if (request.parameter(name) !== undefined) throw new BindingNotFoundError(name);
    },
  };
}

function decode({ name }: Placeholder, decoder: (text: string) => unknown): Stage {
  const underName = (error: unknown): never => {
    if (!(error instanceof ValidationError)) throw error;
    throw new ValidationError(error.issues.map((issue) => ({ ...issue, path: [name, ...issue.path] })));
  };
  return {
    read(request: HttpRequest): unknown {
      const text = request.parameter(name);
      try {
        const value = text === undefined ? undefined : decoder(text);
        return isThenable(value) ? value.then(undefined, underName) : value;
      } catch (error) {
        return underName(error);
      }
    },
    store(request: HttpRequest, value: unknown): void {
      if (request.parameter(name) !== undefined) (request.params as Params)[name] = value;
    },
  };
}
