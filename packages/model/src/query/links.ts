import type { Attribute } from '../declaration/attribute.js';
import { invalidRelation } from '../errors.js';
import type { Definition } from '../instance/definition.js';
import { type Instance, missingKey, requiredValue, stateOf } from '../instance/state.js';
import { columnOf } from '../sql/expression.js';
import { asValueOf, type Link } from './link.js';

/** A value that a relation gives to each row that it creates, besides the parent's key. */
export type Stamp = readonly [attribute: Attribute, value: string];

/** A link whose rows, in the related table or the pivot, point at the parent. */
export interface OwningLink extends Link {
  readonly foreignKey: Attribute;
  readonly stamps: readonly Stamp[];
}

export interface PivotLink extends OwningLink {
  readonly through: NonNullable<Link['through']>;
  readonly relatedPivotKey: Attribute;
  readonly relatedKey: Attribute;
}

export interface PivotKeys {
  readonly foreign: string;
  readonly related: string;
  /** For a polymorphic pivot: its type attribute, and the model that it must name. */
  readonly type?: readonly [property: string, named: Definition];
}

export interface ThroughKeys {
  /** On the model between, pointing at this one. */
  readonly firstKey?: string | undefined;
  /** On the related model, pointing at the one between. */
  readonly secondKey?: string | undefined;
  readonly localKey?: string | undefined;
  readonly secondLocalKey?: string | undefined;
}

/** Laravel's name for a key that points at a model: `blogPostId` for `blog_posts` with the key `id`. */
export function foreignKeyName(definition: Definition): string {
  const { singular } = definition.declaration;
  const { property } = keyOf(definition);
  return property.startsWith(singular) ? property : singular + property.replace(/^./, (letter) => letter.toUpperCase());
}

export function keyOf({ declaration }: Definition, name?: string): Attribute {
  return name === undefined ? declaration.singleKey('A relation') : declaration.attribute(name);
}

export function childLink(
  parent: Definition,
  related: Definition,
  isMany: boolean,
  foreign?: string,
  local?: string,
): OwningLink {
  const foreignKey = related.declaration.attribute(foreign ?? foreignKeyName(parent));
  const match = columnOf(related.source, foreignKey);
  return { related, isMany, parentKey: keyOf(parent, local), match, conditions: [], foreignKey, stamps: [] };
}

export function morphChildLink(parent: Definition, related: Definition, isMany: boolean, name: string): OwningLink {
  const type = related.declaration.attribute(`${name}Type`);
  const { morphName } = parent.declaration;
  const conditions = [columnOf(related.source, type).eq(morphName)];
  return { ...childLink(parent, related, isMany, `${name}Id`), conditions, stamps: [[type, morphName]] };
}

export function ownerLink(
  parent: Definition,
  related: Definition,
  foreign?: string,
  owner?: string,
): Link & { readonly ownerKey: Attribute } {
  const ownerKey = keyOf(related, owner);
  const parentKey = parent.declaration.attribute(foreign ?? foreignKeyName(related));
  return { related, isMany: false, parentKey, match: columnOf(related.source, ownerKey), conditions: [], ownerKey };
}

export function morphOwners(
  parent: Definition,
  name: string,
  owners: readonly Definition[],
): NonNullable<Link['morph']> {
  if (owners.length === 0) throw invalidRelation(`morphTo('${name}') needs the list of models that it can point at.`);
  return {
    type: parent.declaration.attribute(`${name}Type`),
    links: owners.map((owner) => ownerLink(parent, owner, `${name}Id`)),
  };
}

export function throughLink(
  parent: Definition,
  related: Definition,
  middle: Definition,
  isMany: boolean,
  keys: ThroughKeys,
): Link {
  const { between: source, declaration } = middle;
  const secondKey = related.declaration.attribute(keys.secondKey ?? foreignKeyName(middle));
  const on = columnOf(source, keyOf(middle, keys.secondLocalKey)).eq(columnOf(related.source, secondKey));
  const match = columnOf(source, declaration.attribute(keys.firstKey ?? foreignKeyName(parent)));
  return {
    related,
    isMany,
    parentKey: keyOf(parent, keys.localKey),
    match,
    conditions: [],
    through: { source, on, isPivot: false, isBare: false },
  };
}

export function pivotLink(
  parent: Definition,
  related: Definition,
  pivot: Definition,
  keys: PivotKeys,
  isBare: boolean,
): PivotLink {
  const { between: source, declaration } = pivot;
  if (keys.foreign === keys.related) {
    throw invalidRelation(`Both keys of the pivot ${declaration.table} are "${keys.foreign}".`, 'name the two keys.');
  }
  if ('pivot' in related.blank || related.declaration.find('pivot')) {
    throw invalidRelation(
      `${related.Class.name} has a member named "pivot", where this relation puts the pivot's row.`,
    );
  }
  const foreignKey = declaration.attribute(keys.foreign);
  const relatedPivotKey = declaration.attribute(keys.related);
  const relatedKey = keyOf(related);
  const stamps: Stamp[] = keys.type ? [[declaration.attribute(keys.type[0]), keys.type[1].declaration.morphName]] : [];
  return {
    related,
    isMany: true,
    parentKey: keyOf(parent),
    match: columnOf(source, foreignKey),
    conditions: stamps.map(([attribute, value]) => columnOf(source, attribute).eq(value)),
    through: {
      source,
      on: columnOf(source, relatedPivotKey).eq(columnOf(related.source, relatedKey)),
      isPivot: true,
      isBare,
    },
    foreignKey,
    stamps,
    relatedPivotKey,
    relatedKey,
  };
}

/** The attributes by which a row belongs to the parent. */
export function pointingAt(parent: Instance, { parentKey, foreignKey, stamps }: OwningLink): Record<string, unknown> {
  const key = requiredValue(parent, parentKey);
  if (key === null) throw missingKey(parentKey, stateOf(parent).exists);
  const named = stamps.map(([{ property }, value]) => [property, value]);
  return { ...Object.fromEntries(named), [foreignKey.property]: asValueOf(foreignKey, key) };
}
