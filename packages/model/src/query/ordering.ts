import { comparedWithPosition } from '../sql/comparison.js';
import { and, type Condition, NEVER, or } from '../sql/condition.js';
import { columnOf, type Expression } from '../sql/expression.js';
import type { Order, QuerySpec } from './spec.js';

/** The stored values of an order in one row. They are never cast: a `Date` would lose the microseconds. */
export type Position = readonly unknown[];

/** What tells the rows of a resolved query apart: its groups, or the keys of all of its tables. */
export function identityOf({ definition, joins, groups, link }: QuerySpec): readonly Expression[] {
  if (groups.length > 0) return groups;
  return [definition.source, ...joins.map(({ source }) => source)].flatMap((source) => {
    const { key, attributes } = source.definition.declaration;
    // Nothing says that a bare pivot has each pair only once.
    const isBare = source === link?.through?.source && link.through.isBare;
    const rest = isBare ? attributes.filter((each) => !key.includes(each) && each.codec.cast.kind !== 'json') : [];
    return [...key, ...rest].map((attribute) => columnOf(source, attribute));
  });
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
  const { key, createdAt, updatedAt } = column.source.definition.declaration;
  if (column.attribute === createdAt || column.attribute === updatedAt) return 'last';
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
