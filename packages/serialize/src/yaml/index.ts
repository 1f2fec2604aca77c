import type { Encodable } from '@keelson/contracts';
import { documentText } from '../engine/parse-json.js';
import { Format, type FormatDecodeOptions, type FormatEncodeOptions } from '../formats/format.js';
import type { Infer, Type } from '../types/inference.js';
import { NodeReader } from './node-reader.js';
import { parseYaml, type YamlLibrary } from './parse-yaml.js';

const yaml = new Format<YamlLibrary>({ name: 'YAML', peer: 'yaml', code: 'E_INVALID_YAML' });

/** Turns a value into YAML 1.2. */
export function toYaml<X extends Type>(type: X, value: Encodable<Infer<X>>, options?: FormatEncodeOptions): string {
  return yaml.library.stringify(yaml.toNative(type, value, options), {
    aliasDuplicateObjects: false,
    // Quotes `no` and `<<` too, which a YAML 1.1 reader would not take for text.
    compat: 'yaml-1.1',
    blockQuote: false,
    doubleQuotedAsJSON: true,
    lineWidth: 0,
  });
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
