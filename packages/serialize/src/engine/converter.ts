import type { Issue } from '@keelson/contracts';
import { type Conversion, type Definition, define, definitionOf } from '../types/definition.js';
import type { ClassOf, Type } from '../types/inference.js';
import type { SerializeEngine } from './serialize-engine.js';

/** Hand-written coding for one kind of value. Extend it, or give an object with the same members. */
export abstract class SimpleConverter<T> {
  /** The name under `_type`, in `$defs` and for `t.named()`. */
  abstract readonly serialName: string;
  /** The class whose instances it converts. `register` and `registerAssociated` need it. */
  declare readonly target?: ClassOf<T>;
  /** The type of what `serialize` gives and `deserialize` gets. Without one, that is any JSON. */
  declare readonly wire?: Type;

  abstract serialize(value: T, engine: SerializeEngine): unknown;
  /** Throw a `ValidationError` to say what is wrong. Any other error becomes the issue "is not valid". */
  abstract deserialize(native: unknown, engine: SerializeEngine): T;

  /** What is wrong with a value, or undefined. */
  validate?(value: T, engine: SerializeEngine): string | undefined;
  /** Serves `copy(Class, value, changes)`. */
  copy?(value: T, changes: Partial<T>, engine: SerializeEngine): T;
  /** The converter that a fork of the engine uses in place of this one. */
  fork?(engine: SerializeEngine): SimpleConverter<T>;
  /** Called when an engine has taken the converter. */
  onRegistered?(engine: SerializeEngine): void;
}

export function conversionOf(converter: SimpleConverter<unknown>): Conversion {
  return {
    serialize: (value, engine) => converter.serialize(value, engine),
    deserialize: (native, engine) => converter.deserialize(native, engine),
    wire: converter.wire && definitionOf(converter.wire, `The wire type of ${converter.serialName}`),
  };
}

/** The synthetic structure of a converter: a name, and no fields. */
export function converterDefinition(converter: SimpleConverter<unknown>): Definition {
  const inspect = (value: unknown, engine: SerializeEngine): Issue[] => {
    const message = converter.validate?.(value, engine);
    return message === undefined ? [] : [{ path: [], code: 'custom', message }];
  };
  return define(
    { kind: 'opaque', Class: converter.target, inspect: converter.validate && inspect },
    { serialName: converter.serialName, conversion: conversionOf(converter) },
  );
}
