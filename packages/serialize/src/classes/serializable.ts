import { type ClassOptions, invalidType } from '../types/definition.js';
import type { ClassOf, Fields, Infer, Shape, Type } from '../types/inference.js';
import { mapFields, typeFrom } from '../types/object-type.js';
import { t } from '../types/t.js';
import { declarationOf } from '../values/declared-instance.js';
import { type DeclaredClass, declareClass } from './declare-class.js';

/** Options of `serializable`. */
export interface SerializableOptions<Values, Instance> extends ClassOptions {
  /** Calls the class's own constructor. Without it the class is a bean: built with no arguments, then assigned. */
  create?(values: Values): Instance;
}

type AnyOptions = SerializableOptions<never, object>;

type Own<F, Instance> = {
  readonly [Name in Exclude<keyof F, keyof Instance> & string]: `the class has no property "${Name}"`;
};

const decorated = new WeakMap<object, Record<string, Type>>();

/** Declares the fields of an existing class, and gives the class back with its type's members. */
export function serializable<Class extends ClassOf, F extends Fields>(
  Class: Class,
  serialName: string,
  fields: F & Own<F, InstanceType<Class>>,
  options?: SerializableOptions<Shape<F>, InstanceType<Class>>,
): Class & DeclaredClass<F, InstanceType<Class>>;
/** As a class decorator, declares the members that `@field` marks. */
export function serializable<Values = never>(
  serialName: string,
  options?: SerializableOptions<Values, object>,
): (Class: ClassOf, context: ClassDecoratorContext) => void;
export function serializable(first: ClassOf | string, ...rest: unknown[]): unknown {
  if (typeof first === 'function') return declare(first, ...(rest as [string, Fields, AnyOptions?]));
  // TypeScript hands decorators their shared metadata only where this symbol exists, and Node.js lacks it.
  (Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
  return (Class: ClassOf, context: ClassDecoratorContext): void => {
    declare(Class, first, decorated.get(context.metadata as object) ?? {}, rest[0] as AnyOptions | undefined);
  };
}

type MemberContext<Value> =
  | ClassFieldDecoratorContext<unknown, Value>
  | ClassGetterDecoratorContext<unknown, Value>
  | ClassAccessorDecoratorContext<unknown, Value>;

/** Marks a property, a getter or an accessor of a `@serializable` class as a field. */
export function field<X extends Type>(type: X): (member: unknown, context: MemberContext<Infer<X>>) => void {
  return (_member, { name, metadata, static: isStatic, private: isPrivate }) => {
    if (typeof name !== 'string' || isStatic || isPrivate) {
      throw invalidType(`@field is for public instance members, and ${String(name)} is not one.`);
    }
    if (!metadata) throw invalidType(`"${name}" has @field, but its class has no @serializable('Name').`);
    decorated.set(metadata, { ...decorated.get(metadata), [name]: type });
  };
}

function declare(Class: ClassOf, serialName: string, own: Fields, { create, ...options }: AnyOptions = {}): ClassOf {
  const inherited = declarationOf(Class.prototype)?.fields ?? {};
  const fields: Record<string, Type> = { ...mapFields(inherited, typeFrom), ...own };
  if (create !== undefined) {
    declareClass(Class, { ...options, serialName, fields, create: (_Class, values) => create(values as never) });
    return Class;
  }
  if (Class.length > 0) {
    throw invalidType(
      `${serialName} is built with no arguments, but its constructor takes ${Class.length}.`,
      'give it { create: (values) => new Class(...) }.',
    );
  }

  const computed = Object.keys(fields).filter((name) => isGetterOnly(Class.prototype, name));
  for (const name of computed) fields[name] = typeFrom({ ...t.of(fields[name] as Type)['~def'], outputOnly: true });
  const assignable = Object.keys(fields).filter((name) => !computed.includes(name));
  const createBean = (Bean: ClassOf, values: Record<string, unknown>): object => {
    const bean = new (Bean as unknown as new () => Record<string, unknown>)();
    for (const name of assignable) if (Object.hasOwn(values, name)) bean[name] = values[name];
    return bean;
  };
  declareClass(Class, { ...options, serialName, fields, create: createBean });
  return Class;
}

function isGetterOnly(prototype: object | null, name: string): boolean {
  if (prototype === null) return false;
  const member = Object.getOwnPropertyDescriptor(prototype, name);
  if (member === undefined) return isGetterOnly(Object.getPrototypeOf(prototype), name);
  return member.get !== undefined && member.set === undefined;
}
