import type { Attribute } from '../declaration/attribute.js';
import { invalidRelation, shown } from '../errors.js';
import type { Definition, Source } from '../instance/definition.js';
import { type Condition, NEVER } from '../sql/condition.js';
import type { Expression } from '../sql/expression.js';

/** How the rows of one model belong to another. All eleven relations are one of these. */
export interface Link {
  readonly related: Definition;
  readonly isMany: boolean;
  /** The parent's attribute whose value the related rows are found by. */
  readonly parentKey: Attribute;
  /** The column, of the related table or of the one between, that holds that value. */
  readonly match: Expression;
  /** What else must hold, such as the name in a type column. */
  readonly conditions: readonly Condition[];
  /** The table between the two. A pivot's row is given to each related model. */
  readonly through?: { readonly source: Source; readonly on: Condition; readonly isPivot: boolean };
  /** For `morphTo`: the parent's attribute that names the model, and the link for each model that it can name. */
  readonly morph?: { readonly type: Attribute; readonly links: readonly Link[] };
}

/** Matches the rows of the parents that have these keys. A key of another type, such as 7n for 7, still matches. */
export function matching({ match }: Link, keys: readonly unknown[]): Condition {
  const { kind } = match.codec.cast;
  const fitted = keys.flatMap((key) => {
    if (key === null) return [];
    if (kind === 'string' || kind === 'uuid') return [String(key)];
    return (kind === 'int' || kind === 'bigint') && !/^-?\d{1,40}$/.test(String(key)) ? [] : [key];
  });
  if (fitted.length === 0) return NEVER;
  return fitted.length === 1 ? match.eq(fitted[0]) : match.in(fitted);
}

/** A key as the attribute holds it, where it comes from a column of another type. */
export function asValueOf({ codec }: Attribute, key: unknown): unknown {
  const { kind } = codec.cast;
  return key !== null && (kind === 'string' || kind === 'int' || kind === 'bigint') ? codec.read(key) : key;
}

/** The link for the model that a type column names. Undefined where it names none. */
export function linkNamedBy({ type, links }: NonNullable<Link['morph']>, name: unknown): Link | undefined {
  if (name === null || name === undefined) return undefined;
  const link = links.find(({ related }) => related.declaration.morphName === name);
  if (link !== undefined) return link;
  const hint = 'add its model to morphTo(), or give that model this name as its morphName option.';
  throw invalidRelation(`${type.codec.label} holds ${shown(name)}, which names none of the relation's models.`, hint);
}
