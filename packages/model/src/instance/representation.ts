import { KeelsonError, type TypeContract } from '@keelson/contracts';
import { type Instance, stateOf } from './state.js';

type Plain = Record<string, unknown>;

const encoders = new WeakMap<object, (model: unknown) => unknown>();

/** The visible attributes in their wire form, with counts and loaded relations. */
export function jsonOf(model: Instance): Plain {
  let encode = encoders.get(model.constructor);
  if (encode === undefined) {
    // Partial, because a model may be unsaved, or read with select().
    encode = (model.constructor as unknown as { partial(): TypeContract }).partial()['~keelson'].encoder();
    encoders.set(model.constructor, encode);
  }
  return withLoaded(model, encode(model) as Plain, (other) => (other.toJSON as () => Plain)());
}

/** The visible attributes as they are in memory, with counts and loaded relations. */
export function mapOf(model: Instance): Plain {
  const map: Plain = {};
  for (const { property, info } of stateOf(model).declaration.attributes) {
    if (!info.hidden && !info.excluded && model[property] !== undefined) map[property] = model[property];
  }
  return withLoaded(model, map, (other) => (other.toMap as () => Plain)());
}

/** What an object type's field of that name holds: a relation is a method on the model, and its value is in `related`. */
export function suppliedField(model: Instance, name: string): unknown {
  const { related, declaration } = stateOf(model);
  if (related !== undefined && Object.hasOwn(related, name)) return related[name];
  if (typeof model[name] !== 'function') return undefined;
  throw new KeelsonError('E_RELATION_NOT_LOADED', `The relation "${name}" of ${declaration.table} was not loaded.`, {
    hint: `add with('${name}') to the query, or call load('${name}').`,
  });
}

function withLoaded(model: Instance, plain: Plain, convert: (other: Instance) => Plain): Plain {
  const { extras = [], related = {} } = stateOf(model);
  const represent = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(convert);
    return typeof value === 'object' && value !== null ? convert(value as Instance) : value;
  };
  for (const name of extras) plain[name] = represent(model[name]);
  for (const name of Object.keys(related)) plain[name] = represent(related[name]);
  return plain;
}
