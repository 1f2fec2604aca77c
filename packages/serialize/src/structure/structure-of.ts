import { SerializeEngine } from '../engine/serialize-engine.js';
import { definitionOf } from '../types/definition.js';
import type { FieldType } from '../types/field-type.js';
import type { ClassOf, Type } from '../types/inference.js';
import { typeFrom } from '../types/object-type.js';
import { wireKeys } from '../types/wire-keys.js';

/** Something that annotations are attached to. */
export interface Annotated {
  readonly annotations: readonly object[];
  /** Those that are instances of the class. */
  annotationsOf<T>(Kind: ClassOf<T>): T[];
  firstAnnotationOf<T>(Kind: ClassOf<T>): T | undefined;
}

/** One field of a structure. */
export interface StructureField extends Annotated {
  /** The property's name. */
  readonly name: string;
  /** Its key on the wire. */
  readonly key: string;
  readonly type: FieldType;
  readonly nullable: boolean;
  readonly optional: boolean;
}

/** A type's fields and annotations. */
export interface Structure extends Annotated {
  readonly serialName: string | undefined;
  readonly fields: readonly StructureField[];
  /** It stands for a converter, and so has no fields. */
  readonly isSynthetic: boolean;
}

/** What a class or a type declares, as the engine sees it. */
export function structureOf(type: Type, engine: SerializeEngine = SerializeEngine.default): Structure {
  const { registry, naming } = engine['~compilers'].environment;
  const { node, serialName, annotations } = registry.settle(definitionOf(type));
  const isSynthetic = node.kind === 'opaque';
  if (node.kind !== 'object') return { serialName, isSynthetic, fields: [], ...annotated(annotations) };

  const keys = wireKeys(node, naming);
  const fields = Object.entries(node.fields).map(([name, field]) => ({
    name,
    key: keys[name] as string,
    type: typeFrom(field),
    nullable: field.nullable === true,
    optional: field.optional === true,
    ...annotated(field.annotations),
  }));
  return { serialName, isSynthetic, fields, ...annotated([...(node.options.annotations ?? []), ...annotations]) };
}

function annotated(annotations: readonly object[]): Annotated {
  const annotationsOf = <T>(Kind: ClassOf<T>): T[] => annotations.filter((each) => each instanceof Kind) as T[];
  return { annotations, annotationsOf, firstAnnotationOf: (Kind) => annotationsOf(Kind)[0] };
}
