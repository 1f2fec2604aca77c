import type { Source } from '../instance/definition.js';
import { Condition } from '../sql/condition.js';
import { type Column, columnOf, Expression } from '../sql/expression.js';
import type { Fragment } from '../sql/writer.js';
import type { Scope } from './scopes.js';
import type { Join, QuerySpec } from './spec.js';

/** Kept, because a slice and the query around it must mean the same by a scope's join. */
const spares = new WeakMap<object, Source[]>();

/**
 * The scopes as part of a query, each meaning by a table what it would mean without that query: its own join, or else the
 * first that another scope makes. Where a table is free, a scope leaves its columns usable in the query. `around` are the
 * joins of a query that this one is a slice of.
 */
export function placed(
  scopes: readonly Scope[],
  { definition, joins, groups }: Pick<QuerySpec, 'definition' | 'joins' | 'groups'>,
  around: readonly Join[],
): readonly Scope[] {
  if (scopes.length === 0) return scopes;
  const taken = joins.map(({ source }) => source);
  const first = new Map<Source, Source>();
  const apart = scopes.map((declared) => {
    let scope = declared;
    for (const [place, { source }] of declared.joins.entries()) {
      const spare = spareFor(declared, place, source);
      const isFree =
        source === source.definition.source && !taken.includes(source) && !around.some((join) => join.source === spare);
      if (!isFree) scope = moved(scope, source, spare);
      if (!first.has(source)) first.set(source, isFree ? source : spare);
    }
    taken.push(...scope.joins.map(({ source }) => source));
    return scope;
  });
  return apart.map((each, place) => {
    let scope = each;
    for (const [from, to] of first) {
      if (from !== to && !scopes[place]?.joins.some(({ source }) => source === from)) scope = moved(scope, from, to);
    }
    const own = [definition.source, ...scope.joins.map(({ source }) => source)];
    return named(scope, own, [...first.values()], groups);
  });
}

/** A scope whose raw SQL finds these tables under their names. An order stays the same object as the query's group. */
function named(scope: Scope, own: readonly Source[], others: readonly Source[], groups: readonly Expression[]): Scope {
  const fragment =
    (write: Fragment): Fragment =>
    (writer) =>
      writer.underOwnNames(own, others, write);
  return rewritten(
    scope,
    ({ $write, $equates }) => new Condition(fragment($write), $equates),
    (each) => (each.column !== undefined || each.isAggregate || groups.includes(each) ? each : through(fragment, each)),
  );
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
    return each.column ? columnOf(column(each.column).source, each.column.attribute) : through(fragment, each);
  };
  const joins = scope.joins.map(({ kind, source, on }) => ({
    kind,
    source: source === from ? to : source,
    on: condition(on),
  }));
  return { ...rewritten(scope, condition, expression), joins };
}

function through(
  wrap: (write: Fragment) => Fragment,
  { codec, write, writeSortable, isAggregate }: Expression,
): Expression {
  return new Expression(codec, wrap(write), { writeSortable: wrap(writeSortable), isAggregate });
}

function rewritten(
  scope: Scope,
  condition: (each: Condition) => Condition,
  expression: (each: Expression) => Expression,
): Scope {
  return {
    ...scope,
    conditions: scope.conditions.map(condition),
    extras: scope.extras.map(([name, each]) => [name, expression(each)]),
    orders: scope.orders.map((order) => ({ ...order, expression: expression(order.expression) })),
  };
}
