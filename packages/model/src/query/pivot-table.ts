import { type Fields, t } from '@keelson/serialize';
import { describeType } from '@keelson/serialize/extend';
import { snakeCase } from '../declaration/names.js';
import { declareModel } from '../instance/declare-model.js';
import { type Definition, definitionOf } from '../instance/definition.js';
import type { InstanceClass } from '../instance/state.js';
import { keyOf, type PivotKeys } from './links.js';

/** A pivot table that has no model of its own. */
export interface PivotTable<F extends Fields = Fields> {
  readonly table?: string;
  /** Its columns besides the keys. */
  readonly fields?: F;
  /** True keeps `createdAt` and `updatedAt`. */
  readonly timestamps?: boolean;
}

/** A type may contain itself. */
const DEEPEST = 4;
/** A default that is worked out on each use makes a new signature each time. */
const MOST_KEPT = 200;

const pivots = new WeakMap<Definition, Map<string, Definition>>();

/** Laravel's name for the table between two models: `role_user`. */
export function pivotTableName(parent: Definition, related: Definition): string {
  return [parent, related]
    .map(({ declaration }) => snakeCase(declaration.singular))
    .sort()
    .join('_');
}

/** The model of a bare pivot table. A relation method runs on every use, so each is declared once and kept. */
export function pivotDefinition(
  Base: InstanceClass,
  [parent, related]: readonly [Definition, Definition],
  { table, fields = {}, timestamps = false }: PivotTable & { readonly table: string },
  keys: PivotKeys,
): Definition {
  const known = pivots.get(parent) ?? new Map<string, Definition>();
  const kinds = Object.entries(fields).map(([name, type]) => `${name}:${signatureOf(type, DEEPEST)}`);
  const signature = [
    table,
    related.declaration.table,
    related.declaration.options.connection,
    keys.foreign,
    keys.related,
    keys.type?.[0],
    timestamps,
    kinds,
  ].join();
  let pivot = known.get(signature);
  if (pivot === undefined) {
    const typeOf = (owner: Definition): Fields[string] => {
      const { kind } = keyOf(owner).codec.cast;
      return kind === 'int' || kind === 'bigint' || kind === 'uuid' ? t[kind]() : t.string();
    };
    const keyFields = {
      [keys.foreign]: typeOf(parent),
      [keys.related]: typeOf(related),
      ...(keys.type && { [keys.type[0]]: t.string() }),
    };
    const options = {
      primaryKey: Object.keys(keyFields),
      timestamps,
      connection: related.declaration.options.connection,
    };
    pivot = definitionOf(declareModel(Base, table, { ...keyFields, ...fields }, options));
    if (known.size === MOST_KEPT) known.clear();
    pivots.set(parent, known.set(signature, pivot));
  }
  return pivot;
}

/** Equal for types that are declared alike, as far as that shows: a function, such as a rule, cannot be compared. */
function signatureOf(type: Fields[string], depth: number): string {
  const { fields = {}, item, parts, wire, default: fallback, ...traits } = describeType(type);
  const inner = depth === 0 ? [] : [...Object.values(fields), item, wire, ...parts];
  const value = fallback?.isConstant ? fallback.create() : fallback && 'a function';
  return JSON.stringify(
    [traits, value, Object.keys(fields), inner.map((each) => each && signatureOf(each, depth - 1))],
    (_, each) => (typeof each === 'bigint' ? `${each}` : each instanceof Map || each instanceof Set ? [...each] : each),
  );
}
