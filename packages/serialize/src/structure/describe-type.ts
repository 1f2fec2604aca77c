import { type Definition, definitionOf, type Node } from '../types/definition.js';
import type { FieldType } from '../types/field-type.js';
import type { Type } from '../types/inference.js';
import { mapFields, typeFrom } from '../types/object-type.js';
import { t } from '../types/t.js';

/** The builder that made a type. `class` is a class that has, or will have, a converter. */
export type TypeKind = Exclude<Node['kind'], 'lazy' | 'opaque'>;

/** What was declared about a type. */
export interface TypeInfo {
  readonly kind: TypeKind;
  readonly serialName: string | undefined;
  readonly nullable: boolean;
  readonly optional: boolean;
  readonly hidden: boolean;
  readonly outputOnly: boolean;
  readonly excluded: boolean;
  readonly alias: string | undefined;
  /** `create` gives a fresh value each time. `isConstant` is false where the default was a function. */
  readonly default: { create(): unknown; readonly isConstant: boolean } | undefined;
  /** The tightest `max` of a string. */
  readonly maxLength: number | undefined;
  readonly precision: number | undefined;
  readonly scale: number | undefined;
  /** An enum's members, in memory and on the wire. */
  readonly members: readonly { readonly value: string | number; readonly wire: string }[] | undefined;
  readonly fields: Readonly<Record<string, FieldType>> | undefined;
  /** The items of a list or a set, or the values of a map or a record. */
  readonly item: FieldType | undefined;
  /** The types that it is made of, other than fields: items, keys, the places of a tuple and the members of a union. */
  readonly parts: readonly FieldType[];
  /** The type on the wire, where a converter changes what is written. */
  readonly wire: FieldType | undefined;
  readonly annotations: readonly object[];
  readonly description: string | undefined;
}

/** What was declared about a type. It sees through `t.lazy()`, and so calls its function. */
export function describeType(type: Type): TypeInfo {
  const definition = definitionOf(type);
  const { node, rules, serialName, conversion } = behindLazy(definition);
  const { serialize, wire } = definition.conversion ?? conversion ?? {};
  const lengths = rules.filter(({ code }) => code === 'max').map(({ params }) => params.limit as number);
  return {
    kind: node.kind === 'opaque' ? 'class' : (node.kind as TypeKind),
    serialName: definition.serialName ?? serialName,
    nullable: definition.nullable === true || behindLazy(definition).nullable === true,
    optional: definition.optional === true,
    hidden: definition.hidden === true,
    outputOnly: definition.outputOnly === true,
    excluded: definition.excluded === true,
    alias: definition.alias,
    default: definition.default,
    maxLength: node.kind === 'string' && lengths.length > 0 ? Math.min(...lengths) : undefined,
    precision: 'scalar' in node ? node.scalar.precision : undefined,
    scale: 'scalar' in node ? node.scalar.scale : undefined,
    members: node.kind === 'enum' ? node.members : undefined,
    fields: node.kind === 'object' ? mapFields(node.fields, typeFrom) : undefined,
    item: 'item' in node ? typeFrom(node.item) : undefined,
    parts: partsOf(node).map(typeFrom),
    wire: wire === undefined ? serialize && t.json() : typeFrom(wire),
    annotations: definition.annotations,
    description: definition.description,
  };
}

function behindLazy(definition: Definition): Definition {
  return definition.node.kind === 'lazy' ? behindLazy(definition.node.resolve()) : definition;
}

function partsOf(node: Node): readonly Definition[] {
  if (node.kind === 'map') return [node.key, node.item];
  if (node.kind === 'tuple') return node.items;
  if (node.kind === 'union') return node.members;
  if (node.kind === 'tree') return node.args;
  if (node.kind === 'polymorphic') return Array.isArray(node.among) ? node.among : [];
  return 'item' in node ? [node.item] : [];
}
