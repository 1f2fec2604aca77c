import { KeelsonError, type StandardSchemaV1, type TypeCodec } from '@keelson/contracts';
import { standardSchemaOf, typeCodecOf } from '../engine/type-codec.js';
import {
  type ClassOptions,
  type Definition,
  definitionsOf,
  invalidType,
  type ObjectNode,
} from '../types/definition.js';
import { FieldType } from '../types/field-type.js';
import type { ClassOf, Fields, Shape } from '../types/inference.js';
import { ObjectType, objectDefinition, type PartialFields } from '../types/object-type.js';
import { wireKeys } from '../types/wire-keys.js';

/** The static members that make a class a Keelson type. */
export interface DeclaredClass<in out F, out Instance = Shape<F>> {
  readonly '~def': Definition;
  readonly '~keelson': TypeCodec<Instance>;
  readonly '~standard': StandardSchemaV1.Props<unknown, Instance>;
  /** Each field's key on the wire. */
  readonly keys: { readonly [Name in keyof F]: string };
  /** An object type with only these fields. */
  pick<Name extends keyof F & string>(...names: Name[]): ObjectType<Pick<F, Name>>;
  /** An object type with all but these fields. */
  omit<Name extends keyof F & string>(...names: Name[]): ObjectType<Omit<F, Name>>;
  /** An object type in which every field may be absent. */
  partial(): ObjectType<PartialFields<F>>;
  /** This class or null. `t.of(Class)` has the other modifiers. */
  nullable<T>(this: ClassOf<T>): FieldType<T | null, 'defaulted'>;
  /** This class, in a field that may be absent. */
  optional<T>(this: ClassOf<T>): FieldType<T | undefined, 'optional'>;
}

/** What `declareClass` is told about a class. */
export interface ClassDeclaration extends ClassOptions {
  readonly serialName: string;
  readonly fields: Fields;
  /** The members that no field may be named like. `constructor` and names that start with `$` always count. */
  readonly reserved?: readonly string[];
  readonly reservedHint?: string;
  /** Builds an instance of the class, or of the subclass that was asked for. By default `new Class(values)`. */
  create?(Class: ClassOf, values: Record<string, unknown>): object;
}

type Declared = ClassOf & { readonly '~def': Definition };

const STATICS = {
  get '~keelson'() {
    return typeCodecOf((this as unknown as Declared)['~def']);
  },
  get '~standard'() {
    return standardSchemaOf((this as unknown as Declared)['~def']);
  },
  get keys() {
    return wireKeys((this as unknown as Declared)['~def'].node as ObjectNode, undefined);
  },
  pick(this: Declared, ...names: string[]) {
    return new ObjectType<Fields>(this['~def']).pick(...names);
  },
  omit(this: Declared, ...names: string[]) {
    return new ObjectType<Fields>(this['~def']).omit(...names);
  },
  partial(this: Declared) {
    return new ObjectType<Fields>(this['~def']).partial();
  },
  nullable(this: Declared) {
    return new FieldType(this['~def']).nullable();
  },
  optional(this: Declared) {
    return new FieldType(this['~def']).optional();
  },
};

/** Makes a class, and each of its subclasses, a Keelson type. A static member that the class already has is kept. */
export function declareClass(Class: ClassOf, declaration: ClassDeclaration): void {
  attach(Class, classDefinition(declaration), declaration.create);
}

export function classDefinition(declaration: ClassDeclaration): Definition {
  const { serialName, fields, reserved = [], reservedHint, create: _, ...options } = declaration;
  if (typeof serialName !== 'string' || serialName === '') {
    throw invalidType('A class needs a serial name.', "give it first, as in dataclass('Book', { ... }).");
  }
  const taken = Object.keys(fields).find(
    (name) => reserved.includes(name) || name === 'constructor' || name.startsWith('$'),
  );
  if (taken !== undefined) {
    throw new KeelsonError(
      'E_RESERVED_FIELD',
      `${serialName} cannot have a field named "${taken}": the name is reserved.`,
      {
        hint: reservedHint ?? `give the field another name, and keep this one on the wire with .alias('${taken}').`,
      },
    );
  }
  return { ...objectDefinition(definitionsOf(fields), options), serialName };
}

export function attach(Class: ClassOf, template: Definition, create: ClassDeclaration['create']): void {
  // Each subclass is a type of its own, because decoding builds the class that was named.
  const definitions = new WeakMap<ClassOf, Definition>();
  Object.defineProperty(Class, '~def', {
    configurable: true,
    get(this: ClassOf): Definition {
      let definition = definitions.get(this);
      if (definition === undefined) {
        const instances = { Class: this, create: create && ((values: never) => create(this, values)) };
        definition = { ...template, node: { ...(template.node as ObjectNode), instances } };
        definitions.set(this, definition);
      }
      return definition;
    },
  });
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(STATICS))) {
    if (!(name in Class)) Object.defineProperty(Class, name, { ...descriptor, enumerable: false });
  }
}
