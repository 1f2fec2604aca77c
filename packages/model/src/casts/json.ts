import type { TypeContract } from '@keelson/contracts';
import type { Type } from '@keelson/serialize';
import { storedDecoderOf } from '@keelson/serialize/extend';
import type { Cast } from './cast.js';
import { mergeJson } from './json-merge.js';

export function jsonCast(type: TypeContract): Cast {
  let decode: ((native: unknown) => unknown) | undefined;
  let encode: ((value: unknown) => string) | undefined;
  const read = (stored: unknown): unknown => {
    decode ??= storedDecoderOf(type as unknown as Type);
    // A SQLite column declared as `json` turns the text of a number into a number.
    return decode(JSON.parse(String(stored)));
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
    merge: (stored, written) => mergeJson(String(stored), written as string, (text) => write(read(text))),
  };
}
