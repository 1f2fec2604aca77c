import type { Instance } from '../instance/state.js';
import { and, Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { expressionFor } from './arguments.js';
import { type PivotLink, pointingAt } from './links.js';
import { resolve } from './resolve.js';
import { pinned } from './slices.js';
import { blankSpec, narrowed, type QuerySpec } from './spec.js';
import { writeSelect } from './write-select.js';

// Queries of a many-to-many relation's pivot table. Their conditions test each row itself and not its key, which a
// pivot may lack. The database then tests a row again that another has changed while a write waited for it.

/** The rows through which the relation reads its models. */
export function readPivots(relation: QuerySpec): QuerySpec {
  const { through, relatedPivotKey } = relation.link as PivotLink;
  const own = resolve({ ...relation, link: undefined, parent: undefined, orders: [] });
  const isNarrowed = [own.fixed, own.joins, own.having].some((part) => part.length > 0);
  if (!isNarrowed && (own.limit ?? own.offset) === undefined) {
    // A row without this key belongs to another relation over the same table, or to none yet.
    return narrowed(ofParent(relation), columnOf(through.source.definition.source, relatedPivotKey).isNotNull());
  }

  const spec = pinned(relation);
  const models = { ...narrowed(spec, through.on), joins: spec.joins.slice(1), orders: [], locks: false as const };
  const isRead = new Condition((writer) => `exists (${writeSelect(writer, models, [() => '1'])})`);
  return narrowed(ofParent(relation), onOwnRow(relation, isRead));
}

/** The rows that make a model attached, whether or not the relation reads that model. */
export function attachedPivots(relation: QuerySpec): QuerySpec {
  const filters = relation.pivotFilters.map(({ condition }) => condition);
  return filters.length === 0 ? ofParent(relation) : narrowed(ofParent(relation), onOwnRow(relation, and(...filters)));
}

/** The parent's soft-deleted rows, where the pivot has such. */
export function trashedPivots(relation: QuerySpec): QuerySpec | undefined {
  const rows = ofParent(relation);
  return rows.definition.declaration.deletedAt && { ...rows, trashed: 'only' };
}

function ofParent({ link, parent, skippedScopes }: QuerySpec): QuerySpec {
  const blank = blankSpec((link as PivotLink).through.source.definition);
  const spec: QuerySpec = { ...blank, skippedScopes, hasScopeOrders: false, trashed: 'never' };
  const keys = Object.entries(pointingAt(parent as Instance, link as PivotLink));
  return narrowed(spec, ...keys.map(([name, value]) => expressionFor(spec, name).eq(value)));
}

/** A condition that was written for the pivot as the table between, in a statement on the pivot itself. */
function onOwnRow({ link }: QuerySpec, { $write }: Condition): Condition {
  const { source } = (link as PivotLink).through;
  return new Condition((writer) => writer.standingFor(source, source.definition.source, () => $write(writer)));
}
