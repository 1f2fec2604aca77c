import type { Attribute } from '../declaration/attribute.js';
import type { Definition, Source } from '../instance/definition.js';
import type { Instance } from '../instance/state.js';
import { and, type Condition, or } from '../sql/condition.js';
import type { Expression } from '../sql/expression.js';
import type { Link } from './link.js';

export interface Join {
  readonly kind: 'inner' | 'left';
  readonly source: Source;
  readonly on: Condition;
}

export interface Order {
  readonly expression: Expression;
  readonly direction: 'asc' | 'desc';
  /** Set by `resolve`. `unexpected` leaves them where the database puts them, so that any index gives the order. */
  readonly nulls?: 'last' | 'unexpected' | 'none';
}

/** A condition on a pivot's row. Where it asks for one value, new rows get that. */
export interface PivotFilter {
  readonly condition: Condition;
  readonly stamp?: readonly [property: string, value: unknown] | undefined;
  /** The query's other conditions at the time, which tells whether any has been added since. */
  readonly follows?: QuerySpec['where'];
}

/** The relations to load, by name. A `morphTo` has one query for each of its models, and any other relation one. */
export type EagerLoads = ReadonlyMap<string, readonly QuerySpec[]>;

/** All that a query says, as plain data that is never changed. */
export interface QuerySpec {
  readonly definition: Definition;
  /** Alternatives, each a list of conditions that must all hold, as AND binds tighter than OR. */
  readonly where: readonly (readonly Condition[])[];
  /** What holds whatever `orWhere` adds: a relation's key, a scope or a cursor. */
  readonly fixed: readonly Condition[];
  readonly joins: readonly Join[];
  readonly selected: readonly Attribute[];
  /** Values that become properties of each model. */
  readonly extras: readonly (readonly [name: string, expression: Expression])[];
  readonly groups: readonly Expression[];
  readonly having: readonly Condition[];
  readonly orders: readonly Order[];
  /** False after `reorder`, which also lifts the orders of global scopes. */
  readonly hasScopeOrders: boolean;
  readonly limit: number | undefined;
  readonly offset: number | undefined;
  /** `write` is the lock of a statement that picks rows to write. */
  readonly locks: false | 'update' | 'write';
  /** A global scope can change `without`, and not `never`. */
  readonly trashed: 'without' | 'never' | 'with' | 'only';
  readonly skippedScopes: readonly string[] | 'all';
  readonly eager: EagerLoads;
  readonly remember: number | undefined;
  readonly link: Link | undefined;
  /** The model whose relation this is. Without one, the link is matched by whoever runs the query. */
  readonly parent: Instance | undefined;
  /** What it means to be attached. They hold besides `where`. */
  readonly pivotFilters: readonly PivotFilter[];
  /** The relation as it was declared, where that is a slice among whose rows this query chooses. */
  readonly slice: QuerySpec | undefined;
  /** A relation that is loaded only because a path goes on from it. */
  readonly isPassedThrough: boolean;
  readonly isResolved: boolean;
}

const NONE: readonly never[] = [];
const NO_LOADS: EagerLoads = new Map();

export function blankSpec(definition: Definition): QuerySpec {
  return {
    definition,
    where: NONE,
    fixed: NONE,
    joins: NONE,
    selected: definition.declaration.attributes,
    extras: NONE,
    groups: NONE,
    having: NONE,
    orders: NONE,
    hasScopeOrders: true,
    limit: undefined,
    offset: undefined,
    locks: false,
    trashed: 'without',
    skippedScopes: NONE,
    eager: NO_LOADS,
    remember: undefined,
    link: undefined,
    parent: undefined,
    pivotFilters: NONE,
    slice: undefined,
    isPassedThrough: false,
    isResolved: false,
  };
}

/** Sees every row of the table, whatever the model's scopes hide. */
export function unscopedSpec(definition: Definition): QuerySpec {
  return { ...blankSpec(definition), trashed: 'with', skippedScopes: 'all' };
}

export function narrowed(spec: QuerySpec, ...conditions: Condition[]): QuerySpec {
  return { ...spec, fixed: [...spec.fixed, ...conditions] };
}

export function isSliced({ limit, offset }: QuerySpec): boolean {
  return limit !== undefined || Boolean(offset);
}

export function unsliced(spec: QuerySpec): QuerySpec {
  return { ...spec, limit: undefined, offset: undefined };
}

/** The alternatives as one condition, in brackets. */
export function bracketed({ where }: QuerySpec): Condition[] {
  return where.length === 0 ? [] : [or(...where.map((conditions) => and(...conditions)))];
}

/** All of the user's conditions, each safe to put beside others. */
export function conditionsOf(spec: QuerySpec): Condition[] {
  return [...spec.pivotFilters.map(({ condition }) => condition), ...bracketed(spec)];
}

const isEmpty = (list: readonly unknown[]): boolean => list.length === 0;
const isAbsent = (value: unknown): boolean => value === undefined;
const any = (): boolean => true;

/** For each part, whether it leaves a query asking for all the rows as they are. */
const IS_PLAIN: { readonly [Part in keyof QuerySpec]: (value: QuerySpec[Part], spec: QuerySpec) => boolean } = {
  definition: any,
  where: isEmpty,
  fixed: isEmpty,
  joins: isEmpty,
  selected: (selected, { definition }) => selected === definition.declaration.attributes,
  extras: isEmpty,
  groups: isEmpty,
  having: isEmpty,
  orders: any,
  hasScopeOrders: any,
  limit: isAbsent,
  offset: isAbsent,
  locks: (locks) => !locks,
  trashed: any,
  skippedScopes: any,
  eager: ({ size }) => size === 0,
  remember: isAbsent,
  link: any,
  parent: any,
  pivotFilters: isEmpty,
  slice: isAbsent,
  isPassedThrough: any,
  isResolved: any,
};
const DECIDING = (Object.keys(IS_PLAIN) as (keyof QuerySpec)[]).filter((part) => IS_PLAIN[part] !== any);

/** Whether it asks for all the rows as they are, in whatever order. */
export function isUnconstrained(spec: QuerySpec): boolean {
  return DECIDING.every((part) => IS_PLAIN[part](spec[part] as never, spec));
}
