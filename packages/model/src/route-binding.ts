import { isKeelsonError, type RouteBinding } from '@keelson/contracts';
import type { Attribute } from './declaration/attribute.js';
import { camelCase, plural } from './declaration/names.js';
import { invalidRelation } from './errors.js';
import { type Definition, definitionOfModel } from './instance/definition.js';
import { type Instance, StateHolder } from './instance/state.js';
import { blankSpec, narrowed, type QuerySpec } from './query/spec.js';
import { findByUnique, firstOf } from './reading/find.js';
import { columnOf } from './sql/expression.js';

export function routeKeyOf({ declaration }: Definition, field: string | undefined): Attribute {
  return field === undefined
    ? (declaration.routeKey ?? declaration.singleKey('Route binding'))
    : declaration.attribute(field);
}

/** The record that a path parameter names. Text that could not be a key names none. */
export async function resolveBinding(
  definition: Definition,
  text: string,
  binding: RouteBinding,
): Promise<Instance | undefined> {
  const scoped = StateHolder.$stateOf(binding.parent) && scopedTo(binding.parent as Instance, binding.parameter);
  const attribute = scoped ? keyIn(scoped, definition, binding) : routeKeyOf(definition, binding.field);
  const { key } = definition.declaration;
  try {
    // A field's rules are for new values. A row from before a rule must still be found.
    const value = attribute.info.kind === 'string' ? text : attribute.type['~keelson'].decoder({ mode: 'text' })(text);
    if (!scoped && (attribute.options.unique || (key.length === 1 && key[0] === attribute)))
      return (await findByUnique(definition, attribute, value)) ?? undefined;
    const spec = scoped ?? blankSpec(definition);
    return (await firstOf(narrowed(spec, columnOf(spec.definition.source, attribute).eq(value)))) ?? undefined;
  } catch (error) {
    if (isKeelsonError(error, 'E_VALIDATION') || isKeelsonError(error, 'E_INVALID_VALUE')) return undefined;
    throw error;
  }
}

/** Throws what every request would: for a field that the model lacks, or a parent with no relation to it. */
export function checkBinding(definition: Definition, binding: RouteBinding, parent: Definition | undefined): void {
  routeKeyOf(definition, binding.field);
  if (parent === undefined) return;
  let spec: QuerySpec;
  try {
    spec = scopedTo(parent.blank, binding.parameter);
  } catch (error) {
    // A relation that reads its record's attributes can only be tried on a real one.
    if (relationFor(parent.blank, binding.parameter) === undefined) throw error;
    return;
  }
  keyIn(spec, definition, binding);
}

function keyIn(spec: QuerySpec, definition: Definition, binding: RouteBinding): Attribute {
  const { table } = definition.declaration;
  if (spec.definition.declaration.table !== table) {
    throw invalidRelation(`The relation for {${binding.parameter}} does not lead to ${table}.`);
  }
  return routeKeyOf(spec.definition, binding.field ?? routeKeyOf(definition, undefined).property);
}

/** `{comment}` is looked for in the parent's `comments()`, or else its `comment()`. */
function relationFor(parent: Instance, parameter: string): (() => { $spec?: QuerySpec }) | undefined {
  const names = [plural(camelCase(parameter)), camelCase(parameter)];
  return names.map((name) => parent[name]).find((member) => typeof member === 'function') as never;
}

function scopedTo(parent: Instance, parameter: string): QuerySpec {
  const spec = relationFor(parent, parameter)?.call(parent)?.$spec;
  if (spec?.link !== undefined) return spec;
  const hint = `add the relation ${plural(camelCase(parameter))}(), or call withoutScopedBindings() on the route.`;
  throw invalidRelation(
    `${definitionOfModel(parent).Class.name} has no relation in which to look for {${parameter}}.`,
    hint,
  );
}
