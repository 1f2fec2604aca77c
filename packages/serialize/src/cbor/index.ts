import type { Encodable } from '@keelson/contracts';
import {
  Format,
  type FormatDecodeOptions,
  type FormatEncodeOptions,
  halfCharacter,
  mapLeaves,
} from '../formats/format.js';
import type { Infer, Type } from '../types/inference.js';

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
  const plain = (value: unknown): unknown => {
    if (value instanceof Uint8Array) return new Uint8Array(value);
    if (typeof value !== 'bigint') return value;
    return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  };
  return cbor.decode(
    type,
    // The decoder leaves a property on the array that it reads, so it gets a view of its own.
    ({ Decoder }) => mapLeaves(new Decoder(SETTINGS).decode(bytes.subarray()), plain),
    ({ incomplete }: { incomplete?: boolean }) => (incomplete ? 'it ends too early' : undefined),
    options,
  );
}

/** The encoder looks for `constructor` and `toJSON` on an object, and in data those are only keys. */
function asMaps(native: unknown): unknown {
  if (Array.isArray(native)) return native.map(asMaps);
  if (Object.prototype.toString.call(native) !== '[object Object]') return native;
  return new Map(Object.entries(native as object).map(([key, item]) => [key, asMaps(item)]));
}
