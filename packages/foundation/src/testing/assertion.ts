import { inspect, isDeepStrictEqual } from 'node:util';
import { KeelsonError } from '@keelson/contracts';
import { refuseIfLostInJson } from './json-values.js';

export function check(holds: boolean, message: () => string): void {
  if (!holds) throw new KeelsonError('E_ASSERTION', message());
}

export const shown = (value: unknown): string => inspect(value, { depth: 6, maxStringLength: 500 });

/** Whether `actual` has all that `expected` has. Lists must have the same length, and are compared entry by entry. */
export function contains(actual: unknown, expected: unknown): boolean {
  if (typeof expected !== 'object' || expected === null) return isDeepStrictEqual(actual, expected);
  if (expected instanceof Date) return actual === expected.toISOString();
  if (expected instanceof URL) return actual === expected.href;
  refuseIfLostInJson(expected);
  if (typeof actual !== 'object' || actual === null || Array.isArray(actual) !== Array.isArray(expected)) return false;
  if (Array.isArray(expected) && expected.length !== (actual as unknown[]).length) return false;
  return Object.entries(expected).every(([key, value]) => contains((actual as Record<string, unknown>)[key], value));
}
