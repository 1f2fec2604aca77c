import type { Issue } from '@keelson/contracts';
import { type Definition, define, invalidType } from '../types/definition.js';
import type { ClassOf, Type } from '../types/inference.js';
import type { SerializeEngine } from './serialize-engine.js';

/** Makes the converter of a generic container, once for each list of type arguments. */
export interface TreeFactory<T = unknown> {
  readonly arity: number;
  readonly '~define': (Base: ClassOf<T>, args: readonly Definition[]) => Definition;
}

/** Codes the values of a container's type arguments, which are known by their index. */
export interface TreeArguments {
  serializeArg(value: unknown, index: number): unknown;
  deserializeArg<Value = unknown>(native: unknown, index: number): Value;
}

/** For a container of one type argument that is a list on the wire. */
export function iterableFactory<T>(container: {
  wrap(items: unknown[]): T;
  unwrap(value: T): Iterable<unknown>;
}): TreeFactory<T> {
  const itemsOf = (value: unknown): unknown[] => [...container.unwrap(value as T)];
  return {
    arity: 1,
    '~define': (Class, [item]) => {
      const wire = define({ kind: 'list', item: item as Definition });
      return define(
        { kind: 'opaque', Class, inspect: (value, engine) => engine.validate(standingFor(wire), itemsOf(value)) },
        { conversion: { serialize: itemsOf, deserialize: (items) => container.wrap(items as unknown[]), wire } },
      );
    },
  };
}

/** For a container of `arity` type arguments, with a wire form of your own. */
export function nargsFactory<T>(
  arity: number,
  converter: {
    serialize(value: T, args: TreeArguments): unknown;
    deserialize(native: unknown, args: TreeArguments): T;
  },
): TreeFactory<T> {
  return {
    arity,
    '~define': (Class, definitions) => {
      const types = definitions.map(standingFor);
      const typeAt = (index: number): Type => {
        const type = types[index];
        if (type === undefined) throw invalidType(`${Class.name} has no type argument ${index}, as it takes ${arity}.`);
        return type;
      };
      const argsFor = (engine: SerializeEngine): TreeArguments => ({
        serializeArg: (value, index) => engine.toNative(typeAt(index), value),
        deserializeArg: (native, index) => engine.fromNative(typeAt(index), native) as never,
      });
      // The converter alone knows where the arguments' values are, so it is asked to serialize and they are checked instead.
      const inspect = (value: unknown, engine: SerializeEngine): Issue[] => {
        const issues: Issue[] = [];
        const serializeArg = (item: unknown, index: number): unknown => {
          issues.push(...engine.validate(typeAt(index), item));
          return item;
        };
        converter.serialize(value as T, { ...argsFor(engine), serializeArg });
        return issues;
      };
      return define(
        { kind: 'opaque', Class, inspect },
        {
          conversion: {
            serialize: (value, engine) => converter.serialize(value as T, argsFor(engine)),
            deserialize: (native, engine) => converter.deserialize(native, argsFor(engine)),
            wire: undefined,
          },
        },
      );
    },
  };
}

function standingFor(definition: Definition): Type {
  return { '~def': definition } as Type;
}
