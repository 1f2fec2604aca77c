import type { Encodable } from '@keelson/contracts';
import { Expansion } from '../formats/expansion.js';
import { Format, type FormatDecodeOptions, type FormatEncodeOptions, halfCharacter } from '../formats/format.js';
import { Malformed } from '../formats/malformed.js';
import { exactInteger } from '../scalars/large-integer.js';
import type { Infer, Type } from '../types/inference.js';
import { holdsFields, type PlainObject, setOwn } from '../values/plain-object.js';
import { ItemChecker } from './item-checker.js';

/** CBOR's dates are seconds in a float, which holds every millisecond up to here. Later ones go as text. */
const EXACT_DATES = 2 ** 42;

const cbor = new Format<typeof import('cbor-x')>({
  name: 'CBOR',
  peer: 'cbor-x',
  code: 'E_INVALID_CBOR',
  codec: {
    isNative: (value) =>
      value instanceof Uint8Array || (value instanceof Date && Math.abs(value.getTime()) < EXACT_DATES),
  },
});

/** Standard CBOR, with none of the library's own extensions. As objects, its maps would lose the key `__proto__`. */
const SETTINGS = { useRecords: false, mapsAsObjects: false, variableMapSize: true, tagUint8Array: false };

/** Turns a value into CBOR. Dates and bytes take CBOR's own forms. */
export function toCbor<X extends Type>(type: X, value: Encodable<Infer<X>>, options?: FormatEncodeOptions): Uint8Array {
  const native = cbor.toNative(type, value, options);
  cbor.refuse(native, halfCharacter);
  return new Uint8Array(new cbor.library.Encoder(SETTINGS).encode(asMaps(native)));
}

/** Parses CBOR and decodes it. */
export function fromCbor<X extends Type>(type: X, bytes: Uint8Array, options?: FormatDecodeOptions): Infer<X> {
  const parse = ({ Decoder }: typeof import('cbor-x')): unknown => {
    const decoded = new Decoder(SETTINGS).decode(new ItemChecker(bytes).check());
    return plainTree(decoded, new Expansion(bytes.length, 'shared values'));
  };
  return cbor.decode(type, parse, options);
}

function plainTree(value: unknown, expansion: Expansion): unknown {
  expansion.count(value);
  if (typeof value === 'bigint') return exactInteger(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, (item) => plainTree(item, expansion));
  if (!(value instanceof Map) && !holdsFields(value)) return value;
  const map: PlainObject = {};
  for (const [key, item] of value instanceof Map ? value : Object.entries(value)) {
    if (typeof key === 'object' && key !== null) throw new Malformed('a key is neither text nor a number');
    const name = String(key);
    if (Object.hasOwn(map, name)) throw new Malformed('two keys of a map are the same as text');
    expansion.count(name);
    setOwn(map, name, plainTree(item, expansion));
  }
  return map;
}

/** The encoder looks for `constructor` and `toJSON` on an object, and in data those are only keys. */
function asMaps(native: unknown): unknown {
  if (Array.isArray(native)) return native.map(asMaps);
  if (Object.prototype.toString.call(native) !== '[object Object]') return native;
  return new Map(Object.entries(native as object).map(([key, item]) => [key, asMaps(item)]));
}
