import { HttpError } from '../errors/http-error.js';
import type { HttpRequest } from '../request/request-types.js';
import { reserveField } from '../request/reserved-fields.js';
import type { HttpResponse } from '../response/http-response.js';
import { secretsAreEqual } from '../signer.js';
import type { MiddlewareOperation, NextMiddleware } from './middleware.js';

const FIELD = '_token';
const READING_METHODS = new Set(['GET', 'HEAD', 'OPTIONS']);
/** Laravel's "Page Expired". */
const TOKEN_MISMATCH = 419;

/**
 * Refuses a request that could change something unless it has the session's token, in the header `X-CSRF-Token` or
 * the field `_token`. It goes after `StartSession`.
 */
export class VerifyCsrfToken {
  static readonly openapi: MiddlewareOperation = {
    errors: (method) => (READING_METHODS.has(method) ? [] : [TOKEN_MISMATCH]),
  };

  async handle(request: HttpRequest, next: NextMiddleware): Promise<HttpResponse> {
    if (READING_METHODS.has(request.method)) return next(request);
    reserveField(request, FIELD);
    const expected = request.session.issuedCsrfToken;
    const given =
      expected === undefined ? undefined : (request.header('x-csrf-token') ?? (await request.content.field(FIELD)));
    if (expected !== undefined && typeof given === 'string' && secretsAreEqual(expected, given)) return next(request);
    throw new HttpError(TOKEN_MISMATCH, 'The CSRF token is missing or out of date. Reload the page and try again.', {
      code: 'E_CSRF_TOKEN_MISMATCH',
    });
  }
}
