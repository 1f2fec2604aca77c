import type { Definition, Source } from '../instance/definition.js';
import { requiredValue } from '../instance/state.js';
import { and, Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import type { Fragment } from '../sql/writer.js';
import { matching } from './link.js';
import { totallyOrdered } from './ordering.js';
import { blankSpec, bracketed, narrowed, type QuerySpec } from './spec.js';
import { writeSelect } from './write-select.js';

/**
 * Folds the user's conditions, the relation, soft deletes and global scopes into `fixed` and `joins`. An order is
 * completed so that no rows tie: every way of reading and writing then means the same rows.
 */
export function resolve(spec: QuerySpec): QuerySpec {
  if (spec.isResolved) return spec;
  const { definition, link, parent, groups } = spec;
  let { joins, orders, extras, eager } = spec;
  const scopes = scopesOf(definition, spec.skippedScopes);
  const trashed = [spec, ...scopes.toReversed()].find((each) => each.trashed !== 'without')?.trashed ?? 'without';
  const fixed = [...spec.fixed, ...bracketed(spec), ...trashCondition(definition.source, trashed)];

  if (link !== undefined) {
    const { through } = link;
    if (parent !== undefined) fixed.unshift(matching(link, [requiredValue(parent, link.parentKey)]));
    fixed.push(...link.conditions);
    if (through !== undefined) {
      joins = [{ kind: 'inner', source: through.source, on: through.on }, ...joins];
      fixed.push(...trashCondition(through.source, 'without'), ...scopeConditions(through.source, spec.skippedScopes));
    }
  }

  for (const scope of scopes) {
    fixed.push(...scope.fixed, ...bracketed(scope));
    joins = [...joins, ...scope.joins];
    const applies = ({ expression }: (typeof orders)[number]): boolean =>
      groups.length === 0 || groups.includes(expression);
    if (spec.hasScopeOrders) orders = [...orders, ...scope.orders.filter(applies)];
    extras = [...extras, ...scope.extras];
    eager = new Map([...scope.eager, ...eager]);
  }
  const resolved: QuerySpec = {
    ...spec,
    where: [],
    fixed,
    joins,
    orders,
    limit: limitOf(spec),
    extras,
    eager,
    parent: undefined,
    isResolved: true,
  };
  return orders.length > 0 ? totallyOrdered(resolved) : resolved;
}

/** A relation to one model that has an order means the first in that order, as "the latest" does. */
export function limitOf({ link, orders, limit }: QuerySpec): number | undefined {
  return link?.isMany === false && orders.length > 0 ? Math.min(limit ?? 1, 1) : limit;
}

/** What a model's global scopes ask of one appearance of its table. */
export function scopeConditions(source: Source, skipped: QuerySpec['skippedScopes']): Condition[] {
  const { definition } = source;
  return scopesOf(definition, skipped).map((scope) => {
    const own: Fragment = (writer) =>
      writer.standingFor(definition.source, source, () => and(...scope.fixed, ...bracketed(scope)).$write(writer));
    return new Condition((writer) =>
      scope.joins.length > 0 || writer.hasUsersSql(own) ? holdsFor(source, scope).$write(writer) : own(writer),
    );
  });
}

/** A subquery for the same row, in which a scope can join, and its own SQL meets no other table's columns. */
function holdsFor(source: Source, scope: QuerySpec): Condition {
  const { definition } = source;
  return new Condition((writer) => {
    const same = definition.declaration.key.map((attribute) => {
      const outer = writer.column(source, attribute);
      return new Condition((inner) => `${inner.column(definition.source, attribute)} = ${outer}`);
    });
    const row = narrowed(
      { ...blankSpec(definition), joins: scope.joins },
      ...same,
      ...scope.fixed,
      ...bracketed(scope),
    );
    return `exists (${writeSelect(writer, row, [() => '1'])})`;
  });
}

/** The same for the row that a statement has locked, whose latest values no subquery of its table would see. */
export function ownScopeConditions(definition: Definition): Condition[] {
  return scopesOf(definition, []).map((scope) =>
    scope.joins.length > 0 ? holdsFor(definition.source, scope) : and(...scope.fixed, ...bracketed(scope)),
  );
}

export function trashCondition(source: Source, trashed: QuerySpec['trashed']): Condition[] {
  const { deletedAt } = source.definition.declaration;
  if (deletedAt === undefined || trashed === 'with') return [];
  return [trashed === 'only' ? columnOf(source, deletedAt).isNotNull() : columnOf(source, deletedAt).isNull()];
}

function scopesOf(definition: Definition, skipped: QuerySpec['skippedScopes']): QuerySpec[] {
  const found: QuerySpec[] = [];
  for (const { scopes } of skipped === 'all' ? [] : definition.lineage) {
    for (const [name, scopeOf] of scopes) if (!skipped.includes(name)) found.push(scopeOf(definition));
  }
  return found;
}
