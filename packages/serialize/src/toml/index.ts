import { type Encodable, KeelsonError } from '@keelson/contracts';
import type { TomlError } from 'smol-toml';
import { documentText } from '../engine/parse-json.js';
import {
  exactInteger,
  Format,
  type FormatDecodeOptions,
  type FormatEncodeOptions,
  halfCharacter,
  mapLeaves,
} from '../formats/format.js';
import type { Infer, Type } from '../types/inference.js';

const toml = new Format<typeof import('smol-toml')>({
  name: 'TOML',
  peer: 'smol-toml',
  code: 'E_INVALID_TOML',
  codec: { isNative: (value) => value instanceof Date && /^[1-9]/.test(value.toISOString()), omitsNull: true },
});

/** Turns an object into TOML. That has no null, so a null field is left out, and any other null is an error. */
export function toToml<X extends Type>(type: X, value: Encodable<Infer<X>>, options?: FormatEncodeOptions): string {
  const native = toml.toNative(type, value, options);
  if (Object.prototype.toString.call(native) !== '[object Object]') {
    throw new KeelsonError('E_ENCODING', 'A TOML document is a table, so its type must be written as an object.');
  }
  toml.refuse(native, (item) => (item === null ? 'is null' : halfCharacter(item)));
  return toml.library.stringify(native);
}

/** Parses TOML, from a string or bytes, and decodes it. */
export function fromToml<X extends Type>(
  type: X,
  document: string | Uint8Array,
  options?: FormatDecodeOptions,
): Infer<X> {
  // The parser's dates give back the text of their own kind: a day, a local time or an instant.
  const plain = (value: unknown): unknown => (value instanceof Date ? value.toISOString() : exactInteger(value));
  return toml.decode(
    type,
    ({ parse }) => mapLeaves(parse(documentText(document), { integersAsBigInt: 'asNeeded' }), plain),
    ({ line, column }: TomlError) => (line === undefined ? undefined : `see line ${line}, column ${column}`),
    options,
  );
}
