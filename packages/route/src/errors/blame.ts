import { ValidationError } from '@keelson/contracts';
import type { HttpRequest } from '../request/request-types.js';

/** Takes the 422 from an error that could be either side's, where all that the client sent has passed the route's types. */
export function withBlameSettled(error: unknown, request: HttpRequest): unknown {
  if (!(error instanceof ValidationError) || error.blame !== 'either' || hasUncheckedInput(request)) return error;
  const settled = new ValidationError(error.issues, { blame: 'program', cause: error.cause });
  return Object.assign(settled, { stack: error.stack });
}

function hasUncheckedInput(request: HttpRequest): boolean {
  const { route } = request;
  if (route === undefined) return true;
  const { body, query } = route.declaration;
  const isText = (name: string): boolean => route.bindings[name] === undefined && route.paramsSchema === undefined;
  return (
    (body === undefined && request.hasReadBody) ||
    (query === undefined && request.usesQuery) ||
    route.placeholders.some(({ name }) => isText(name))
  );
}
