import { createRequire } from 'node:module';

const POOL_SIZE = 4_096;

let uuid: typeof import('uuid') | undefined;
let pool = new Uint8Array(0);
let used = 0;
let time = 0;
let sequence = 0;

/** A version 7 UUID. Those of one process sort in the order that they were made. */
export function newId(): string {
  uuid ??= createRequire(import.meta.url)('uuid') as typeof import('uuid');
  // Asking the system for random bytes costs more than all else in a push, so it is asked for many at once.
  if (used === pool.length) [pool, used] = [crypto.getRandomValues(new Uint8Array(POOL_SIZE)), 0];
  const now = Date.now();
  sequence = now > time ? 0 : sequence + 1;
  time = Math.max(time, now);
  used += 16;
  return uuid.v7({ msecs: time, seq: sequence, random: pool.subarray(used - 16, used) });
}

/** Milliseconds since `newId` made it, and 0 for any other id. */
export function ageOf(id: string): number {
  return Math.max(0, Date.now() - Number(`0x${id.slice(0, 8)}${id.slice(9, 13)}`)) || 0;
}
