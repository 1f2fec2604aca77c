import { isUtf8 } from 'node:buffer';
import { HttpError } from '../errors/http-error.js';
import { quoteKey } from './fields.js';

type Decoder = InstanceType<typeof TextDecoder>;

/** A browser fills a hidden input of this name with the charset that it sends the form in. */
export const CHARSET_FIELD = '_charset_';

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
  return decodeWith(decoderOf(charset, false), bytes, charset, subject);
}

/** The charset of a form's names and values. HTML has a page in UTF-16 send its forms in UTF-8. */
export function formCharset(declared: string | undefined, named: string | undefined): string {
  const charset = declared ?? (named !== undefined && /^[\w.:-]{1,40}$/.test(named) ? named.toLowerCase() : 'utf-8');
  return charset.startsWith('utf-16') ? 'utf-8' : charset;
}

/** Decodes names and values. Unlike a file's, their first bytes are never a byte-order mark: FF FE is "яю" in Cyrillic. */
export function fieldDecoder(charset: string, subject: string): (bytes: Buffer) => string {
  if (charset === 'utf-16') return (bytes) => decodeText(bytes, charset, subject);
  let decoder: Decoder | undefined;
  return (bytes) => {
    if (charset === 'utf-8' && isUtf8(bytes)) return bytes.toString();
    decoder ??= decoderOf(charset, true);
    return decodeWith(decoder, bytes, charset, subject);
  };
}

function decodeWith(decoder: Decoder, bytes: Buffer, charset: string, subject: string): string {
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

function decoderOf(charset: string, ignoreBOM: boolean): Decoder {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM });
  } catch (cause) {
    throw new HttpError(415, `The charset ${quoteKey(charset)} is unknown.`, {
      code: 'E_UNSUPPORTED_MEDIA_TYPE',
      cause,
    });
  }
}
