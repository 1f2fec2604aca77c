import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { nodeCrypto } from '@keelson/contracts/runtime';

const FORMAT = 1;
/** Short enough for any index, and free of what a database or UTF-8 cannot hold. A digest starts with "#". */
const PLAIN_KEY = /^(?!#)[^\0\p{Surrogate}]{0,200}$/u;

export type KeySpace = 'value' | 'lock' | 'limit';

export function spacePrefix(prefix: string, space: KeySpace): string {
  return `${prefix}:${FORMAT}:${space}:`;
}

/** Any text is a key. One that a store could not keep apart from others goes by its digest. */
export function storedKey(start: string, key: string): string {
  if (typeof key !== 'string')
    throw new KeelsonError('E_CACHE_KEY', `A cache key must be a string, and is ${typeof key}.`);
  if (PLAIN_KEY.test(key)) return start + key;
  return `${start}#${nodeCrypto().createHash('sha256').update(key, 'utf16le').digest('base64url')}`;
}

/** A length of time that must pass, in whole milliseconds. */
export function positiveTtl(subject: string, duration: Duration): number {
  const ttl = Math.ceil(toMilliseconds(duration));
  if (ttl > 0) return ttl;
  throw new KeelsonError('E_INVALID_DURATION', `${subject} must be longer than 0.`);
}
