import { aggregateOf, type Reduce } from '../query/aggregate.js';
import { resolve } from '../query/resolve.js';
import type { QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import type { Expression } from '../sql/expression.js';
import { fetchRows } from './fetch.js';

export async function aggregate(spec: QuerySpec, value: Expression, reduce: Reduce): Promise<unknown> {
  const { codec, write } = aggregateOf(resolve(spec), value, reduce);
  return codec.read((await fetchRows(spec, write))[0]?.[0] ?? null);
}

/** The values of these expressions, for each row. */
export async function project(query: QuerySpec, expressions: readonly Expression[]): Promise<unknown[][]> {
  const values = expressions.map(({ write }) => write);
  const resolved = resolve(query);
  // A summary of all rows is one row, which has no column to be ordered by.
  const isSummary = resolved.groups.length === 0 && expressions.some(({ isAggregate }) => isAggregate);
  const spec = isSummary ? { ...resolved, orders: [] } : resolved;
  const rows = await fetchRows(spec, (writer) => writeSelect(writer, spec, values));
  return rows.map((row) => expressions.map(({ codec }, place) => codec.read(row[place])));
}
