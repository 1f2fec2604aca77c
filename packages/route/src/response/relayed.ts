import { BodyStream } from './body-stream.js';
import { copyHeaders, HttpResponse } from './http-response.js';
import { dropHopByHop, listIn, markReceived } from './received-headers.js';

/** What `fetch()` decodes on every release of Node.js. */
const ALWAYS_DECODED = /^(?:(?:x-)?gzip|deflate|br)$/;
const SAMPLE_BYTES = 512;

export function fromFetch({ status, headers, body, type }: Response): HttpResponse {
  const response = copyHeaders(headers, new HttpResponse<never>(body === null ? undefined : new BodyStream(body), []));
  // A response that wraps a fetched one has the type `default`, and is known only by its headers.
  if (type !== 'default') markReceived(response);
  if (type !== 'default' || listIn(response, 'connection').includes('keep-alive')) dropHopByHop(response);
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
