import { Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw, type Zlib } from 'node:zlib';
import { HttpError, tooLarge } from '../errors/http-error.js';

const DECOMPRESSORS = new Map<string, (firstByte: number) => Transform & Zlib>([
  ['gzip', () => createGunzip()],
  ['x-gzip', () => createGunzip()],
  // Some clients leave out the zlib wrapper, whose first byte names compression method 8.
  ['deflate', (firstByte) => (firstByte % 16 === 8 ? createInflate() : createInflateRaw())],
  ['br', () => createBrotliDecompress()],
]);
const ACCEPTED = 'gzip, deflate, br';

/** Undoes a `Content-Encoding`, and stops as soon as the result passes the limit. */
export async function* decompress(
  chunks: Iterable<Buffer> | AsyncIterable<Buffer>,
  sent: { readonly coding: string; readonly size: number; readonly firstByte: number },
  limit: number,
): AsyncGenerator<Buffer> {
  const decompressor = DECOMPRESSORS.get(sent.coding)?.(sent.firstByte);
  if (decompressor === undefined) {
    const message = `A body with the Content-Encoding "${sent.coding}" cannot be read. Use one of ${ACCEPTED}, or none.`;
    throw new HttpError(415, message, { code: 'E_UNSUPPORTED_MEDIA_TYPE', headers: { 'accept-encoding': ACCEPTED } });
  }
  const source = Readable.from(chunks);
  source.on('error', (error) => decompressor.destroy(error)).pipe(decompressor);
  let size = 0;
  try {
    for await (const chunk of decompressor as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > limit) throw tooLarge('The unpacked body', limit);
      yield chunk;
    }
    if (decompressor.bytesWritten < sent.size) throw new Error('more bytes follow its end');
  } catch (cause) {
    if (cause instanceof HttpError || cause === source.errored) throw cause;
    const message = `The body is not valid ${sent.coding}: ${(cause as Error).message}.`;
    throw new HttpError(400, message, { code: 'E_MALFORMED_ENCODING', cause });
  } finally {
    source.destroy();
  }
}
