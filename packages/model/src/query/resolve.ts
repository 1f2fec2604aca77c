import type { Source } from '../instance/definition.js';
import { requiredValue } from '../instance/state.js';
import type { Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { matching } from './link.js';
import { bracketed, type QuerySpec } from './spec.js';

/** Folds the user's conditions, the relation, soft deletes and global scopes into `fixed` and `joins`. Safe to repeat. */
export function resolve(spec: QuerySpec): QuerySpec {
  const { definition, link, parent, skippedScopes } = spec;
  let { joins, orders, extras, eager } = spec;
  const fixed = [...spec.fixed, ...bracketed(spec), ...trashCondition(definition.source, spec.trashed)];

  if (link !== undefined) {
    const { through } = link;
    if (parent !== undefined) fixed.unshift(matching(link, [requiredValue(parent, link.parentKey)]));
    fixed.push(...link.conditions.filter((condition) => !fixed.includes(condition)));
    if (through !== undefined && !joins.some(({ on }) => on === through.on)) {
      joins = [{ kind: 'inner', source: through.source, on: through.on }, ...joins];
      fixed.push(...trashCondition(through.source, 'without'));
    }
  }

  for (const { scopes } of skippedScopes === 'all' ? [] : definition.lineage) {
    for (const [name, scopeOf] of scopes) {
      if (skippedScopes.includes(name)) continue;
      const scope = scopeOf();
      fixed.push(...scope.fixed, ...bracketed(scope));
      joins = [...joins, ...scope.joins];
      orders = [...orders, ...scope.orders];
      extras = [...extras, ...scope.extras];
      eager = new Map([...scope.eager, ...eager]);
    }
  }
  return {
    ...spec,
    where: [],
    fixed,
    joins,
    orders,
    extras,
    eager,
    parent: undefined,
    trashed: 'with',
    skippedScopes: 'all',
  };
}

function trashCondition(source: Source, trashed: QuerySpec['trashed']): Condition[] {
  const { deletedAt } = source.definition.declaration;
  if (deletedAt === undefined || trashed === 'with') return [];
  return [trashed === 'only' ? columnOf(source, deletedAt).isNotNull() : columnOf(source, deletedAt).isNull()];
}
