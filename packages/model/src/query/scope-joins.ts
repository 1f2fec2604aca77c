import type { Source } from '../instance/definition.js';
import { Condition } from '../sql/condition.js';
import { type Column, columnOf, Expression } from '../sql/expression.js';
import type { Fragment } from '../sql/writer.js';
import type { Scope } from './scopes.js';
import type { Join } from './spec.js';

/** Kept, because a slice and the query around it must mean the same by a scope's join. */
const spares = new WeakMap<object, Source[]>();

/**
 * A scope whose joins are apart from those that are `taken`. Where a table is free, the scope leaves its columns usable
 * in the query. `around` are the joins of a query that this one is a slice of.
 */
export function apartFrom(scope: Scope, taken: readonly Join[], around: readonly Join[]): Scope {
  let result = scope;
  for (const [place, { source }] of scope.joins.entries()) {
    const spare = spareFor(scope, place, source);
    const isFree =
      source === source.definition.source &&
      !taken.some((join) => join.source === source) &&
      !around.some((join) => join.source === spare);
    if (!isFree) result = moved(result, source, spare);
  }
  return result;
}

function spareFor({ identity }: Scope, place: number, { definition }: Source): Source {
  const sources = spares.get(identity) ?? [];
  if (sources[place]?.definition !== definition) sources[place] = { definition };
  spares.set(identity, sources);
  return sources[place] as Source;
}

function moved(scope: Scope, from: Source, to: Source): Scope {
  const fragment =
    (write: Fragment): Fragment =>
    (writer) =>
      writer.standingFor(from, to, () => write(writer));
  const column = (each: Column): Column => (each.source === from ? { ...each, source: to } : each);
  const condition = ({ $write, $equates }: Condition): Condition =>
    new Condition(
      fragment($write),
      $equates.map(([left, right]) => [column(left), column(right)]),
    );
  const expression = (each: Expression): Expression => {
    if (each.column !== undefined) return columnOf(column(each.column).source, each.column.attribute);
    const { codec, write, writeSortable, isAggregate } = each;
    return new Expression(codec, fragment(write), { writeSortable: fragment(writeSortable), isAggregate });
  };
  return {
    ...scope,
    conditions: scope.conditions.map(condition),
    joins: scope.joins.map(({ kind, source, on }) => ({
      kind,
      source: source === from ? to : source,
      on: condition(on),
    })),
    extras: scope.extras.map(([name, each]) => [name, expression(each)]),
    orders: scope.orders.map((order) => ({ ...order, expression: expression(order.expression) })),
  };
}
