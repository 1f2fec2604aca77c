import { KeelsonError } from '@keelson/contracts';

const NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const VALUE = /^[\t -~]*$/;

export function headerName(name: string): string {
  if (NAME.test(name)) return name.toLowerCase();
  throw new KeelsonError('E_INVALID_HEADER', `${JSON.stringify(name)} is not a header name.`);
}

/** The value stays out of the message, since it can be a secret. */
export function headerValue(name: string, value: string | number): string {
  const text = typeof value === 'number' ? String(value) : value;
  if (typeof text === 'string' && VALUE.test(text)) return text.trim();
  throw new KeelsonError('E_INVALID_HEADER', `The value of the header "${name}" is not one line of ASCII text.`, {
    hint: 'encode it first, with encodeURIComponent for example.',
  });
}

/** Fetch gives each byte past ASCII as one character, and so it is passed on (RFC 9110, 5.5). */
export function receivedHeaderValue(name: string, value: string): string {
  return /^[\t -~\x80-\xff]*$/.test(value) ? value : headerValue(name, value);
}

/** Percent-encodes what a URL cannot hold, and leaves its escapes alone. A line break is left for `headerValue` to refuse. */
export function encodeLocation(url: string): string {
  return url.replace(/[^!#-;=?-[\]-~\r\n]+/gu, (text) =>
    Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

/** Names a download: in ASCII for old clients, and in full as RFC 6266 has it. */
export function attachment(filename: string): string {
  const plain = filename.replace(/[^ -~]|["\\%]/g, '_');
  if (plain === filename) return `attachment; filename="${plain}"`;
  const encoded = encodeURIComponent(Buffer.from(filename).toString()).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${plain}"; filename*=UTF-8''${encoded}`;
}
