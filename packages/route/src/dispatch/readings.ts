import { type Issue, ValidationError } from '@keelson/contracts';
import type { Decoder } from './schema.js';

// Some top-level fields, such as `_token`, are meant for middleware. A Standard Schema cannot be inspected, so it is
// given them, and asked again without those that it objects to.

export type Fields = Record<string, unknown>;

/** Decodes a query, a form or JSON. A schema that refuses a reserved field does not get it. */
export function decodeWithout(decode: Decoder, input: unknown, reserved: readonly string[]): unknown {
  const isConcerned = reserved.length > 0 && reserved.some((key) => Object.hasOwn(Object(input), key));
  return isConcerned && !Array.isArray(input) ? tryWithout(decode, input as Fields, reserved) : decode(input);
}

async function tryWithout(decode: Decoder, first: Fields, reserved: readonly string[]): Promise<unknown> {
  const dropped = new Map<string, undefined>();
  const tried = new Set<string>();
  for (;;) {
    try {
      return await decode(dropped.size === 0 ? first : withChanges(first, dropped));
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      const { issues } = error;
      let hasChanged = false;
      for (const key of reserved) {
        if (!Object.hasOwn(first, key) || !issues.some((issue) => objectsTo(issue, key))) continue;
        // Where the schema also objects to its absence, the issue should be about what was sent.
        if (!tried.has(key)) dropped.set(key, undefined);
        else if (!dropped.delete(key)) continue;
        tried.add(key);
        hasChanged = true;
      }
      if (!hasChanged) throw error;
    }
  }
}

function objectsTo({ path: [key, ...rest], code, message }: Issue, name: string): boolean {
  if (key !== undefined) return key === name && rest.every((step) => typeof step === 'number');
  // Some libraries name unknown keys only in the message, and a union that nothing fits names none.
  return code.endsWith('union') || (code === 'unrecognized_keys' && message.includes(name));
}

/** A copy with other values for some fields. One that is changed to undefined is left out. */
export function withChanges(fields: Fields, changed: ReadonlyMap<string, unknown>): Fields {
  const entries = Object.entries(fields).map(([key, value]) => [key, changed.has(key) ? changed.get(key) : value]);
  return Object.setPrototypeOf(Object.fromEntries(entries.filter(([, value]) => value !== undefined)), null);
}
