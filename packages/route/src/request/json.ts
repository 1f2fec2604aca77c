import { HttpError } from '../errors/http-error.js';

const JSON_TYPE = /^application\/(?:[\w.-]+\+)?json\s*(?:;|$)/i;

export function isJsonType(contentType: string): boolean {
  return contentType === 'application/json' || JSON_TYPE.test(contentType);
}

export function parseJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    // The parser's own message quotes the body, which can hold a password.
    const position = /at position \d+/.exec((cause as Error).message)?.[0];
    const where = text.includes('\0') ? '. It looks like UTF-16: send UTF-8' : position ? ` ${position}` : '';
    throw new HttpError(400, `${subject} is not valid JSON${where}.`, { code: 'E_INVALID_JSON' });
  }
}
