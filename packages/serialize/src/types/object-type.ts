import {
  type ClassOptions,
  type Definition,
  define,
  definitionsOf,
  invalidType,
  type ObjectNode,
} from './definition.js';
import { FieldType } from './field-type.js';
import type { Fields, Infer, Shape } from './inference.js';
import { annotationChecks } from './rules.js';
import { wireKeys } from './wire-keys.js';

/** The fields of `F`, each made optional. */
export type PartialFields<F> = { [Name in keyof F]: FieldType<Infer<F[Name]> | undefined, 'optional'> };

/** The fields of `F` and `More`. Where both have a name, `More` wins. */
export type ExtendedFields<F, More> = {
  [Name in keyof F | keyof More]: Name extends keyof More ? More[Name] : F[Name & keyof F];
};

/** The type of a plain object with known fields. */
export class ObjectType<in out F> extends FieldType<Shape<F>, 'required'> {
  /** The type of each field. */
  get fields(): {
    readonly [Name in keyof F]: F[Name] extends FieldType ? F[Name] : FieldType<Infer<F[Name]>, 'required'>;
  } {
    return mapFields(this.#node.fields, typeFrom) as never;
  }

  /** Only these fields. */
  pick<Name extends keyof F & string>(...names: Name[]): ObjectType<Pick<F, Name>> {
    return this.#keeping(names, true);
  }

  /** All but these fields. */
  omit<Name extends keyof F & string>(...names: Name[]): ObjectType<Omit<F, Name>> {
    return this.#keeping(names, false);
  }

  /** Every field may be absent, and then stays absent: defaults do not apply. */
  partial(): ObjectType<PartialFields<F>> {
    return this.#derive(mapFields(this.#node.fields, (field) => ({ ...field, optional: true, default: undefined })));
  }

  /** These fields as well. One with the name of an existing field replaces it. */
  extend<More extends Fields>(fields: More): ObjectType<ExtendedFields<F, More>> {
    const node = objectNode({ ...this.#node.fields, ...definitionsOf(fields) }, this.#node.options);
    return new ObjectType({ ...this['~def'], node, serialName: undefined });
  }

  /** Refuses unknown keys instead of dropping them. */
  strict(): this {
    return this.with({ node: { ...this.#node, options: { ...this.#node.options, strict: true } } });
  }

  get #node(): ObjectNode {
    return this['~def'].node as ObjectNode;
  }

  #keeping<Kept>(names: readonly string[], isListed: boolean): ObjectType<Kept> {
    const { fields } = this.#node;
    const unknown = names.find((name) => !Object.hasOwn(fields, name));
    if (unknown !== undefined) {
      throw invalidType(`There is no field "${unknown}". The fields are: ${Object.keys(fields).join(', ')}.`);
    }
    return this.#derive(
      Object.fromEntries(Object.entries(fields).filter(([name]) => names.includes(name) === isListed)),
    );
  }

  /** Rules, hooks and migrations of the whole were written for all of its fields, so they stay behind. */
  #derive<Derived>(fields: Record<string, Definition>): ObjectType<Derived> {
    const { naming, strict, excludeNull } = this.#node.options;
    return new ObjectType(define(objectNode(fields, { naming, strict, excludeNull })));
  }
}

export function objectDefinition(fields: Record<string, Definition>, options: ClassOptions): Definition {
  return define(objectNode(fields, options), { checks: annotationChecks(options.annotations ?? [], 'validateClass') });
}

/** The builder for a definition. */
export function typeFrom(definition: Definition): FieldType {
  const { node } = definition;
  return node.kind === 'object' && node.instances === undefined
    ? new ObjectType(definition)
    : new FieldType(definition);
}

export function mapFields<To>(fields: ObjectNode['fields'], map: (field: Definition) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, map(field)]));
}

function objectNode(fields: Record<string, Definition>, options: ClassOptions): ObjectNode {
  const node: ObjectNode = { kind: 'object', fields, options };
  // Refuses two fields with one key now, where the declaration is on the stack.
  wireKeys(node, undefined);
  return node;
}
