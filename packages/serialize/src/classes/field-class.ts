import { absentValue } from '../compile/read/read-value.js';
import { literal, property, Source } from '../compile/source.js';
import type { Definition, ObjectNode } from '../types/definition.js';
import type { ClassOf } from '../types/inference.js';
import { attach, type ClassDeclaration, classDefinition } from './declare-class.js';

type FieldClass = new (init?: object) => object;

/** Declares a new subclass of `base`, whose constructor assigns the fields and fills in their defaults. */
export function fieldClass({ base, ...declaration }: ClassDeclaration & { readonly base?: ClassOf }): FieldClass {
  const definition = classDefinition(declaration);
  const Class = generateClass(base, declaration.serialName, (definition.node as ObjectNode).fields);
  attach(Class, definition, declaration.create);
  return Class;
}

/** A constructor of its own keeps each class's property writes monomorphic, which a shared loop cannot. */
export function generateClass(
  base: ClassOf | undefined,
  name: string,
  fields: Readonly<Record<string, Definition>>,
): FieldClass {
  const source = new Source();
  const assignments = Object.entries(fields).map(([field, definition]) => {
    const target = `this[${literal(field)}]`;
    const absent = absentValue(source, definition);
    const read = `(x = ${property('init', field)}) !== undefined`;
    return absent === undefined || definition.optional
      ? `if (${read}) ${target} = x;`
      : `${target} = ${read} ? x : ${absent};`;
  });
  const Class = source.build<FieldClass>(`class ${base === undefined ? '' : `extends ${source.constant(base)}`} {
    constructor(init = {}) {
      ${base === undefined ? '' : 'super(init);'}
      let x;
      ${assignments.join('\n')}
    }
  }`);
  return Object.defineProperty(Class, 'name', { value: name });
}
