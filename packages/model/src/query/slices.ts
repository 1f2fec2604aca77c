import { engineOf } from '../declaration/settings.js';
import { invalidQuery } from '../errors.js';
import { ALWAYS, Condition } from '../sql/condition.js';
import { columnOf, Expression } from '../sql/expression.js';
import type { Fragment, SqlWriter } from '../sql/writer.js';
import type { Link } from './link.js';
import { identityOf, nullsIn, totallyOrdered } from './ordering.js';
import { limitOf, resolve } from './resolve.js';
import { isSliced, narrowed, type QuerySpec, unsliced } from './spec.js';
import { writeListed, writeSelect, writeSelectPer } from './write-select.js';

/** Writes a slice's rows, with these values. */
type Select = (writer: SqlWriter, values: readonly Fragment[]) => string;

/** The same rows, with the limit and the offset turned into a condition. Further conditions then choose among them. */
export function pinned(query: QuerySpec): QuerySpec {
  const spec = resolve(query);
  if (!isSliced(spec)) return spec;
  const slice = { ...totallyOrdered(spec), locks: false as const };
  return narrowed(
    unsliced(spec),
    ...isAmong(slice, (writer, values) => writer.afresh(() => writeListed(writer, slice, values))),
  );
}

/**
 * Gives what a callback made of a relation. Where the relation is a slice, such as the latest order, the callback's
 * conditions choose among the rows of that slice, unless it has set a slice of its own.
 */
export function refined(declared: QuerySpec, result: QuerySpec): QuerySpec {
  const keepsSlice = result.limit === declared.limit && result.offset === declared.offset;
  const narrows = (['where', 'fixed', 'joins'] as const).some((part) => result[part] !== declared[part]);
  const isSlice = declared.slice === undefined && isSliced({ ...declared, limit: limitOf(declared) });
  if (!isSlice || !keepsSlice || !narrows) return result;
  return { ...unsliced(result), slice: { ...declared, trashed: result.trashed, skippedScopes: result.skippedScopes } };
}

/** The same rows of a relation, in a form that needs no subquery in FROM to be counted. */
export function withSliceAsCondition(spec: QuerySpec): QuerySpec {
  if (!isSliced({ ...spec, limit: limitOf(spec) })) return spec;
  return { ...unsliced(spec), orders: [], hasScopeOrders: false, slice: spec.slice ?? spec };
}

/** A relation's rows for the parents that a condition names, each with its own slice. */
export function ofParents(spec: QuerySpec, isOfParents: Condition): QuerySpec {
  const { match } = spec.link as Link;
  // A group must not reach from one parent's rows into another's.
  const perParent = (each: QuerySpec): QuerySpec =>
    each.groups.length === 0 || each.groups.includes(match) ? each : { ...each, groups: [...each.groups, match] };
  const own = perParent({ ...spec, fixed: [isOfParents, ...spec.fixed] });
  if (spec.slice === undefined) return own;
  const slice = sliceOf(perParent(spec.slice), isOfParents, spec);
  return narrowed(
    own,
    ...isAmong(slice, (writer, values) => writer.afresh(() => writeSelectPer(writer, slice, values, match))),
  );
}

/** A relation's rows for the one parent that an enclosing statement is at. */
export function ofOuterParent(spec: QuerySpec, isOfParent: Condition): QuerySpec {
  if (spec.slice === undefined) return narrowed(spec, isOfParent);
  const slice = sliceOf(spec.slice, isOfParent, spec);
  const isFlat = engineOf(spec.definition.declaration).dialect.sql.lacks.nestedSlices;
  // Such a database can look up one row for the parent at hand. Any other slice is worked out for all parents at once.
  if (isFlat && (slice.limit !== 1 || !isKnownByKey(slice))) return narrowed(ofParents(spec, ALWAYS), isOfParent);
  // It must still see the parent, so its tables cannot take their own names back.
  const inner = { ...slice, fixed: slice.fixed.map((condition) => knownByName(slice, condition)) };
  const among = isAmong(slice, (writer, values) => writeSelect(writer, inner, values), isFlat ? '=' : 'in');
  // Told the parent twice, the database may start from all of its rows, and work the slice out again for each.
  return narrowed(spec, ...among, ...(spec.link?.through?.isPivot === false ? [isOfParent] : []));
}

/** A condition whose raw SQL means the query's own tables, also where an enclosing query has taken their names. */
export function knownByName({ definition, joins, link }: QuerySpec, { $write, $equates }: Condition): Condition {
  const through = link?.through;
  const sources = [definition, ...joins].map(({ source }) => source).filter((source) => source !== through?.source);
  return new Condition((writer) => {
    if (through === undefined || !writer.namesOuter(through.source, $write))
      return writer.underOwnNames(sources, [], $write);
    if (!through.isBare) return writer.underOwnNames([...sources, through.source], [], $write);
    // Its row would have to be found again by a key, which such a table need not have.
    const { table } = through.source.definition.declaration;
    throw invalidQuery(
      `A relation's raw SQL names ${table}, which the query around it has too.`,
      "use wherePivot(), or leave the table's name out.",
    );
  }, $equates);
}

/** A column as the statement has it here, for a subquery in which the same table may appear again. */
export function seenFromInside(writer: SqlWriter, { codec, column, write }: Expression): Expression {
  const outer = write(writer);
  return new Expression(codec, () => outer, { column });
}

function sliceOf(declared: QuerySpec, isOfParents: Condition, around: QuerySpec): QuerySpec {
  return { ...totallyOrdered(resolve(narrowed(declared, isOfParents), around.joins)), locks: false };
}

/** Whether the row at hand is in a slice of the same tables: by a key to start from, and then by all that tells rows apart. */
function isAmong(slice: QuerySpec, select: Select, operator: 'in' | '=' = 'in'): Condition[] {
  const { through } = slice.link ?? {};
  const source = through?.isPivot ? through.source : slice.definition.source;
  const key = source.definition.declaration.key.map((attribute) => columnOf(source, attribute).write);
  const hasKey = new Condition(
    (writer) => `(${key.map((write) => write(writer)).join(', ')}) ${operator} (${select(writer, key)})`,
  );
  const identity = identityOf(slice);
  const isSame = new Condition((writer) => {
    const names = identity.map((_, place) => `k${place}`);
    const rows = select(
      writer,
      identity.map(({ write }) => write),
    );
    const same = identity.map((part, place) => {
      const equals = nullsIn(slice, part) === 'none' ? '=' : writer.sql.isSame;
      return `keelson_slice.${names[place]} ${equals} ${part.write(writer)}`;
    });
    return `exists (with keelson_slice (${names.join(', ')}) as (${rows}) select 1 from keelson_slice where ${same.join(' and ')})`;
  });
  if (slice.groups.length > 0) return [isSame];
  return isKnownByKey(slice) ? [hasKey] : [hasKey, isSame];
}

function isKnownByKey({ groups, joins, link }: QuerySpec): boolean {
  return groups.length === 0 && joins.length <= (link?.through === undefined || link.through.isBare ? 0 : 1);
}
