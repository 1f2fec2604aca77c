/** `node:crypto`, loaded on first use: it is slow to load, and many processes never need it. */
export function nodeCrypto(): typeof import('node:crypto') {
  return process.getBuiltinModule('node:crypto');
}
