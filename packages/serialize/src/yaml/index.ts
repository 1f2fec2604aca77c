import type { Encodable } from '@keelson/contracts';
import { documentText } from '../engine/parse-json.js';
import { Format, type FormatDecodeOptions, type FormatEncodeOptions } from '../formats/format.js';
import type { Infer, Type } from '../types/inference.js';
import { NodeReader } from './node-reader.js';
import { parseYaml, type YamlLibrary } from './parse-yaml.js';

const yaml = new Format<YamlLibrary>({ name: 'YAML', peer: 'yaml', code: 'E_INVALID_YAML' });

/** Turns a value into YAML 1.2. */
export function toYaml<X extends Type>(type: X, value: Encodable<Infer<X>>, options?: FormatEncodeOptions): string {
  const native = yaml.toNative(type, value, options);
  const style = {
    aliasDuplicateObjects: false,
    // Quotes `no` and `<<` too, which a YAML 1.1 reader would not take for text.
    compat: 'yaml-1.1',
    blockQuote: false,
    doubleQuotedAsJSON: true,
    lineWidth: 0,
  } as const;
  const text = yaml.library.stringify(native, style);
  if (!text.includes('\ufeff')) return text;
  // The library leaves U+FEFF bare, where a reader takes it for a byte-order mark. Only double quotes can escape it.
  return yaml.library
    .stringify(native, { ...style, defaultStringType: 'QUOTE_DOUBLE' })
    .replaceAll('\ufeff', '\\uFEFF');
}

/** Parses one YAML document, from a string or bytes, and decodes it. */
export function fromYaml<X extends Type>(
  type: X,
  document: string | Uint8Array,
  options?: FormatDecodeOptions,
): Infer<X> {
  const parse = (library: YamlLibrary): unknown => {
    // YAML ends a line with a lone CR too, and the library does not.
    const text = documentText(document).replace(/\r(?!\n)/g, '\n');
    return new NodeReader(library, text).read(parseYaml(library, text).contents);
  };
  return yaml.decode(type, parse, options);
}
