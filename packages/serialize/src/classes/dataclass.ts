import { inspect } from 'node:util';
import { SerializeEngine } from '../engine/serialize-engine.js';
import type { ClassOptions, Definition, ObjectNode } from '../types/definition.js';
import type { ClassOf, Fields, InitArguments, Shape, Unreserved } from '../types/inference.js';
import { type ExtendedFields, mapFields, typeFrom } from '../types/object-type.js';
import { type RefineOptions, refinement } from '../types/rules.js';
import { cloneValue } from '../values/clone-value.js';
import { declarationOf, fieldValues, instantiate } from '../values/declared-instance.js';
import { equalValues } from '../values/equal-values.js';
import { hashValue } from '../values/hash-value.js';
import { withChanges } from './copy.js';
import { attach, classDefinition, type DeclaredClass } from './declare-class.js';
import { generateClass } from './field-class.js';

const RESERVED = ['equals', 'hashCode', 'toString', 'toJSON', 'copy', 'rebuild', 'toBuilder', 'build'] as const;

type Reserved = (typeof RESERVED)[number];

/** The fields of an instance, by name. A subclass's fields are found through the `'~shape'` that each level adds. */
type Draft<This> = This extends { readonly '~shape': infer S } ? { -readonly [Name in keyof S]: S[Name] } : never;

/** What every dataclass instance has besides its fields. */
export interface DataclassMembers<S> {
  /** For the compiler only. */
  readonly '~shape': S;
  /** Whether the other value is of the same class, with equal fields at every depth. */
  equals(other: unknown): boolean;
  /** A 32-bit number that equal instances share. */
  hashCode(): number;
  /** The serial name and the fields. A hidden field's value is left out. */
  toString(): string;
  /** What a client gets, as a plain tree. */
  toJSON(): Record<string, unknown>;
  /** A new instance with some fields changed. */
  copy(changes?: Partial<Draft<this>>): this;
  /** A new instance from a deep copy of the fields, which `edit` may change. */
  rebuild(edit: (draft: Draft<this>) => void): this;
  /** A deep copy of the fields to assign to, with `build()` to make the new instance. */
  toBuilder(): Builder<this>;
}

type Builder<This> = Draft<This> & { build(): This };

/** What `dataclass()` returns, for a class to extend. */
export interface Dataclass<F, Inherited = unknown> extends DeclaredClass<F> {
  new (...init: InitArguments<F>): Inherited & Readonly<Shape<F>> & DataclassMembers<Shape<F>>;
  /** The base of a subclass with more fields. Methods, rules and options are inherited, but not migrations or revisions. */
  extend<Parent, More extends Fields>(
    this: ClassOf<Parent>,
    serialName: string,
    fields: More & Unreserved<More, Reserved>,
    options?: ClassOptions,
  ): Dataclass<ExtendedFields<F, More>, Parent>;
  /** Adds a rule about the instance as a whole. It runs once every field is valid. */
  refine<This>(
    this: This,
    test: (value: Readonly<Shape<F>>) => boolean,
    message: string,
    options?: RefineOptions,
  ): This;
}

type Declared = ClassOf & { readonly '~def': Definition };

const METHODS = {
  equals(this: object, other: unknown): boolean {
    return equalValues(this, other);
  },
  hashCode(this: object): number {
    return hashValue(this);
  },
  toString(this: object): string {
    const { serialName, node } = (this.constructor as Declared)['~def'];
    const { fields } = node as ObjectNode;
    const shown = Object.entries(fieldValues(node as ObjectNode, this)).map(
      ([name, value]) => `${name}: ${fields[name]?.hidden ? '[hidden]' : inspect(value, { breakLength: Infinity })}`,
    );
    return `${serialName}(${shown.join(', ')})`;
  },
  [Symbol.for('nodejs.util.inspect.custom')](this: object): string {
    return METHODS.toString.call(this);
  },
  toJSON(this: object): unknown {
    return SerializeEngine.default.toNative(this.constructor as Declared, this, { audience: 'client' });
  },
  copy(this: object, changes: object = {}): object {
    return withChanges(declarationOf(this) as ObjectNode, this, changes);
  },
  rebuild(this: object, edit: (draft: object) => void): object {
    const builder = METHODS.toBuilder.call(this);
    edit(builder);
    return builder.build();
  },
  toBuilder(this: object): { build(): object } {
    const node = declarationOf(this) as ObjectNode;
    const draft = cloneValue(fieldValues(node, this));
    const build = (): object => instantiate(node, cloneValue(fieldValues(node, draft)));
    return Object.defineProperty(draft, 'build', { value: build }) as { build(): object };
  },
};

const STATICS = {
  extend(this: Declared, serialName: string, fields: Fields, options: ClassOptions = {}): ClassOf {
    const parent = this['~def'];
    const { fields: inherited, options: parentOptions } = parent.node as ObjectNode;
    const { migrations: _migrations, revisions: _revisions, annotations = [], ...settings } = parentOptions;
    const own = classDefinition({ ...options, serialName, fields, reserved: RESERVED });
    const { node } = classDefinition({
      ...settings,
      ...options,
      annotations: [...annotations, ...(options.annotations ?? [])],
      serialName,
      fields: { ...mapFields(inherited, typeFrom), ...fields },
    });
    const Class = generateClass(this, serialName, (own.node as ObjectNode).fields);
    attach(Class, { ...own, node, checks: [...parent.checks, ...own.checks] }, undefined);
    return Class;
  },
  refine(this: Declared, test: (value: never) => boolean, message: string, options: RefineOptions = {}): ClassOf {
    const definition = this['~def'];
    const Class = generateClass(this, this.name, {});
    attach(Class, { ...definition, checks: [...definition.checks, refinement(test, message, options)] }, undefined);
    return Class;
  },
};

/** The base of a class with these read-only fields, value equality and copying. The class is also its own type. */
export function dataclass<F extends Fields>(
  serialName: string,
  fields: F & Unreserved<F, Reserved>,
  options: ClassOptions = {},
): Dataclass<F> {
  const definition = classDefinition({ ...options, serialName, fields, reserved: RESERVED });
  const Class = generateClass(undefined, serialName, (definition.node as ObjectNode).fields);
  attach(Class, definition, undefined);
  addMethods(Class.prototype, METHODS);
  addMethods(Class, STATICS);
  return Class as unknown as Dataclass<F>;
}

function addMethods(target: object, methods: Record<PropertyKey, unknown>): void {
  for (const name of Reflect.ownKeys(methods)) {
    Object.defineProperty(target, name, { value: methods[name], writable: true, configurable: true });
  }
}
