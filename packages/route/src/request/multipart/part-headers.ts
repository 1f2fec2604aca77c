import { HttpError } from '../../errors/http-error.js';
import { fieldDecoder } from '../charset.js';
import { unescapeBytes } from '../url-encoded.js';
import { malformed } from './malformed.js';
import type { RawHeaders } from './split.js';

/** Gives a name once the form's charset is known, which a later part may say. */
export type PendingName = (decode: (bytes: Buffer) => string) => string;

export interface PartHeaders {
  readonly name: PendingName;
  /** Set for an upload. */
  readonly filename: PendingName | undefined;
  readonly type: string;
  readonly charset: string | undefined;
  readonly transferEncoding: string | undefined;
}

/** Libraries escape a quote with a backslash. Browsers do not escape a backslash, even before the closing quote. */
const PARAMETER =
  /;[\t ;]*([^\t ;="]+)[\t ]*=[\t ]*(?:"((?:[^"\\]|\\.)*)"[\t ]*|"([^"]*)"[\t ]*|([^\t ;"][^;"]*|))(?=;|$)/gy;
/** As in `image/png;base64`, which a Blob that was made from a data URL can have as its type. */
const VALUELESS_PARAMETER = /;[^;="]*(?=;|$)/g;
const EXTENDED_VALUE = /^([^']+)'[^']*'(.*)$/;

export function readPartHeaders(headers: RawHeaders): PartHeaders {
  const disposition = parseHeader(headers['content-disposition']?.[0] ?? '');
  const name = nameIn(disposition.parameters, 'name', /%(?:22|0D|0A)/g);
  if (disposition.value !== 'form-data' || name === undefined) {
    throw malformed('a part has no Content-Disposition of form-data with a name');
  }
  const { value, parameters } = parseHeader(headers['content-type']?.[0]?.replace(VALUELESS_PARAMETER, '') ?? '');
  const type = value || 'text/plain';
  // Line breaks stay escaped in a file's name, which ends up in headers and logs.
  const filename = nameIn(disposition.parameters, 'filename', /%22/g);
  if (filename === undefined && type === 'multipart/mixed') {
    const message = 'A part is itself multipart/mixed. Send each file as a part of its own, under the same name.';
    throw new HttpError(415, message, { code: 'E_UNSUPPORTED_MEDIA_TYPE' });
  }
  const isUpload = filename !== undefined || type === 'application/octet-stream';
  return {
    name,
    filename: isUpload ? (decode) => baseName(filename?.(decode) ?? '') : undefined,
    type,
    charset: parameters.get('charset')?.toLowerCase(),
    transferEncoding: headers['content-transfer-encoding']?.[0]?.trim().toLowerCase(),
  };
}

/** Reads `value; name=text; name="text"`. */
export function parseHeader(header: string): { value: string; parameters: Map<string, string> } {
  const [value = ''] = header.split(';', 1);
  const parameters = new Map<string, string>();
  let end = value.length;
  for (const [whole, name = '', escaped, quoted, bare = ''] of header.slice(end).matchAll(PARAMETER)) {
    parameters.set(name.toLowerCase(), escaped?.replace(/\\(["\\])/g, '$1') ?? quoted ?? withoutEndSpace(bare));
    end += whole.length;
  }
  if (/[^\t ;]/.test(header.slice(end))) throw malformed('the parameters of a header cannot be read');
  return { value: value.trim().toLowerCase(), parameters };
}

function nameIn(parameters: ReadonlyMap<string, string>, key: string, escapes: RegExp): PendingName | undefined {
  const [, charset, extended] = EXTENDED_VALUE.exec(parameters.get(`${key}*`) ?? '') ?? [];
  if (charset !== undefined && extended !== undefined) {
    const text = fieldDecoder(charset.toLowerCase(), `A part's ${key}`)(unescapeBytes(extended));
    return () => (key === 'name' ? text : text.replace(/[\r\n]/g, encodeURIComponent));
  }
  const plain = parameters.get(key);
  if (plain === undefined) return undefined;
  return (decode) => decode(Buffer.from(plain, 'latin1')).replace(escapes, decodeURIComponent);
}

/** RFC 7578 has a receiver ignore the folders in a file's name. */
function baseName(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  return name === '.' || name === '..' ? '' : name;
}

/** `trim` would also take the byte A0, which can be the last of a character. */
function withoutEndSpace(bytes: string): string {
  let end = bytes.length;
  while (bytes[end - 1] === ' ' || bytes[end - 1] === '\t') end -= 1;
  return bytes.slice(0, end);
}
