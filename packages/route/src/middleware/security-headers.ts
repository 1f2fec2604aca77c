import { headerName, headerValue } from '../response/header.js';
import { type MiddlewareFunction, mapResponse } from './middleware.js';

const HSTS = 'strict-transport-security';

const DEFAULTS = {
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'SAMEORIGIN',
  'referrer-policy': 'strict-origin-when-cross-origin',
  'cross-origin-opener-policy': 'same-origin',
  'content-security-policy': "base-uri 'self'; object-src 'none'; frame-ancestors 'self'",
  [HSTS]: 'max-age=31536000',
};

/** Adds protective headers that a response does not have. The argument replaces or adds some, and `false` drops one. */
export function securityHeaders(overrides: Readonly<Record<string, string | false>> = {}): MiddlewareFunction {
  const headers = new Map<string, string>(Object.entries(DEFAULTS));
  for (const [name, value] of Object.entries(overrides)) {
    if (value === false) headers.delete(headerName(name));
    else headers.set(headerName(name), headerValue(name, value));
  }
  return function securityHeaders(request, next) {
    return mapResponse(next(request), (response) => {
      for (const [name, value] of headers) {
        if (name === HSTS && request.protocol !== 'https') continue;
        if (response.getHeader(name) === undefined) response.fields.push(name, value);
      }
      return response;
    });
  };
}
