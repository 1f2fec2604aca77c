import { HttpError } from '../errors/http-error.js';
import { CHARSET_FIELD, fieldDecoder, formCharset } from './charset.js';
import { FieldCollector, type QueryFields } from './fields.js';

const NAMED_CHARSET = new RegExp(`(?:^|&)${CHARSET_FIELD}=([^&]*)`);
/** What `curl -d` and some libraries label as a form. No form starts like these, as an encoder escapes the signs. */
const MISLABELLED = [
  [/^\s*'?(?:\{|\[\s*[[{"]|\[[^=]*$)/, 'JSON. Send it as application/json'],
  [/^--\S+\r?\ncontent-/i, 'multipart. Send it as multipart/form-data, with its boundary'],
  [/^\s*</, 'XML'],
] as const;

/** Reads a URL-encoded body. */
export function parseFormBody(text: string, limit: number, charset: string | undefined): QueryFields {
  const likeness = MISLABELLED.find(([start]) => start.test(text))?.[1];
  if (likeness !== undefined) {
    const message = `The body is labelled application/x-www-form-urlencoded, but looks like ${likeness}.`;
    throw new HttpError(415, message, { code: 'E_UNSUPPORTED_MEDIA_TYPE' });
  }
  // A line break in a value is always escaped, so blank lines around the form are those of the file that it came from.
  const trimmed = text.trimEnd();
  const form = text.includes('\n', trimmed.length) || text.endsWith('\r') ? trimmed : text;
  return parseUrlEncoded(form.trimStart(), 'The form', limit, charset);
}

/** Reads a query string, or the text of a form. */
export function parseUrlEncoded(text: string, subject: string, limit: number, declared?: string): QueryFields {
  const collector = new FieldCollector(subject, limit);
  const charset = formCharset(declared, text.includes(CHARSET_FIELD) ? NAMED_CHARSET.exec(text)?.[1] : undefined);
  const decode = charset === 'utf-8' ? undefined : fieldDecoder(charset, subject);
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('&', start);
    if (end === -1) end = text.length;
    if (end === start) continue;
    collector.count();
    const pair = text.slice(start, end);
    const equals = pair.indexOf('=');
    const key = unescapeText(equals === -1 ? pair : pair.slice(0, equals), subject, decode);
    collector.add(key, equals === -1 ? '' : unescapeText(pair.slice(equals + 1), subject, decode));
  }
  return collector.fields() as QueryFields;
}

/** The bytes that a text of escapes and single-byte characters stands for. */
export function unescapeBytes(text: string): Buffer {
  const toByte = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(text.replace(/%([\da-f]{2})/gi, toByte), 'latin1');
}

/** A percent sign that starts no escape stays as it is, since browsers send `?q=100%` that way. */
function unescapeText(text: string, subject: string, decode: ((bytes: Buffer) => string) | undefined): string {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  if (!spaced.includes('%')) return spaced;
  // In Shift_JIS and its like, a character's second byte can be a letter that was left unescaped.
  if (decode !== undefined) return spaced.replace(/[ -~]+/g, (run) => decode(unescapeBytes(run)));
  try {
    return decodeURIComponent(spaced.replace(/%(?![\da-f]{2})/gi, '%25'));
  } catch (cause) {
    throw new HttpError(400, `${subject} has an escape that is not valid UTF-8.`, { code: 'E_MALFORMED_TEXT', cause });
  }
}
