import { type Encodable, KeelsonError } from '@keelson/contracts';
import { documentText } from '../engine/parse-json.js';
import { Format, type FormatDecodeOptions, type FormatEncodeOptions, halfCharacter } from '../formats/format.js';
import { Malformed } from '../formats/malformed.js';
import type { Infer, Type } from '../types/inference.js';
import { quoteLiterals, withLiterals } from './written-literals.js';

type TomlLibrary = typeof import('smol-toml');

const toml = new Format<TomlLibrary>({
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
  const parse = (library: TomlLibrary): unknown => {
    // A string of several lines is then the same whichever system saved the file.
    const text = documentText(document).replace(/(?<!\r)\r\n/g, '\n');
    const parsed = parseToml(library, text);
    const quoted = quoteLiterals(text);
    return withLiterals(parsed, quoted === undefined ? parsed : parseToml(library, quoted));
  };
  return toml.decode(type, parse, options);
}

function parseToml({ parse, TomlError }: TomlLibrary, text: string): unknown {
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    // The lines after the first quote the document.
    const problem = /^Invalid TOML document: ([^.\n]*)/.exec(cause.message)?.[1] ?? 'a mistake';
    throw new Malformed(`${problem} on line ${cause.line}, column ${cause.column}`, { cause });
  }
}
