export type Path = readonly (string | number)[];

/** A path as an RFC 6901 pointer. */
export function pointerOf(path: Path): string {
  return path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** A path as an error message shows it. */
export function placeOf(path: Path): string {
  return path.length === 0 ? 'the top level' : `"${pointerOf(path)}"`;
}

/** The keys of a pointer, or undefined for a text that is none. */
export function keysOf(pointer: string): string[] | undefined {
  if ((pointer !== '' && !pointer.startsWith('/')) || /~(?![01])/.test(pointer)) return undefined;
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** The pointer in a `$ref` into the same document. Any other reference is given as written. */
export function uriOf(reference: string): string {
  if (reference !== '#' && !reference.startsWith('#/')) return reference;
  try {
    return decodeURIComponent(reference.slice(1));
  } catch {
    // Documents in the wild leave the percent sign of a key such as "100%" unescaped.
    return reference.slice(1);
  }
}

/** The opposite of `uriOf`. */
export function referenceTo(uri: string): string {
  return uri === '' || uri.startsWith('/') ? `#${encodeURI(uri).replaceAll('#', '%23')}` : uri;
}
