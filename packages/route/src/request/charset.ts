import { isUtf8 } from 'node:buffer';
import { HttpError } from '../errors/http-error.js';

/** The `charset` parameter of a `Content-Type`. */
export function charsetOf(contentType: string): string | undefined {
  return contentType.includes(';')
    ? /;\s*charset\s*=\s*"?([^\s";]+)/i.exec(contentType)?.[1]?.toLowerCase()
    : undefined;
}

/** Decodes by the byte-order mark, or else the declared charset, or else as UTF-8. It never substitutes a character. */
export function decodeText(bytes: Buffer, declared: string | undefined, subject = 'The body'): string {
  const charset = markedCharset(bytes) ?? declared ?? 'utf-8';
  if (charset === 'utf-8' && bytes[0] !== 0xef && isUtf8(bytes)) return bytes.toString();
  const decoder = decoderOf(charset);
  try {
    // As a stream, because Node.js otherwise reads windows-1252 as Latin-1, and loses the euro sign and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    const message = `${subject} is not valid ${charset.toUpperCase()}. Send UTF-8, or name the charset in Content-Type.`;
    throw new HttpError(400, message, { code: 'E_MALFORMED_TEXT', cause });
  }
}

function markedCharset(bytes: Buffer): string | undefined {
  const first = bytes[0];
  if (first === 0xef) return bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : undefined;
  if (first === 0xff) return bytes[1] === 0xfe ? 'utf-16le' : undefined;
  return first === 0xfe && bytes[1] === 0xff ? 'utf-16be' : undefined;
}

function decoderOf(charset: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(charset, { fatal: true });
  } catch (cause) {
    throw new HttpError(415, `The charset "${charset}" is unknown.`, { code: 'E_UNSUPPORTED_MEDIA_TYPE', cause });
  }
}
