import type { Encodable } from '@keelson/contracts';
import type { YAMLError } from 'yaml';
import { documentText } from '../engine/parse-json.js';
import {
  exactInteger,
  Format,
  type FormatDecodeOptions,
  type FormatEncodeOptions,
  mapLeaves,
} from '../formats/format.js';
import type { Infer, Type } from '../types/inference.js';

const yaml = new Format<typeof import('yaml')>({ name: 'YAML', peer: 'yaml', code: 'E_INVALID_YAML' });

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
  const settings = { intAsBigInt: true, mapAsMap: true, merge: true, logLevel: 'error' } as const;
  return yaml.decode(
    type,
    ({ parse }) => mapLeaves(parse(documentText(document), settings), exactInteger),
    ({ code, linePos }: YAMLError) =>
      linePos && `${code.toLowerCase().replaceAll('_', ' ')} on line ${linePos[0].line}`,
    options,
  );
}
