import { KeelsonError, type Key } from '@keelson/contracts';

export type Constructor<T = unknown> = new (...args: never[]) => T;

/** Tells a class from a factory: only a class's `prototype` is read-only. */
export function isClass(value: unknown): value is Constructor {
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

export function isKey(value: unknown): value is Key {
  if (typeof value === 'function') return value.prototype !== undefined;
  return typeof value === 'string' || (value as { kind?: unknown } | null | undefined)?.kind === 'token';
}

export function assertKey(value: unknown, role = 'The key'): asserts value is Key {
  if (isKey(value)) return;
  const found = value === undefined || value === null ? String(value) : `a value of type ${typeof value}`;
  throw new KeelsonError('E_INVALID_KEY', `${role} is ${found}, not a class, a token or a string.`, {
    hint: value === undefined ? 'where two files import each other, inject lazy(() => TheClass).' : undefined,
  });
}

export function nameOf(key: Key): string {
  return typeof key === 'string' ? `"${key}"` : key.name || '(anonymous class)';
}
