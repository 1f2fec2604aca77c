import { type Issue, KeelsonError } from '@keelson/contracts';
import type { SerializeEngine } from '../engine/serialize-engine.js';
import type { Scalar, ScalarKind } from '../scalars/scalars.js';
import type { ClassOf, Fields, Type } from './inference.js';
import type { Check, Rule } from './rules.js';

/** How property names become keys on the wire. */
export type Naming = 'snake_case' | 'none';

/** Brings a stored map up to date. It gets a copy, which it may edit or replace. */
// biome-ignore lint/suspicious/noConfusingVoidType: a function that only edits the map returns nothing
export type MapMigration = (map: Record<string, unknown>) => Record<string, unknown> | void;

/** Options of a dataclass, a serializable class or an object type. */
export interface ClassOptions {
  /** Renames each field that has no alias. Without it, the engine's naming applies. */
  readonly naming?: Naming;
  /** Refuses unknown keys instead of dropping them. */
  readonly strict?: boolean;
  /** Omits every field that is null. */
  readonly excludeNull?: boolean;
  /** Run on the raw map at every decode. */
  readonly migrations?: readonly MapMigration[];
  /** Run from the stored `_rev` on. Only ever append to this list. */
  readonly revisions?: readonly MapMigration[];
  /** Metadata, class validators and class hooks. */
  readonly annotations?: readonly object[];
}

export interface ObjectNode {
  readonly kind: 'object';
  readonly fields: Readonly<Record<string, Definition>>;
  readonly options: ClassOptions;
  /** Set for a class. A plain object type builds plain objects. */
  readonly instances?: { readonly Class: ClassOf; readonly create: ((values: never) => object) | undefined };
}

export interface EnumNode {
  readonly kind: 'enum';
  readonly members: readonly { readonly value: string | number; readonly wire: string }[];
  readonly fallback: string | number | undefined;
}

/** How a record is stored as its key and found again. */
export interface ReferenceOptions<T, Key> {
  /** What messages call the record. */
  readonly name: string;
  readonly key: Type<Key>;
  is(value: unknown): boolean;
  keyOf(record: T): Key;
  load(key: Key): Promise<T | null | undefined>;
}

/** A node that stands for a definition which is known only later, or only to an engine. */
export type IndirectNode =
  | { readonly kind: 'lazy'; readonly resolve: () => Definition }
  | { readonly kind: 'named'; readonly name: string }
  | { readonly kind: 'class'; readonly Class: ClassOf<unknown> }
  | { readonly kind: 'tree'; readonly Base: ClassOf<unknown>; readonly args: readonly Definition[] };

export type TaggedNode =
  { readonly kind: 'polymorphic'; readonly among: readonly Definition[] | ClassOf } | { readonly kind: 'runtime' };

export type Node =
  | { readonly kind: ScalarKind; readonly scalar: Scalar }
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
  | EnumNode
  | { readonly kind: 'json' }
  | { readonly kind: 'list' | 'set'; readonly item: Definition }
  | { readonly kind: 'record'; readonly item: Definition }
  | { readonly kind: 'map'; readonly key: Definition; readonly item: Definition }
  | { readonly kind: 'tuple'; readonly items: readonly Definition[] }
  | ObjectNode
  | { readonly kind: 'union'; readonly members: readonly Definition[] }
  | TaggedNode
  | IndirectNode
  | { readonly kind: 'reference'; readonly key: Definition; readonly target: ReferenceOptions<unknown, unknown> }
  | {
      /** A value that only its converter understands. */
      readonly kind: 'opaque';
      readonly Class: ClassOf<unknown> | undefined;
      readonly inspect: ((value: unknown, engine: SerializeEngine) => readonly Issue[]) | undefined;
    };

export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export interface Conversion {
  readonly serialize: ((value: unknown, engine: SerializeEngine) => unknown) | undefined;
  readonly deserialize: ((native: unknown, engine: SerializeEngine) => unknown) | undefined;
  readonly wire: Definition | undefined;
}

export interface DefaultValue {
  create(): unknown;
  readonly isConstant: boolean;
  readonly keep: boolean;
}

/** All that was declared about a type, as plain data. Everything else is compiled from it. */
export interface Definition {
  readonly node: Node;
  readonly rules: readonly Rule[];
  readonly checks: readonly Check[];
  readonly annotations: readonly object[];
  readonly serialName?: string | undefined;
  readonly nullable?: boolean;
  /** A null is written, and read from storage, although the type does not say so. */
  readonly passesNull?: boolean;
  readonly optional?: boolean;
  readonly default?: DefaultValue | undefined;
  readonly alias?: string;
  readonly hidden?: boolean;
  readonly outputOnly?: boolean;
  readonly excluded?: boolean;
  readonly excludeNull?: boolean;
  readonly requiredMessage?: string;
  readonly sameAs?: { readonly sibling: string; readonly message: string | undefined };
  readonly conversion?: Conversion | undefined;
  readonly description?: string;
  readonly deprecated?: string;
}

const undeclaredClasses = new WeakMap<object, Definition>();

export function define(node: Node, rest: Partial<Definition> = {}): Definition {
  return { node, rules: [], checks: [], annotations: [], ...rest };
}

export function definitionOf(type: Type, role = 'The type'): Definition {
  const declared = (type as { readonly '~def'?: Definition } | undefined)?.['~def'];
  if (declared !== undefined) return declared;
  if (typeof type !== 'function' || type.prototype === undefined) {
    throw invalidType(
      `${role} is not a Keelson type, but ${typeof type === 'function' ? 'a function' : typeof type}.`,
      'call the builder, as in t.string(); for a class that is declared later, use t.lazy(() => Class).',
    );
  }
  const definition = undeclaredClasses.get(type) ?? define({ kind: 'class', Class: type });
  undeclaredClasses.set(type, definition);
  return definition;
}

export function definitionsOf(fields: Fields): Record<string, Definition> {
  if (Object.hasOwn(fields, '__proto__')) {
    throw invalidType('A field cannot be named "__proto__".', "give it another name and .alias('__proto__').");
  }
  return Object.fromEntries(
    Object.entries(fields).map(([name, type]) => [name, definitionOf(type, `The field "${name}"`)]),
  );
}

export function isIndirect(node: Node): node is IndirectNode {
  return node.kind === 'lazy' || node.kind === 'named' || node.kind === 'class' || node.kind === 'tree';
}

/** The error for a declaration that cannot work. */
export function invalidType(message: string, hint?: string): KeelsonError {
  return new KeelsonError('E_INVALID_TYPE', message, { hint });
}
