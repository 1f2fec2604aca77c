import type { TypeContract } from '@keelson/contracts';
import type { Type } from '@keelson/serialize';
import { storedDecoderOf } from '@keelson/serialize/extend';
import type { Cast } from './cast.js';
import { rememberItems } from './json-items.js';
import { mergeJson } from './json-merge.js';

const LIST_OF_OBJECTS = /[[,]\s*\{/;

export function jsonCast(type: TypeContract): Cast {
  let decode: ((native: unknown) => unknown) | undefined;
  let encode: ((value: unknown) => string) | undefined;
  const read = (stored: unknown): unknown => {
    decode ??= storedDecoderOf(type as unknown as Type);
    // A SQLite column declared as `json` turns the text of a number into a number.
    const text = String(stored);
    const json: unknown = JSON.parse(text);
    const value = decode(json);
    if (LIST_OF_OBJECTS.test(text)) rememberItems(value, json);
    return value;
  };
  const write = (value: unknown): string => {
    encode ??= type['~keelson'].jsonEncoder({ audience: 'storage' });
    return encode(value);
  };
  return {
    kind: 'json',
    expected: 'JSON of the declared type',
    read,
    write,
    merge(stored, written, value) {
      const merged = mergeJson(String(stored), written as string, value, (text) => write(read(text)));
      if (LIST_OF_OBJECTS.test(merged)) rememberItems(value, JSON.parse(merged));
      return merged;
    },
  };
}
