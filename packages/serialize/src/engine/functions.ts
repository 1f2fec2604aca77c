import type { Encodable, EncoderOptions, Issue } from '@keelson/contracts';
import { FAILED, takeFailure } from '../compile/read/failure.js';
import { definitionOf } from '../types/definition.js';
import type { Infer, Type } from '../types/inference.js';
import { type DecodeOptions, SerializeEngine } from './serialize-engine.js';

/** Turns a value into JSON text. */
export function toJson<X extends Type>(type: X, value: Encodable<Infer<X>>, options?: EncoderOptions): string {
  return SerializeEngine.default.toJson(type, value, options);
}

/** Parses JSON, from a string or bytes, and decodes it. Throws `E_INVALID_JSON` or a `ValidationError`. */
export function fromJson<X extends Type>(type: X, json: string | Uint8Array, options?: DecodeOptions): Infer<X> {
  return SerializeEngine.default.fromJson(type, json, options);
}

/** Turns a value into the plain tree that JSON holds. */
export function toNative<X extends Type>(type: X, value: Encodable<Infer<X>>, options?: EncoderOptions): unknown {
  return SerializeEngine.default.toNative(type, value, options);
}

/** Checks a plain tree and builds the value, or throws a `ValidationError`. The input is never changed. */
export function fromNative<X extends Type>(type: X, native: unknown, options?: DecodeOptions): Infer<X> {
  return SerializeEngine.default.fromNative(type, native, options);
}

/** What is wrong with a value in memory. Empty when it is valid. */
export function validate(type: Type, value: unknown): Issue[] {
  return SerializeEngine.default.validate(type, value);
}

/** `validate` for one type, without the look-up on each call. */
export function validatorOf(type: Type): (value: unknown) => Issue[] {
  const reader = SerializeEngine.default['~compilers'].reader('value', 'storage', false);
  const read = reader.for(definitionOf(type));
  return (value) => reader.report(read(value, 0));
}

/** Decodes JSON that was stored. Rules are for new values, so what breaks one is still read. */
export function storedDecoderOf(type: Type): (native: unknown) => unknown {
  const definition = definitionOf(type);
  const strict = SerializeEngine.default['~compilers'].reader('json', 'storage', false);
  const read = strict.for(definition);
  return (native) => {
    // Rules can be what tells a union's members apart, so they get the first try.
    const value = read(native, 0);
    if (value !== FAILED) return value;
    takeFailure();
    const lenient = strict.inMode('stored');
    return lenient.unwrap(lenient.for(definition)(native, 0));
  };
}
