import { KeelsonError } from '@keelson/contracts';

const BYTE_ORDER_MARK = 0xfeff;

/** A document as text, without its byte-order mark. Bytes are UTF-8, or UTF-16 where a mark says so. */
export function documentText(document: string | Uint8Array): string {
  if (typeof document === 'string') return document.charCodeAt(0) === BYTE_ORDER_MARK ? document.slice(1) : document;
  const mark = ((document[0] ?? 0) << 8) | (document[1] ?? 0);
  const encoding = mark === BYTE_ORDER_MARK ? 'utf-16be' : mark === 0xfffe ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(document);
}

export function parseJson(document: string | Uint8Array): unknown {
  if (typeof document !== 'string' && !(document instanceof Uint8Array)) {
    throw new KeelsonError('E_INVALID_JSON', `JSON must be given as a string or as bytes, not as ${typeof document}.`, {
      hint: 'use fromNative() for a value that is already parsed.',
    });
  }
  try {
    return JSON.parse(documentText(document));
  } catch (cause) {
    throw new KeelsonError('E_INVALID_JSON', `The JSON is not valid: ${reasonFor(cause as Error)}.`, {
      cause,
      status: 400,
    });
  }
}

/** The parser's own message quotes the text, which may hold a secret. */
function reasonFor(error: Error): string {
  if (!(error instanceof SyntaxError)) return 'it is not UTF-8';
  if (error.message.startsWith('Unexpected end')) return 'it ends too early';
  const position = / JSON at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(error.message)?.[1];
  return position === undefined ? 'it has an unexpected character' : `it breaks off at position ${position}`;
}
