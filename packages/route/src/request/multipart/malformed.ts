import { HttpError } from '../../errors/http-error.js';

export function malformed(reason: string, cause?: unknown): HttpError {
  const message = `The body is not valid multipart/form-data: ${reason}.`;
  return new HttpError(400, message, { code: 'E_MALFORMED_MULTIPART', cause });
}
