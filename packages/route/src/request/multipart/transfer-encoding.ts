import { HttpError } from '../../errors/http-error.js';
import { malformed } from './malformed.js';

const UNENCODED = new Set(['', '7bit', '8bit', 'binary']);

/** Undoes a part's `Content-Transfer-Encoding`. RFC 7578 deprecates the header, but MIME libraries still send it. */
export function transferDecoded(content: AsyncIterable<Buffer>, encoding = ''): AsyncIterable<Buffer> {
  if (UNENCODED.has(encoding)) return content;
  if (encoding === 'base64') return fromBase64(content);
  if (encoding === 'quoted-printable') return fromQuotedPrintable(content);
  const message = "A part's Content-Transfer-Encoding is unknown. Use binary, base64 or quoted-printable.";
  throw new HttpError(415, message, { code: 'E_UNSUPPORTED_MEDIA_TYPE' });
}

async function* fromBase64(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest = '';
  for await (const chunk of content) {
    const text = rest + chunk.toString('latin1').replace(/[\t\n\r ]+/g, '');
    // The last group always waits, so that padding with more after it is noticed.
    const end = Math.max(0, Math.ceil(text.length / 4) - 1) * 4;
    if (/[^A-Za-z\d+/]/.test(text.slice(0, end))) throw malformed('a part is not valid base64');
    yield Buffer.from(text.slice(0, end), 'base64');
    rest = text.slice(end);
  }
  if (!/^(?:[A-Za-z\d+/]{2,4}={0,2})?$/.test(rest)) throw malformed('a part is not valid base64');
  yield Buffer.from(rest, 'base64');
}

async function* fromQuotedPrintable(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest = '';
  for await (const chunk of content) {
    const text = rest + chunk.toString('latin1');
    const open = text.indexOf('=', text.length - 2);
    const end = open === -1 ? text.length : open;
    yield unquote(text.slice(0, end));
    rest = text.slice(end);
  }
  // A soft line break can end the part, and then shares its CRLF with the boundary.
  if (rest !== '=') yield unquote(rest);
}

function unquote(text: string): Buffer {
  const bytes = text.replace(/=(?:([\da-f]{2})|(\r?\n))?/gi, (_, hex?: string, softBreak?: string) => {
    if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex, 16));
    if (softBreak === undefined) throw malformed('a part is not valid quoted-printable');
    return '';
  });
  return Buffer.from(bytes, 'latin1');
}
