import { KeelsonError } from '@keelson/contracts';
import { HttpError } from '../errors/http-error.js';
import type { RouteMatch } from '../matching/matcher.js';
import { requestAttribute } from '../request/attribute.js';
import type { HttpRequest } from '../request/request-types.js';
import { reserveField } from '../request/reserved-fields.js';
import type { MiddlewareFunction } from './middleware.js';

const FIELD = '_method';
/** Never GET, which would take a form past `VerifyCsrfToken`. */
const METHODS = ['POST', 'PUT', 'PATCH', 'DELETE'];

const Outcome = requestAttribute<{ readonly error?: unknown }>('method override');

/**
 * Routes a POST as the PUT, PATCH or DELETE that its `_method` field names, since an HTML form cannot send those. Make it
 * global. Wherever it stands in the list, all middleware sees the new method and route.
 */
export function methodOverride(): MiddlewareFunction {
  return overrideMethod;
}

/** The router calls `applyMethodField` before it picks a chain. What that refused is answered here, inside outer middleware. */
const overrideMethod: MiddlewareFunction = (request, next) => {
  const outcome = request.get(Outcome);
  if (outcome?.error !== undefined) throw outcome.error;
  if (outcome !== undefined || request.method !== 'POST') return next(request);
  throw new KeelsonError('E_HTTP_CONFIG', 'methodOverride() decides the route, so it cannot belong to one.', {
    hint: 'make it global, with router.pushMiddleware(methodOverride()).',
  });
};

/** Changes the method of a POST to the one that it asks for. Never rejects. */
export async function applyMethodField(request: HttpRequest): Promise<void> {
  request.set(Outcome, {});
  try {
    const matches = routesByMethod(request);
    if (matches.size === 0) return;
    const { received } = request.content;
    received.allowFor([...matches.values()].map(({ route }) => route));
    try {
      const method = await methodAskedFor(request, matches.size > 1 || !matches.has('POST'));
      reserveField(request, FIELD);
      request.setMethod(method);
    } finally {
      received.settleOn(matches.get(request.method)?.route);
    }
  } catch (error) {
    request.set(Outcome, { error });
  }
}

/** None if the path's POST route is exempt. */
function routesByMethod(request: HttpRequest): Map<string, RouteMatch> {
  const { dispatcher, path, host } = request;
  const matches = new Map<string, RouteMatch>();
  for (const method of METHODS) {
    const match = dispatcher.table.matcher.match(method, path, host);
    if (match === undefined) continue;
    if (method === 'POST' && !dispatcher.middlewareOf(match.route).includes(overrideMethod)) break;
    matches.set(method, match);
  }
  return matches;
}

async function methodAskedFor(request: HttpRequest, hasOtherRoutes: boolean): Promise<string> {
  // A body that cannot be read might have asked for another route, so it may only go on where there is none.
  const inBody = await request.content
    .field(FIELD)
    .catch((error) => (hasOtherRoutes ? Promise.reject(error) : undefined));
  const asked = inBody ?? (request.queryString.includes(FIELD) ? request.query[FIELD] : undefined) ?? '';
  const method = typeof asked === 'string' ? asked.toUpperCase() || 'POST' : undefined;
  if (method !== undefined && METHODS.includes(method)) return method;
  throw new HttpError(400, `The field ${FIELD} must be one of: ${METHODS.join(', ')}.`, { code: 'E_MALFORMED_FIELDS' });
}
