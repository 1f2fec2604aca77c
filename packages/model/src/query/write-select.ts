import type { Source } from '../instance/definition.js';
import { and, Condition } from '../sql/condition.js';
import { columnOf, type Expression } from '../sql/expression.js';
import type { Fragment, SqlWriter } from '../sql/writer.js';
import { isSliced, type QuerySpec } from './spec.js';

/** Writes a resolved query that gives these values. */
export function writeSelect(writer: SqlWriter, spec: QuerySpec, values: readonly Fragment[]): string {
  const { source } = spec.definition;
  if (spec.locks) writer.retests = true;
  return writer.within([source, ...spec.joins.map((join) => join.source)], () => {
    let sql = `select ${values.map((write) => write(writer)).join(', ')} from ${writer.table(source)}`;
    for (const join of spec.joins)
      sql += ` ${join.kind} join ${writer.table(join.source)} on ${join.on.$write(writer)}`;
    sql += clause(writer, ' where ', spec.fixed);
    if (spec.groups.length > 0)
      sql += ` group by ${spec.groups.map(({ writeValue }) => writeValue(writer)).join(', ')}`;
    sql += clause(writer, ' having ', spec.having);
    sql += writeOrder(writer, spec);
    if (spec.limit !== undefined) sql += ` limit ${spec.limit === 1 ? 1 : writer.bind(spec.limit)}`;
    // An offset keeps PostgreSQL from making a join of this subquery, in which it would work the slice out for each row.
    if (spec.offset || spec.slice !== undefined)
      sql += `${spec.limit === undefined ? writer.sql.noLimit : ''} offset ${writer.bind(spec.offset ?? 0)}`;
    const lock = spec.locks && (spec.locks === 'write' ? writer.sql.forWrite : writer.sql.forUpdate);
    return lock ? sql + (writer.sql.lockOf?.(writer.alias(source)) ?? lock + writer.alias(source)) : sql;
  });
}

/** As `writeSelect`, with the limit and the offset counted for each value of `partition`. */
export function writeSelectPer(
  writer: SqlWriter,
  spec: QuerySpec,
  values: readonly Fragment[],
  partition: Expression,
): string {
  const names = values.map((_, place) => `v${place}`);
  const place: Fragment = (w) =>
    `row_number() over (partition by ${partition.writeValue(w)}${writeOrder(w, spec)}) as place`;
  const rows = writeSelect(writer, { ...spec, orders: [], limit: undefined, offset: undefined }, [
    ...named(values),
    place,
  ]);
  const { offset = 0, limit } = spec;
  const from = `place > ${writer.bind(offset)}`;
  const upTo = limit === undefined ? '' : ` and place <= ${writer.bind(offset + limit)}`;
  return `select ${names.join(', ')} from (${rows}) as numbered where ${from}${upTo} order by place`;
}

/** The rows of each query in turn, up to `limit` in all. The database starts a later one only if it needs to. */
export function writeSelects(
  writer: SqlWriter,
  specs: readonly QuerySpec[],
  values: readonly Fragment[],
  limit: number,
): string {
  const parts = specs.map((spec) => writeSelect(writer, { ...spec, limit }, specs.length > 1 ? named(values) : values));
  if (parts.length === 1) return parts[0] as string;
  return `${parts.map((rows) => `select * from (${rows}) as stretch`).join(' union all ')} limit ${writer.bind(limit)}`;
}

/** Whether an appearance of a table is at one of the rows that a query of that table gives. */
export function hasKeyIn(source: Source, spec: QuerySpec): Condition {
  const keyOf = (each: Source): Fragment[] =>
    each.definition.declaration.key.map((attribute) => columnOf(each, attribute).write);
  return new Condition((writer) => {
    const key = keyOf(source).map((write) => write(writer));
    // Raw SQL must test the rows that are picked, and not the row that is compared with them.
    const rows = writer.afresh(() => writeListed(writer, spec, keyOf(spec.definition.source)));
    // Left to the planner, a subquery that locks may run again for each row, and pick more each time.
    const once = spec.locks ? `with keelson_picked as materialized (${rows}) select * from keelson_picked` : rows;
    return `(${key.join(', ')}) in (${once})`;
  });
}

/** As `writeSelect`, in the form that IN takes. */
export function writeListed(writer: SqlWriter, spec: QuerySpec, values: readonly Fragment[]): string {
  if (!writer.sql.lacks.nestedSlices || !isSliced(spec)) return writeSelect(writer, spec, values);
  return `select * from (${writeSelect(writer, spec, named(values))}) as listed`;
}

/** The columns of a subquery in FROM need names that differ. */
function named(values: readonly Fragment[]): Fragment[] {
  return values.map((write, place) => (writer) => `${write(writer)} as v${place}`);
}

export function clause(writer: SqlWriter, keyword: string, conditions: readonly Condition[]): string {
  return conditions.length === 0 ? '' : keyword + and(...conditions).$write(writer);
}

function writeOrder(writer: SqlWriter, { orders }: QuerySpec): string {
  if (orders.length === 0) return '';
  const terms = orders.map(({ expression, direction, nulls }) => {
    if (nulls === 'last' && writer.sql.lacks.nullsLast)
      return `${expression.writeSortable(writer)} is null ${direction}, ${expression.writeSortable(writer)} ${direction}`;
    return `${expression.writeSortable(writer)} ${direction}${nulls === 'last' ? writer.sql.nullsLast(direction) : ''}`;
  });
  return ` order by ${terms.join(', ')}`;
}
