import { HttpError } from '../errors/http-error.js';
import { hostName } from '../matching/pattern.js';
import type { HttpRequest } from '../request/request-types.js';
import { tolerateInQuery } from '../request/reserved-fields.js';
import { signedContent, URL_SIGNATURE } from '../routing/url-signature.js';
import { invalidOption } from '../settings.js';
import type { MiddlewareFunction } from './middleware.js';

/** Refuses, with a 403, a URL that `router.signedUrl` did not make, or that has been changed or has expired. */
export const signed: MiddlewareFunction = signedIgnoring();

/** As `signed`, for links to which others add these query keys, such as `utm_source`. Anyone can set them. */
export function signedIgnoring(...keys: readonly string[]): MiddlewareFunction {
  const reserved = keys.find((key) => key === 'expires' || key === 'signature');
  if (reserved !== undefined) throw invalidOption('keys', `of signedIgnoring cannot have "${reserved}"`);
  const middleware: MiddlewareFunction = (request, next) => {
    // It drops one leading question mark, which must not be one that the route reads as part of a key.
    const query = new URLSearchParams(`?${request.queryString}`);
    if (!isSigned(request, query, keys)) {
      throw new HttpError(403, 'The link has no valid signature.', { code: 'E_INVALID_SIGNATURE' });
    }
    if (query.has('expires') && Number(query.get('expires')) * 1000 <= Date.now()) {
      throw new HttpError(403, 'The link has expired.', { code: 'E_EXPIRED_SIGNATURE' });
    }
    tolerateInQuery(request, ['signature', 'expires', ...keys]);
    return next(request);
  };
  Object.defineProperty(middleware, 'name', { value: keys.length === 0 ? 'signed' : `signedIgnoring(${keys})` });
  return Object.assign(middleware, { openapi: { errors: [403] } });
}

function isSigned(request: HttpRequest, query: URLSearchParams, ignored: readonly string[]): boolean {
  const signer = request.dispatcher.settings.signerFor('Checking a signed URL');
  const { route, path } = request;
  if (route === undefined) return false;
  const host = route.domain === undefined ? undefined : hostName(request.host);
  const covers = (covered: URLSearchParams): boolean =>
    signer.verify(URL_SIGNATURE, signedContent({ host, path, query: covered }), query.get('signature') ?? '');
  // As it stands first, since the link may have been signed with one of the ignored keys in it.
  if (covers(query)) return true;
  return ignored.length > 0 && covers(new URLSearchParams([...query].filter(([key]) => !ignored.includes(key))));
}
