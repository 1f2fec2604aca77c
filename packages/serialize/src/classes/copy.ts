import { KeelsonError } from '@keelson/contracts';
import { SerializeEngine } from '../engine/serialize-engine.js';
import { definitionOf, invalidType, type ObjectNode } from '../types/definition.js';
import type { Infer, Type } from '../types/inference.js';
import { declarationOf, fieldValues, instantiate } from '../values/declared-instance.js';
import type { PlainObject } from '../values/plain-object.js';

/** A new value with some fields changed, for any serializable class. Fields that stay are shared, not cloned. */
export function copy<X extends Type>(
  type: X,
  value: Infer<X>,
  changes: Partial<Infer<X>> = {},
  engine: SerializeEngine = SerializeEngine.default,
): Infer<X> {
  const { registry } = engine['~compilers'].environment;
  const { node, serialName } = registry.settle(definitionOf(type));
  if (node.kind === 'object') {
    // An instance of a subclass stays one, with all of its fields.
    const declaration = (node.instances && declarationOf(value as object)) ?? node;
    return withChanges(declaration, value as object, changes) as Infer<X>;
  }
  const converter = node.kind === 'opaque' ? registry.converterFor(node.Class) : undefined;
  if (converter?.copy !== undefined) return converter.copy(value, changes, engine) as Infer<X>;
  throw invalidType(
    `${serialName ?? `t.${node.kind}()`} has no fields to change.`,
    'give its converter a copy() method.',
  );
}

/** An undefined change leaves a field alone, unless it is optional: then it removes it. */
export function withChanges(node: ObjectNode, value: object, changes: object): object {
  const values = fieldValues(node, value);
  for (const [name, change] of Object.entries(changes as PlainObject)) {
    if (!Object.hasOwn(node.fields, name)) {
      const known = Object.keys(node.fields).join(', ');
      throw new KeelsonError('E_UNKNOWN_FIELD', `There is no field "${name}" to change. The fields are: ${known}.`);
    }
    if (change !== undefined) values[name] = change;
    else if (node.fields[name]?.optional) delete values[name];
  }
  return instantiate(node, values);
}
