import { resolve } from '../query/resolve.js';
import { narrowed, type Order, type QuerySpec } from '../query/spec.js';
import { and, Condition, NEVER, or } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { loadFor } from './eager-loading.js';
import { type Fetched, fetchModels } from './fetch.js';

/** Resolves a query, and ends its order with the keys, so that no two rows tie. */
export function totallyOrdered(spec: QuerySpec): QuerySpec {
  const resolved = resolve(spec);
  const { orders, definition, link } = resolved;
  const direction = orders.at(-1)?.direction ?? 'asc';
  const sources = link?.through?.isPivot ? [definition.source, link.through.source] : [definition.source];
  const keys = sources
    .flatMap((source) => source.definition.declaration.key.map((attribute) => columnOf(source, attribute)))
    .filter((key) => !orders.some(({ expression }) => expression === key));
  return { ...resolved, orders: [...orders, ...keys.map((expression) => ({ expression, direction }))] };
}

/**
 * The models after a position, each with its own. A position is the stored values of the order, never the cast ones:
 * a `Date` would lose the microseconds, and the same row would come again.
 */
export function fetchAfter(spec: QuerySpec, position: readonly unknown[] | undefined, limit: number): Promise<Fetched> {
  const rest = position === undefined ? spec : { ...narrowed(spec, after(spec.orders, position)), offset: undefined };
  return fetchModels(
    { ...rest, limit },
    spec.orders.map(({ expression }) => expression),
  );
}

/** Walks a query in pages. Rows that are changed or deleted on the way make it neither skip nor repeat others. */
export async function* pagesOf(query: QuerySpec, size: number): AsyncGenerator<Fetched['models']> {
  const spec = totallyOrdered(query);
  let position: unknown[] | undefined;
  for (let left = spec.limit ?? Number.POSITIVE_INFINITY; left > 0; left -= size) {
    const { models, besides } = await fetchAfter(spec, position, Math.min(size, left));
    const count = models.length;
    if (count === 0) return;
    await loadFor(spec, models);
    position = besides.at(-1);
    yield models;
    if (count < size) return;
  }
}

/** Nulls sort after every value. */
function after(orders: readonly Order[], position: readonly unknown[]): Condition {
  const compare = ({ expression }: Order, operator: string, value: unknown): Condition =>
    new Condition((writer) => {
      const { cast } = expression.codec;
      const left = expression.writeSortable(writer);
      return `${left} ${operator} ${writer.sql.sortable(writer.sql.operand(writer.bind(value), cast), cast)}`;
    });
  const tie = (order: Order, value: unknown): Condition =>
    value === null ? order.expression.isNull() : compare(order, '=', value);
  const beyond = (order: Order, value: unknown, orEqual = ''): Condition => {
    const { expression, direction } = order;
    if (direction === 'desc') return value === null ? expression.isNotNull() : compare(order, `<${orEqual}`, value);
    if (value === null) return NEVER;
    const greater = compare(order, `>${orEqual}`, value);
    return expression.codec.nullable ? greater.or(expression.isNull()) : greater;
  };
  const later = or(
    ...orders.map((order, place) =>
      and(...orders.slice(0, place).map((tied, index) => tie(tied, position[index])), beyond(order, position[place])),
    ),
  );
  // Saying again where the first column starts lets the database seek in its index, which an OR alone does not.
  return orders.length > 1 && position[0] !== null ? beyond(orders[0] as Order, position[0], '=').and(later) : later;
}
