import { decimalScalar } from '../scalars/decimal.js';
import { SCALARS } from '../scalars/scalars.js';
import {
  type ClassOptions,
  type Definition,
  define,
  definitionOf,
  definitionsOf,
  invalidType,
  type Node,
} from './definition.js';
import { type EnumOptions, type EnumSource, enumNode } from './enum-node.js';
import { FieldType } from './field-type.js';
import type { ClassOf, Fields, Infer, Type } from './inference.js';
import { ObjectType, objectDefinition, typeFrom } from './object-type.js';

type Plain<T> = FieldType<T, 'required'>;

const lazyNodes = new WeakMap<() => Type, Node>();

function typeOf<T>(node: Node): Plain<T> {
  return new FieldType(define(node));
}

function scalar<T>(kind: keyof typeof SCALARS): Plain<T> {
  return typeOf({ kind, scalar: SCALARS[kind] });
}

function listOf(types: readonly Type[], owner: string): Definition[] {
  if (!Array.isArray(types)) throw invalidType(`t.${owner}() takes a list of types.`);
  return types.map((type, index) => definitionOf(type, `Entry ${index} of t.${owner}()`));
}

function membersOf(types: readonly Type[], owner: string): Definition[] {
  const members = listOf(types, owner);
  if (members.length === 0) throw invalidType(`t.${owner}() needs at least one member.`);
  return members;
}

function enumType<const Name extends string>(
  names: readonly Name[],
  options?: EnumOptions<NoInfer<Name>, NoInfer<Name>>,
): Plain<Name>;
function enumType<const Enum extends Readonly<Record<string, string | number>>>(
  members: Enum,
  options?: EnumOptions<keyof Enum, Enum[keyof Enum & string]>,
): Plain<Enum[keyof Enum & string]>;
function enumType(source: EnumSource, options: EnumOptions<string, string | number> = {}): Plain<unknown> {
  return typeOf(enumNode(source, options));
}

function polymorphic<const Members extends readonly Type[]>(members: Members): Plain<Infer<Members[number]>>;
function polymorphic<T extends object>(Base: ClassOf<T>): Plain<T>;
function polymorphic(among: readonly Type[] | ClassOf): Plain<unknown> {
  return typeOf({ kind: 'polymorphic', among: typeof among === 'function' ? among : membersOf(among, 'polymorphic') });
}

/** The builders of types. */
export const t = {
  /** Any text. */
  string: (): Plain<string> => scalar('string'),
  /** An integer that a number holds exactly. */
  int: (): Plain<number> => scalar('int'),
  /** A finite number. */
  number: (): Plain<number> => scalar('number'),
  /** True or false. */
  boolean: (): Plain<boolean> => scalar('boolean'),
  /** An integer of any size. A string on the wire. */
  bigint: (): Plain<bigint> => scalar('bigint'),
  /** An exact number of `precision` digits, `scale` of them after the point. A string, in memory too. */
  decimal: (precision: number, scale: number): Plain<string> =>
    typeOf({ kind: 'decimal', scalar: decimalScalar(precision, scale) }),
  /** An instant. ISO 8601 on the wire, where a time without an offset is UTC. */
  dateTime: (): Plain<Date> => scalar('dateTime'),
  /** A calendar day, as `'2024-01-31'`. */
  date: (): Plain<string> => scalar('date'),
  /** Milliseconds. Also reads `'30s'`, `'2h'` and the like. */
  duration: (): Plain<number> => scalar('duration'),
  /** An absolute URL. */
  url: (): Plain<URL> => scalar('url'),
  /** A UUID in its hyphenated form. */
  uuid: (): Plain<string> => scalar('uuid'),
  /** Binary data. Base64 on the wire. */
  bytes: (): Plain<Uint8Array> => scalar('bytes'),
  /** An upload. It can be read but not written. */
  file: (): Plain<File> => scalar('file'),
  /** A regular expression. `'/source/flags'` on the wire. */
  regexp: (): Plain<RegExp> => scalar('regexp'),
  /** Exactly this value. */
  literal: <const Value extends string | number | boolean | null>(value: Value): Plain<Value> =>
    typeOf({ kind: 'literal', value }),
  /** One of a list of names, or a member of a TypeScript enum. */
  enum: enumType,
  /** Anything that JSON holds. A type argument is taken on trust. */
  json: <T = unknown>(): Plain<T> => typeOf({ kind: 'json' }),
  /** An array. */
  list: <Item extends Type>(item: Item): Plain<Infer<Item>[]> =>
    typeOf({ kind: 'list', item: definitionOf(item, 'The item of t.list()') }),
  /** A `Set`. A list on the wire. */
  set: <Item extends Type>(item: Item): Plain<Set<Infer<Item>>> =>
    typeOf({ kind: 'set', item: definitionOf(item, 'The item of t.set()') }),
  /** A `Map`. On the wire an object where the keys are scalars, and otherwise a list of pairs. */
  map: <Key extends Type, Value extends Type>(key: Key, value: Value): Plain<Map<Infer<Key>, Infer<Value>>> =>
    typeOf({
      kind: 'map',
      key: definitionOf(key, 'The key of t.map()'),
      item: definitionOf(value, 'The value of t.map()'),
    }),
  /** A plain object with any keys. */
  record: <Value extends Type>(value: Value): Plain<Record<string, Infer<Value>>> =>
    typeOf({ kind: 'record', item: definitionOf(value, 'The value of t.record()') }),
  /** An array of a fixed length, with a type for each place. */
  tuple: <const Items extends readonly Type[]>(
    items: Items,
  ): Plain<{ -readonly [I in keyof Items]: Infer<Items[I]> }> =>
    typeOf({ kind: 'tuple', items: listOf(items, 'tuple') }),
  /** A plain object with these fields. */
  object: <F extends Fields>(fields: F, options: ClassOptions = {}): ObjectType<F> =>
    new ObjectType(objectDefinition(definitionsOf(fields), options)),
  /** The first of these types that fits. Objects that share a literal field are told apart by it. */
  union: <const Members extends readonly Type[]>(members: Members): Plain<Infer<Members[number]>> =>
    typeOf({ kind: 'union', members: membersOf(members, 'union') }),
  /** A type that is declared later, or this very one: `t.lazy((): Type<Category> => Category)`. */
  lazy: <X extends Type>(get: () => X): Plain<Infer<X>> => {
    let resolved: Definition | undefined;
    // One node for one function, so that a function which builds a type around itself has an end.
    const node = lazyNodes.get(get) ?? {
      kind: 'lazy',
      resolve: (): Definition => {
        resolved ??= definitionOf(get(), 'What t.lazy() returned');
        return resolved;
      },
    };
    lazyNodes.set(get, node);
    return typeOf(node);
  },
  /** One of these types, or a registered subclass of a base, with its serial name under `_type`. */
  polymorphic,
  /** A generic container, served by the tree factory that is registered for its class. */
  tree: <T>(Base: ClassOf<T>, args: readonly Type[]): Plain<T> =>
    typeOf({ kind: 'tree', Base, args: listOf(args, 'tree') }),
  /** The structure that is registered under this serial name. */
  named: <T = unknown>(serialName: string): Plain<T> => typeOf({ kind: 'named', name: serialName }),
  /** Plain data as it is, and an instance of any registered class with its `_type`. */
  runtime: (): Plain<unknown> => typeOf({ kind: 'runtime' }),
  /** A class as a type with every modifier: `t.of(Author).hidden()`. */
  of: <X extends Type>(type: X): X extends FieldType ? X : Plain<Infer<X>> =>
    (type instanceof FieldType ? type : typeFrom(definitionOf(type))) as never,
};
