import { engineOf } from '../declaration/settings.js';
import type { Instance } from '../instance/state.js';
import { at, mayMove, type Position, positionOrders, reversed, stretchesAfter } from '../query/ordering.js';
import { narrowed, type QuerySpec } from '../query/spec.js';
import { writeSelects } from '../query/write-select.js';
import { positionOf } from '../sql/comparison.js';
import { type Condition, or } from '../sql/condition.js';
import { fetchModels } from './fetch.js';
import { packStored } from './stored-json.js';

export interface Stretch {
  readonly models: Instance[];
  readonly positions: Position[];
  readonly hasMore: boolean;
}

/**
 * The next `size` models of a totally ordered query. Rows with the same keys, as a pivot without a key can have, are
 * never split, since no position lies between them: the page is then longer.
 */
export async function fetchAfter(spec: QuerySpec, position: Position | undefined, size: number): Promise<Stretch> {
  const { orders, groups, definition } = spec;
  const values = positionOrders(spec).map(({ expression }) => positionOf(expression));
  const where = (condition: Condition): QuerySpec => ({
    ...(groups.length > 0 ? { ...spec, having: [...spec.having, condition] } : narrowed(spec, condition)),
    offset: undefined,
  });
  const { sortsNullsFirst } = engineOf(definition.declaration).dialect.sql;
  const parts = position === undefined ? [spec] : stretchesAfter(orders, position, sortsNullsFirst).map(where);

  if (spec.locks && mayMove(spec)) {
    // A row that is changed while its lock is awaited keeps its old place with its new values, so the page's end is read first.
    const { positions, hasMore } = await fetchAfter({ ...spec, locks: false }, position, size);
    const end = positions.at(-1);
    if (end === undefined) return { models: [], positions, hasMore };
    const isAfter = position === undefined ? [] : [or(...stretchesAfter(orders, position, sortsNullsFirst))];
    const isUpToEnd = or(at(orders, end), ...stretchesAfter(orders.map(reversed), end, sortsNullsFirst));
    const page = narrowed({ ...spec, offset: parts[0]?.offset, limit: undefined }, ...isAfter, isUpToEnd);
    const { models, besides } = await fetchModels(page, values);
    if (models.length === 0) return fetchAfter(spec, end, size);
    return { models, positions: besides, hasMore: hasMore || models.length < positions.length };
  }

  for (let limit = size + 1; ; limit *= 2) {
    const { models, besides } = await fetchModels(spec, values, (writer, _, all) =>
      writeSelects(writer, parts, all, limit),
    );
    let end = size;
    while (end < models.length && textOf(besides[end] as Position) === textOf(besides[end - 1] as Position)) end++;
    const hasMore = end < models.length;
    if (hasMore || models.length < limit)
      return { models: models.slice(0, end), positions: besides.slice(0, end), hasMore };
  }
}

export function textOf(position: Position): string {
  return JSON.stringify(position.map(packStored));
}
