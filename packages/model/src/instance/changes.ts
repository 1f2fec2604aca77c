import { KeelsonError } from '@keelson/contracts';
import { ListValue, utcText } from '@keelson/database/extend';
import { equalValues } from '@keelson/serialize/extend';
import type { Attribute } from '../declaration/attribute.js';
import type { Declaration } from '../declaration/declaration.js';
import { invalidQuery, kindOf } from '../errors.js';
import { type Instance, stateOf } from './state.js';

/** An attribute's value when the model was last read or saved. Each call gives a copy of its own. */
export function originalValue(model: Instance, attribute: Attribute): unknown {
  const stored = stateOf(model).row[attribute.index];
  return stored === undefined ? undefined : attribute.codec.read(stored);
}

/** Compares with the stored row, which nothing can edit, so an edit inside a value shows too. */
export function hasChanged(model: Instance, attribute: Attribute): boolean {
  const value = model[attribute.property];
  const original = originalValue(model, attribute);
  if (attribute.codec.cast.kind === 'decimal' && typeof value === 'string')
    return attribute.codec.cast.write(value) !== original;
  return value !== original && (!equalValues(value, original) || isReordered(value, original));
}

/** Whether a set in one of two equal values has another order. A map is stored as an object, which keeps none. */
function isReordered(value: unknown, original: unknown): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  if (value instanceof Set && original instanceof Set) {
    const [items, before] = [[...value], [...original]];
    return !equalValues(items, before) || isReordered(items, before);
  }
  if (value instanceof Map && original instanceof Map)
    return [...original].some(([key, part]) => isReordered(value.get(key), part));
  // The stored side leads, as it has no cycles.
  return Object.entries(original ?? {}).some(([key, part]) => isReordered(Reflect.get(value, key), part));
}

export function changedAttributes(model: Instance): Attribute[] {
  return stateOf(model).declaration.attributes.filter((attribute) => hasChanged(model, attribute));
}

/** The stored row, as it is once these values are written. */
export function currentRow(model: Instance, values: Iterable<readonly [Attribute, unknown]>): unknown[] {
  const row = [...stateOf(model).row];
  for (const [attribute, value] of values) {
    const stored = attribute.store(value, row[attribute.index]);
    row[attribute.index] =
      stored instanceof Date ? utcText(stored) : stored instanceof ListValue ? stored.json : stored;
  }
  return row;
}

/** A value that is about to be written, for `adoptStored` to compare with. A date can be edited in place. */
export function asSent(value: unknown): unknown {
  return value instanceof Date ? new Date(value.getTime()) : value;
}

/**
 * Gives a model a value as the table took it, which may have rounded or respelt it. An object stays the caller's own,
 * and so does a value that was assigned while `sent` was on its way.
 */
export function adoptStored(model: Instance, { property, codec }: Attribute, sent: unknown, stored: unknown): void {
  const value = model[property];
  if (
    value === stored ||
    !isSame(value, sent) ||
    (typeof value === 'object' && value !== null && !(value instanceof Date))
  )
    return;
  const read = codec.read(stored);
  if (!isSame(read, value)) model[property] = read;
}

function isSame(one: unknown, other: unknown): boolean {
  return one instanceof Date && other instanceof Date ? one.getTime() === other.getTime() : one === other;
}

/** The given attributes and their values. An undefined value is left out, as a patch leaves it. */
export function assignments(declaration: Declaration, values: unknown, guard: boolean): [Attribute, unknown][] {
  if (typeof values !== 'object' || values === null || Array.isArray(values)) {
    throw invalidQuery(`The attributes for ${declaration.table} must be an object, and are ${kindOf(values)}.`);
  }
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  return given.map(([property, value]) => {
    const attribute = declaration.find(property);
    if (guard && (attribute === undefined || !declaration.fillable.has(attribute))) refuse(declaration, property);
    return [attribute ?? declaration.attribute(property), value];
  });
}

/** Assigns all of the values, or none when one is refused. */
export function assign(model: Instance, values: unknown, guard: boolean): void {
  for (const [{ property }, value] of assignments(stateOf(model).declaration, values, guard)) model[property] = value;
}

function refuse({ table, fillable }: Declaration, property: string): never {
  const allowed = [...fillable].map((attribute) => attribute.property).join(', ') || 'none';
  const message = `${JSON.stringify(property.slice(0, 80))} cannot be mass-assigned on the model of ${table}.`;
  throw new KeelsonError('E_MASS_ASSIGNMENT', message, {
    hint: `its fillable attributes are: ${allowed}. forceFill() and forceCreate() take the others.`,
  });
}
