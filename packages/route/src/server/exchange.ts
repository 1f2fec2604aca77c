import type { IncomingHttpHeaders } from 'node:http';
import { HttpError } from '../errors/http-error.js';
import { BodyStream } from '../response/body-stream.js';
import type { HttpResponse } from '../response/http-response.js';

/** Where a request comes from: a socket or a Fetch `Request`. */
export interface Exchange {
  readonly method: string;
  /** The path and the query. */
  readonly target: string;
  /** The host of a target that was a whole URL, which counts in place of the `Host` header. */
  readonly authority?: string | undefined;
  readonly headers: IncomingHttpHeaders;
  readonly socketAddress: string;
  readonly isEncrypted: boolean;
  readonly signal: AbortSignal;
  /** Hands over the body chunk by chunk, waiting if `take` gives a promise, and stopping if it throws. Called once. */
  read<T>(take: (chunk: Buffer) => undefined | Promise<void>, result: () => T): Promise<T>;
}

export function requestAborted(cause?: unknown): HttpError {
  return new HttpError(400, 'The request ended before its body did.', { code: 'E_REQUEST_ABORTED', cause });
}

/** Makes the headers that frame the body agree with it, and gives the body to send. */
export function frame(response: HttpResponse, method: string): HttpResponse['body'] {
  const { body, status, fields } = response;
  const hasNoBody = status === 204 || status === 304;
  // The usual response has its content type and nothing else, and so nothing to remove.
  if (fields.length !== 2 || fields[0] !== 'content-type' || hasNoBody) {
    response.removeHeader('transfer-encoding');
    if (hasNoBody) response.removeHeader('content-type').removeHeader('content-length');
    else if (body === undefined && method === 'HEAD' && response.getHeader('content-length')) return undefined;
    else if (!(body instanceof BodyStream)) response.removeHeader('content-length');
  }
  if (hasNoBody) return undefined;
  const sent = status === 205 ? undefined : body;
  if (sent === undefined) response.header('content-length', 0);
  else if (typeof sent === 'string') fields.push('content-length', String(Buffer.byteLength(sent)));
  else if (sent instanceof Uint8Array) fields.push('content-length', String(sent.length));
  return method === 'HEAD' ? undefined : sent;
}
