import type { Source } from '../instance/definition.js';
import { requiredValue } from '../instance/state.js';
import type { Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { matching } from './link.js';
import { totallyOrdered } from './ordering.js';
import { placed } from './scope-joins.js';
import { type Scope, scopeConditions, scopesOf } from './scopes.js';
import { conditionsOf, type EagerLoads, type Join, type Order, type QuerySpec } from './spec.js';

/**
 * Folds the user's conditions, the relation, soft deletes and global scopes into `fixed` and `joins`. An order is
 * completed so that no rows tie: every way of reading and writing then means the same rows. `around` are the joins of
 * the query that this one is a slice of.
 */
export function resolve(spec: QuerySpec, around: readonly Join[] = []): QuerySpec {
  if (spec.isResolved) return spec;
  const { definition, groups, link, parent } = spec;
  const through = link?.through;
  const own: readonly Join[] = through
    ? [{ kind: 'inner', source: through.source, on: through.on }, ...spec.joins]
    : spec.joins;
  const scopes = placed(scopesOf(definition, spec.skippedScopes), { definition, groups, joins: own }, around);
  const merged = scopes.length === 0 ? spec : mergedWith(spec, scopes);
  const fixed = [...spec.fixed, ...conditionsOf(spec), ...trashCondition(definition.source, merged.trashed)];

  if (link !== undefined) {
    if (parent !== undefined) fixed.unshift(matching(link, [requiredValue(parent, link.parentKey)]));
    fixed.push(...link.conditions);
    if (through !== undefined) {
      fixed.push(...trashCondition(through.source, 'without'), ...scopeConditions(through.source, spec.skippedScopes));
    }
  }
  for (const { conditions } of scopes) fixed.push(...conditions);

  const resolved: QuerySpec = {
    ...spec,
    ...merged,
    where: [],
    fixed,
    joins: scopes.length === 0 ? own : [...own, ...scopes.flatMap(({ joins }) => joins)],
    limit: limitOf(spec),
    parent: undefined,
    isResolved: true,
  };
  return resolved.orders.length > 0 ? totallyOrdered(resolved) : resolved;
}

/** A relation to one model that has an order means the first in that order, as "the latest" does. */
export function limitOf({ link, orders, limit }: QuerySpec): number | undefined {
  return link?.isMany === false && orders.length > 0 ? Math.min(limit ?? 1, 1) : limit;
}

export function trashCondition(source: Source, trashed: QuerySpec['trashed']): Condition[] {
  const { deletedAt } = source.definition.declaration;
  if (deletedAt === undefined || trashed === 'with') return [];
  return [trashed === 'only' ? columnOf(source, deletedAt).isNotNull() : columnOf(source, deletedAt).isNull()];
}

/** Where two of them say the same thing, the query wins, and then the later scope. */
function mergedWith(spec: QuerySpec, scopes: readonly Scope[]): Omit<Scope, 'identity' | 'conditions' | 'joins'> {
  const { groups, hasScopeOrders } = spec;
  const all = [...scopes, spec];
  const scopeOrders = scopes
    .reduce<readonly Order[]>((before, scope) => [...(scope.hasScopeOrders ? before : []), ...scope.orders], [])
    .filter(({ expression }) => hasScopeOrders && (groups.length === 0 || groups.includes(expression)));
  return {
    trashed: all.findLast(({ trashed }) => trashed !== 'without')?.trashed ?? 'without',
    orders: [...spec.orders, ...scopeOrders],
    hasScopeOrders,
    extras: [...new Map([...spec.extras, ...all.flatMap(({ extras }) => extras)])],
    eager: all.map(({ eager }) => eager).reduce(overlaid),
  };
}

/** The loads of both. A relation that `over` names is as it says, and one that it only passes through as `under` does. */
function overlaid(under: EagerLoads, over: EagerLoads): EagerLoads {
  if (under.size === 0) return over;
  const loads = new Map(under);
  for (const [name, specs] of over) {
    const merged = specs.map((spec, place) => {
      const other = under.get(name)?.[place];
      return other && spec.isPassedThrough ? { ...other, eager: overlaid(other.eager, spec.eager) } : spec;
    });
    loads.set(name, merged);
  }
  return loads;
}
