import { BodyStream } from './body-stream.js';
import { copyHeaders, HttpResponse } from './http-response.js';

/** These describe one connection, and end with it (RFC 9110, 7.6.1). */
const HOP_BY_HOP = ['connection', 'keep-alive', 'proxy-connection', 'proxy-authenticate', 'te', 'trailer', 'upgrade'];
/** What `fetch()` decodes on every release of Node.js. */
const ALWAYS_DECODED = /^(?:(?:x-)?gzip|deflate|br)$/;
/** These say who may read a response. */
const GRANTS = ['access-control-allow-origin', 'access-control-allow-credentials'];
const SAMPLE_BYTES = 512;

export function fromFetch({ status, headers, body, type }: Response): HttpResponse {
  const response = copyHeaders(headers, new HttpResponse<never>(body === null ? undefined : new BodyStream(body), []));
  const connection = listIn(response, 'connection');
  // A response that wraps a fetched one has the type `default`, and still the other server's `keep-alive`.
  if (type !== 'default' || connection.includes('keep-alive')) {
    for (const name of [...HOP_BY_HOP, ...connection]) response.removeHeader(name);
  }
  if (type !== 'default') response.receivedCors = GRANTS;
  const codings = listIn(response, 'content-encoding');
  if (type !== 'default' && codings.length > 0 && codings.every((each) => ALWAYS_DECODED.test(each))) {
    markDecoded(response);
  }
  return response.withStatus(status);
}

/**
 * `fetch()` decodes a body and leaves the headers that describe the encoded one. Once the two have been put into a
 * new response, only the first bytes can tell it from a body that the application compressed itself.
 */
export async function settleEncoding(response: HttpResponse, signal: AbortSignal): Promise<HttpResponse> {
  const { body } = response;
  // A later part of an encoded body does not start as the whole does.
  if (/^bytes [1-9]/.test(response.getHeader('content-range') ?? '')) return response;
  const start = body instanceof BodyStream ? await body.peek(signal) : body;
  if (start === undefined) return response;
  const sample = Buffer.from(start.slice(0, SAMPLE_BYTES));
  if (!couldBeIn(listIn(response, 'content-encoding').at(-1), sample)) markDecoded(response);
  return response;
}

function markDecoded(response: HttpResponse): void {
  response.removeHeader('content-encoding').removeHeader('content-length').removeHeader('accept-ranges');
  // The tag was that of other bytes, so a client must not resume a download by it.
  const tag = response.getHeader('etag');
  if (tag?.startsWith('"')) response.removeHeader('etag').fields.push('etag', `W/${tag}`);
}

function couldBeIn(coding: string | undefined, sample: Buffer): boolean {
  const startsWith = (...magic: number[]): boolean => magic.every((byte, at) => (sample[at] ?? byte) === byte);
  if (coding === 'gzip' || coding === 'x-gzip') return startsWith(0x1f, 0x8b);
  if (coding === 'zstd') return startsWith(0x28, 0xb5, 0x2f, 0xfd);
  if (coding !== 'br' && coding !== 'deflate') return true;

  // These two have no magic number, and some text passes for the start of either.
  if (sample.length > 1 && /^[\P{C}\s\uFEFF]*$/u.test(textOf(sample) ?? '\0')) return false;
  const zlib = process.getBuiltinModule('node:zlib');
  const { BROTLI_OPERATION_FLUSH, Z_SYNC_FLUSH } = zlib.constants;
  const options = { finishFlush: coding === 'br' ? BROTLI_OPERATION_FLUSH : Z_SYNC_FLUSH, maxOutputLength: 65_536 };
  return (coding === 'br' ? [zlib.brotliDecompressSync] : [zlib.inflateSync, zlib.inflateRawSync]).some((decode) => {
    try {
      decode(sample, options);
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    }
  });
}

function textOf(sample: Buffer): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(sample, { stream: true });
  } catch {
    return undefined;
  }
}

function listIn(response: HttpResponse, name: string): string[] {
  return (
    response
      .getHeader(name)
      ?.toLowerCase()
      .match(/[^\s,]+/g) ?? []
  );
}
