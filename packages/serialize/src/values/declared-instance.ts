import type { Definition, ObjectNode } from '../types/definition.js';
import { constructionOf } from './construction.js';
import type { PlainObject } from './plain-object.js';

/** The declaration of a value's class, if it has one. */
export function declarationOf(value: object): ObjectNode | undefined {
  const Class = Object.getPrototypeOf(value)?.constructor as { readonly '~def'?: Definition } | undefined;
  return Class?.['~def']?.node as ObjectNode | undefined;
}

/** The declared fields of an instance that have a value, as a plain object. */
export function fieldValues(node: ObjectNode, instance: object): PlainObject {
  const values: PlainObject = {};
  for (const name of Object.keys(node.fields)) {
    const value = (instance as PlainObject)[name];
    if (value !== undefined) values[name] = value;
  }
  return values;
}

export function instantiate(node: ObjectNode, values: PlainObject): object {
  const { instances } = node;
  if (instances === undefined) return values;
  if (instances.create !== undefined) return instances.create(values as never);
  return constructionOf(node).build(values);
}
