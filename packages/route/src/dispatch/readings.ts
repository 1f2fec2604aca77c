import { type Issue, ValidationError } from '@keelson/contracts';
import type { InputShape } from './input-shape.js';
import type { Decoder } from './schema.js';

// Some top-level fields, such as `_token`, are meant for middleware. A schema that declares one gets it, and a record
// does not. Any other is given them, and asked again without those that it objects to.

export type Fields = Record<string, unknown>;

/** Decodes a query, a form or JSON. A tolerated field differs from a reserved one in that a record may take it. */
export function decodeWithout(
  decode: Decoder,
  input: unknown,
  shape: InputShape,
  reserved: readonly string[],
  tolerated?: readonly string[],
): unknown {
  const names = tolerated?.length ? [...reserved, ...tolerated] : reserved;
  if (names.length === 0 || Array.isArray(input)) return decode(input);
  const sent = names.filter((key) => Object.hasOwn(Object(input), key) && shape.declares(key) !== 'all');
  if (sent.length === 0) return decode(input);
  const withheld = sent.filter((key) => reserved.includes(key) && shape.isOpen && shape.declares(key) === 'none');
  const fields = input as Fields;
  const rest = withheld.length === 0 ? fields : withChanges(fields, new Map(withheld.map((key) => [key, undefined])));
  return tryWithout(decode, rest, sent);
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
