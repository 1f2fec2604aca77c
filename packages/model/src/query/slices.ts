import { Condition } from '../sql/condition.js';
import { columnOf, Expression } from '../sql/expression.js';
import type { Fragment, SqlWriter } from '../sql/writer.js';
import { identityOf, nullsIn } from './ordering.js';
import { limitOf, resolve } from './resolve.js';
import { isSliced, narrowed, type QuerySpec, unsliced } from './spec.js';
import { writeSelect } from './write-select.js';

/** The same rows, with the limit and the offset turned into a condition. Further conditions then choose among them. */
export function pinned(query: QuerySpec): QuerySpec {
  const spec = resolve(query);
  return isSliced(spec)
    ? narrowed(
        unsliced(spec),
        isAmong(() => spec),
      )
    : spec;
}

/**
 * Gives what a callback made of a relation. Where the relation is a slice, such as the latest order, the callback's
 * conditions choose among the rows of that slice, unless it has set a slice of its own.
 */
export function refined(declared: QuerySpec, result: QuerySpec): QuerySpec {
  const keepsSlice = result.limit === declared.limit && result.offset === declared.offset;
  const narrows = (['where', 'fixed', 'joins'] as const).some((part) => result[part] !== declared[part]);
  const { link } = declared;
  if (link === undefined || !keepsSlice || !narrows || !isSliced({ ...declared, limit: limitOf(declared) }))
    return result;
  const { trashed, skippedScopes } = result;
  const ofSameParent = (writer: SqlWriter): QuerySpec =>
    resolve(narrowed({ ...declared, trashed, skippedScopes }, link.match.eq(seenFromInside(writer, link.match))));
  const rest = narrowed(unsliced(result), isAmong(ofSameParent));
  if (resolve(rest).orders.length > 0) return rest;
  // A slice without an order is in that of the keys.
  const { source, declaration } = rest.definition;
  return { ...rest, orders: declaration.key.map((key) => ({ expression: columnOf(source, key), direction: 'asc' })) };
}

/** A column as the statement has it here, for a subquery in which the same table may appear again. */
export function seenFromInside(writer: SqlWriter, { codec, column, write }: Expression): Expression {
  const outer = write(writer);
  return new Expression(codec, () => outer, { column });
}

/** Whether the row at hand is one that a resolved query over the same tables gives. */
export function isAmong(rowsFor: (writer: SqlWriter) => QuerySpec): Condition {
  return new Condition((writer) => {
    const spec = rowsFor(writer);
    const identity = identityOf(spec);
    const named = identity.map(
      ({ write }, place): Fragment =>
        (w) =>
          `${write(w)} as k${place}`,
    );
    const rows = writeSelect(writer, { ...spec, locks: false }, named);
    const same = identity.map((part, place) => {
      const equals = nullsIn(spec, part) === 'none' ? '=' : 'is not distinct from';
      return `keelson_slice.k${place} ${equals} ${part.write(writer)}`;
    });
    return `exists (select 1 from (${rows}) as keelson_slice where ${same.join(' and ')})`;
  });
}
