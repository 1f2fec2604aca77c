import { engineOf } from '../declaration/settings.js';
import type { Instance } from '../instance/state.js';
import { at, type Position, stretchesAfter } from '../query/ordering.js';
import { narrowed, type QuerySpec } from '../query/spec.js';
import { writeSelects } from '../query/write-select.js';
import { positionOf } from '../sql/comparison.js';
import type { Condition } from '../sql/condition.js';
import { type Fetched, fetchModels } from './fetch.js';
import { packStored } from './stored-json.js';

export interface Stretch {
  readonly models: Instance[];
  readonly positions: Position[];
  readonly hasMore: boolean;
}

/**
 * The next `size` models of a totally ordered query. Rows that nothing tells apart, as in a pivot without a key, are
 * never split, since no position lies between them: the page is then longer.
 */
export async function fetchAfter(spec: QuerySpec, position: Position | undefined, size: number): Promise<Stretch> {
  const { orders, groups, definition } = spec;
  const values = orders.map(({ expression }) => positionOf(expression));
  const where = (condition: Condition): QuerySpec => ({
    ...(groups.length > 0 ? { ...spec, having: [...spec.having, condition] } : narrowed(spec, condition)),
    offset: undefined,
  });
  const { sortsNullsFirst } = engineOf(definition.declaration).dialect.sql;
  const after = (start: Position): QuerySpec[] => stretchesAfter(orders, start, sortsNullsFirst).map(where);
  const read = (parts: readonly QuerySpec[], limit: number): Promise<Fetched> =>
    fetchModels(spec, values, (writer, _, all) => writeSelects(writer, parts, all, limit));

  const { models, besides: positions } = await read(position === undefined ? [spec] : after(position), size + 1);
  const next = positions[size];
  if (next === undefined) return { models, positions, hasMore: false };
  let end = size;
  while (end > 0 && textOf(positions[end - 1] as Position) === textOf(next)) end--;
  const tied = end === size ? undefined : await fetchModels({ ...where(at(orders, next)), limit: undefined }, values);
  return {
    models: models.slice(0, end).concat(tied?.models ?? []),
    positions: positions.slice(0, end).concat(tied?.besides ?? []),
    hasMore: tied === undefined || (await read(after(next), 1)).models.length > 0,
  };
}

export function textOf(position: Position): string {
  return JSON.stringify(position.map(packStored));
}
