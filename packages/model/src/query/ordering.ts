import { engineOf } from '../declaration/settings.js';
import { comparedWithPosition } from '../sql/comparison.js';
import { and, type Condition, NEVER, or } from '../sql/condition.js';
import { columnOf, type Expression } from '../sql/expression.js';
import type { Join, Order, QuerySpec } from './spec.js';

/** The stored values of an order in one row. They are never cast: a `Date` would lose the microseconds. */
export type Position = readonly unknown[];

/** What a row of a resolved query is known by, however it is changed: its groups, or the keys of its tables. */
export function keysOf({ definition, joins, groups }: QuerySpec): readonly Expression[] {
  if (groups.length > 0) return groups;
  return [definition.source, ...joins.filter(mayMultiply).map(({ source }) => source)].flatMap((source) =>
    source.definition.declaration.key.map((attribute) => columnOf(source, attribute)),
  );
}

/** A join by the other table's key adds no rows. That key tells none apart, and changes with the foreign key. */
function mayMultiply({ source, on }: Join): boolean {
  const matched = on.$equates.flatMap(([left, right]) =>
    left.source === right.source
      ? []
      : [left, right].filter((each) => each.source === source).map(({ attribute }) => attribute),
  );
  return (
    !source.definition.declaration.key.every((part) => matched.includes(part)) &&
    !matched.some(({ options }) => options.unique)
  );
}

/** Nothing says that a bare pivot has each pair only once, so its fields tell rows apart too. */
export function tieBreakersOf({ groups, joins, link }: QuerySpec): readonly Expression[] {
  const { source, isBare } = link?.through ?? {};
  if (!isBare || source === undefined || groups.length > 0 || !joins.some((join) => join.source === source)) return [];
  const { key, attributes } = source.definition.declaration;
  return attributes
    .filter((each) => !key.includes(each) && each.codec.cast.kind !== 'json')
    .map((attribute) => columnOf(source, attribute));
}

/** What tells the rows of a resolved query apart. */
export function identityOf(spec: QuerySpec): readonly Expression[] {
  return [...keysOf(spec), ...tieBreakersOf(spec)];
}

/** Those of a total order that make a position. A change to a tie-breaker must not move a row past its own position. */
export function positionOrders(spec: QuerySpec): readonly Order[] {
  const tieBreakers = tieBreakersOf(spec);
  return spec.orders.slice(0, spec.orders.findLastIndex(({ expression }) => !tieBreakers.includes(expression)) + 1);
}

/** Whether a change to a row can move it in a total order, which it cannot in one by keys alone. */
export function mayMove(spec: QuerySpec): boolean {
  return positionOrders(spec).length > keysOf(spec).length;
}

/** Ends the order of a resolved query with its identity. */
export function totallyOrdered(spec: QuerySpec): QuerySpec {
  const { orders } = spec;
  const direction = orders.at(-1)?.direction ?? 'asc';
  const missing = identityOf(spec).filter((part) => !orders.some(({ expression }) => expression === part));
  const all = [...orders, ...missing.map((expression) => ({ expression, direction }))];
  return { ...spec, orders: all.map((order) => ({ ...order, nulls: nullsIn(spec, order.expression) })) };
}

export function nullsIn({ joins }: QuerySpec, { codec, column }: Expression): NonNullable<Order['nulls']> {
  const isOuter = joins.some(
    ({ kind, source }) => kind === 'left' && (column === undefined || source === column.source),
  );
  if (codec.nullable || isOuter) return 'last';
  if (column === undefined) return 'unexpected';
  const { declaration } = column.source.definition;
  const { key, createdAt, updatedAt } = declaration;
  // The commonest orders of all must keep their index.
  if (column.attribute === createdAt || column.attribute === updatedAt)
    return engineOf(declaration).dialect.sql.lacks.nullsLast ? 'unexpected' : 'last';
  return key.includes(column.attribute) ? 'none' : 'unexpected';
}

export function reversed(order: Order): Order {
  return { ...order, direction: order.direction === 'asc' ? 'desc' : 'asc' };
}

/** The rows at a position. */
export function at(orders: readonly Order[], position: Position): Condition {
  return and(...position.map((value, place) => tie(orders[place] as Order, value)));
}

/**
 * The rows after a position, as stretches to read in turn. The nulls of the first column are one stretch and its values
 * another, because an index can seek to the start of each, and not to that of both.
 */
export function stretchesAfter(orders: readonly Order[], position: Position, sortsNullsFirst: boolean): Condition[] {
  const endsInNulls = ({ nulls, direction }: Order): boolean =>
    nulls !== 'none' && (direction === 'asc') === (nulls === 'last' || !sortsNullsFirst);
  const after = (place: number): Condition => {
    if (place === position.length) return NEVER;
    const [order, value] = [orders[place] as Order, position[place]];
    const { expression } = order;
    const values = value !== null ? [beyond(order, value)] : endsInNulls(order) ? [] : [expression.isNotNull()];
    const nulls = value !== null && endsInNulls(order) ? [expression.isNull()] : [];
    const tied = place + 1 === position.length ? [] : [tie(order, value).and(after(place + 1))];
    return or(...values, ...nulls, ...tied);
  };

  const [first, value] = [orders[0] as Order, position[0]];
  const { expression } = first;
  if (value === null)
    return [expression.isNull().and(after(1)), ...(endsInNulls(first) ? [] : [expression.isNotNull()])];
  const values =
    position.length === 1 ? beyond(first, value) : beyond(first, value, '=').and(beyond(first, value).or(after(1)));
  return endsInNulls(first) ? [values, expression.isNull()] : [values];
}

function tie({ expression }: Order, value: unknown): Condition {
  return value === null ? expression.isNull() : comparedWithPosition(expression, '=', value);
}

function beyond({ expression, direction }: Order, value: unknown, orEqual: '' | '=' = ''): Condition {
  return comparedWithPosition(expression, `${direction === 'asc' ? '>' : '<'}${orEqual}`, value);
}
