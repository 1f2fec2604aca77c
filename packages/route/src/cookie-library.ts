import { createRequire } from 'node:module';

let library: typeof import('cookie') | undefined;

/** Loaded on first use, since importing a CommonJS package also starts Node's lexer for them. */
export function cookieLibrary(): typeof import('cookie') {
  library ??= createRequire(import.meta.url)('cookie') as typeof import('cookie');
  return library;
}
