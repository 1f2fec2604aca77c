import { HttpError } from '../errors/http-error.js';
import { hostName } from '../matching/pattern.js';
import { signedContent, URL_SIGNATURE } from '../routing/url-signature.js';
import type { MiddlewareFunction } from './middleware.js';

/** Refuses, with a 403, a URL that `router.signedUrl` did not make, or that has been changed or has expired. */
export const signed: MiddlewareFunction = function signed(request, next) {
  const query = new URLSearchParams(request.queryString);
  const host = request.route?.domain === undefined ? undefined : hostName(request.host);
  const signer = request.dispatcher.settings.signerFor('Checking a signed URL');
  const isSigned =
    request.route !== undefined &&
    signer.verify(URL_SIGNATURE, signedContent({ host, path: request.path, query }), query.get('signature') ?? '');
  if (!isSigned) throw new HttpError(403, 'The link has no valid signature.', { code: 'E_INVALID_SIGNATURE' });
  if (query.has('expires') && Number(query.get('expires')) * 1000 <= Date.now()) {
    throw new HttpError(403, 'The link has expired.', { code: 'E_EXPIRED_SIGNATURE' });
  }
  return next(request);
};
