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
  /** The table between the two. A pivot's row is given to each related model. A bare one has no model of the user's. */
  readonly through?: {
    readonly source: Source;
    readonly on: Condition;
    readonly isPivot: boolean;
    readonly isBare: boolean;
  };
  /** For `morphTo`: the parent's attribute that names the model, and the link for each model that it can name. */
  readonly morph?: { readonly type: Attribute; readonly links: readonly Link[] };
}

/** Matches the rows of the parents that have these keys. */
export function matching(link: Link, keys: readonly unknown[]): Condition {
  const fitted = keys.map((key) => fittedKey(link, key)).filter((key) => key !== undefined);
  if (fitted.length === 0) return NEVER;
  return fitted.length === 1 ? link.match.eq(fitted[0]) : link.match.in(fitted);
}

/** A parent's key as the matched column takes it, so that 7n finds 7. Undefined where no row could have it. */
export function fittedKey({ match }: Link, key: unknown): unknown {
  const { kind } = match.codec.cast;
  if (key === null) return undefined;
  if (kind === 'string' || kind === 'uuid') return String(key);
  const isInteger = kind === 'int' || kind === 'bigint';
  return isInteger && !Number.isSafeInteger(key) && !/^-?\d{1,40}$/.test(String(key)) ? undefined : key;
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
