import { and, type Condition } from '../sql/condition.js';
import type { Expression } from '../sql/expression.js';
import type { Fragment, SqlWriter } from '../sql/writer.js';
import type { QuerySpec } from './spec.js';

/** Writes a resolved query that gives these values. */
export function writeSelect(writer: SqlWriter, spec: QuerySpec, values: readonly Fragment[]): string {
  const { source } = spec.definition;
  return writer.within([source, ...spec.joins.map((join) => join.source)], () => {
    let sql = `select ${values.map((write) => write(writer)).join(', ')} from ${writer.table(source)}`;
    for (const join of spec.joins)
      sql += ` ${join.kind} join ${writer.table(join.source)} on ${join.on.$write(writer)}`;
    sql += clause(writer, ' where ', spec.fixed);
    if (spec.groups.length > 0) sql += ` group by ${spec.groups.map(({ write }) => write(writer)).join(', ')}`;
    sql += clause(writer, ' having ', spec.having);
    sql += writeOrder(writer, spec);
    if (spec.limit !== undefined) sql += ` limit ${spec.limit === 1 ? 1 : writer.bind(spec.limit)}`;
    if (spec.offset) sql += `${spec.limit === undefined ? writer.sql.noLimit : ''} offset ${writer.bind(spec.offset)}`;
    return spec.locks && writer.sql.forUpdate !== '' ? sql + writer.sql.forUpdate + writer.alias(source) : sql;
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
  const named = values.map(
    (write, place): Fragment =>
      (w) =>
        `${write(w)} as ${names[place]}`,
  );
  const place: Fragment = (w) =>
    `row_number() over (partition by ${partition.write(w)}${writeOrder(w, spec)}) as place`;
  const rows = writeSelect(writer, { ...spec, orders: [], limit: undefined, offset: undefined }, [...named, place]);
  const { offset = 0, limit } = spec;
  const from = `place > ${writer.bind(offset)}`;
  const upTo = limit === undefined ? '' : ` and place <= ${writer.bind(offset + limit)}`;
  return `select ${names.join(', ')} from (${rows}) as numbered where ${from}${upTo} order by place`;
}

export function clause(writer: SqlWriter, keyword: string, conditions: readonly Condition[]): string {
  return conditions.length === 0 ? '' : keyword + and(...conditions).$write(writer);
}

function writeOrder(writer: SqlWriter, { orders }: QuerySpec): string {
  if (orders.length === 0) return '';
  const terms = orders.map(({ expression, direction }) => {
    const nulls = expression.codec.nullable ? writer.sql.nullsLast(direction) : '';
    return `${expression.writeSortable(writer)} ${direction}${nulls}`;
  });
  return ` order by ${terms.join(', ')}`;
}
