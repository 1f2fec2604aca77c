import { declarationOf, fieldValues } from './declared-instance.js';
import { isPlainObject } from './plain-object.js';

/** What lies deeper is left out, which also ends a cycle. */
const HASHED_LEVELS = 6;

/** A 32-bit hash. Values that `equalValues` calls equal have the same one. */
export function hashValue(value: unknown, levels: number = HASHED_LEVELS): number {
  if (typeof value !== 'object' || value === null) return hashText(String(value));
  if (value instanceof Date) return hashText(String(value.getTime()));
  if (value instanceof URL || value instanceof RegExp) return hashText(String(value));
  if (value instanceof Uint8Array) return value.reduce(mix, 1);
  if (levels === 0) return 0;
  if (Array.isArray(value)) return value.reduce((hash, item) => mix(hash, hashValue(item, levels - 1)), 2);
  const declaration = declarationOf(value);
  const members = declaration === undefined ? value : fieldValues(declaration, value);
  let sum = 3;
  if (members instanceof Set || members instanceof Map) {
    for (const item of members) sum = (sum + hashValue(item, levels - 1)) | 0;
  } else if (isPlainObject(members)) {
    for (const [key, item] of Object.entries(members)) {
      if (item !== undefined) sum = (sum + mix(hashText(key), hashValue(item, levels - 1))) | 0;
    }
  }
  return sum;
}

function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return hash;
}

function mix(hash: number, part: number): number {
  return Math.imul(hash ^ part, 0x01000193);
}
