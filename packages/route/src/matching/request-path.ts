import { HttpError } from '../errors/http-error.js';

const SLASH = 47;

export function trimTrailingSlashes(path: string): string {
  let end = path.length;
  while (end > 0 && path.charCodeAt(end - 1) === SLASH) end -= 1;
  return end === path.length ? path : path.slice(0, end);
}

/**
 * Decodes each segment once. `shape` is `text` with each slash that was `%2F` masked, so that segments are found in
 * the one and values are cut from the other at the same offsets.
 */
export function decodePath(path: string): { text: string; shape: string } {
  try {
    return { text: decodeURIComponent(path), shape: decodeURIComponent(path.replace(/%2f/gi, '%00')) };
  } catch (cause) {
    throw new HttpError(400, 'The path has a malformed percent escape.', { code: 'E_MALFORMED_PATH', cause });
  }
}
