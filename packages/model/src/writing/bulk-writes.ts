import type { Outcome } from '@keelson/database/extend';
import type { Attribute } from '../declaration/attribute.js';
import { invalidQuery } from '../errors.js';
import { assignments } from '../instance/changes.js';
import type { StoredRow } from '../instance/state.js';
import { resolve } from '../query/resolve.js';
import { isSliced, narrowed, type QuerySpec, unsliced } from '../query/spec.js';
import { clause, hasKeyIn } from '../query/write-select.js';
import { columnOf } from '../sql/expression.js';
import type { Fragment, SqlWriter } from '../sql/writer.js';
import { type Assignment, checkValues, runWrite } from './statement.js';

type Change = readonly [attribute: Attribute, value: Fragment];

export async function updateRows(spec: QuerySpec, values: unknown): Promise<number> {
  const changes = changesFor(assignments(spec.definition.declaration, values, false));
  return changes.length === 0 ? 0 : (await writeChanges(spec, changes)).rowCount;
}

export async function incrementRows(
  spec: QuerySpec,
  column: string,
  amount: unknown,
  values: unknown,
): Promise<number> {
  const { declaration, source } = spec.definition;
  const attribute = declaration.attribute(column);
  const { codec } = attribute;
  // Refuses a column that is no number.
  columnOf(source, attribute).sum();
  const written = codec.write(amount);
  const sum: Fragment = (w) =>
    w.sql.plus(w.column(source, attribute), w.sql.operand(w.bind(written), codec.cast), codec.cast);
  const changes = changesFor(assignments(declaration, values, false));
  return (await writeChanges(spec, [[attribute, sum], ...changes])).rowCount;
}

export function softDeleteRows(spec: QuerySpec): Promise<number> {
  return updateRows(spec, { deletedAt: new Date() });
}

export function restoreRows(spec: QuerySpec): Promise<number> {
  return updateRows(spec, { deletedAt: null });
}

export async function deleteRows(spec: QuerySpec): Promise<number> {
  const { source, declaration } = spec.definition;
  const write: Fragment = (w) => w.within([source], () => `delete from ${w.table(source)}${whichRows(w, spec)}`);
  return (await runWrite(declaration, write)).rowCount;
}

export function changesFor(values: readonly Assignment[], over: StoredRow = []): Change[] {
  checkValues(values);
  return values.map(([attribute, value]) => {
    const stored = attribute.store(value, over[attribute.index]);
    return [attribute, (writer) => writer.bind(stored)];
  });
}

/** Also moves `updatedAt` on, unless that is one of the changes. Each row gives the attributes in `returning`. */
export function writeChanges(
  spec: QuerySpec,
  changes: readonly Change[],
  returning: readonly Attribute[] = [],
): Promise<Outcome<unknown[]>> {
  const { source, declaration } = spec.definition;
  const { updatedAt } = declaration;
  const all = [...changes];
  if (updatedAt !== undefined && !changes.some(([attribute]) => attribute === updatedAt)) {
    all.push([updatedAt, (w) => w.sql.laterThan(columnOf(source, updatedAt).writeValue(w), w.bind(new Date()))]);
  }
  return runWrite(declaration, (writer) =>
    writer.within([source], () => {
      const pairs = all.map(([{ name }, value]) => `${writer.dialect.quote(name)} = ${value(writer)}`);
      const ending = returning.length === 0 ? '' : ` returning ${writer.names(returning)}`;
      return `update ${writer.table(source)} set ${pairs.join(', ')}${whichRows(writer, spec)}${ending}`;
    }),
  );
}

/**
 * UPDATE and DELETE take no join and no limit, so such a query picks its keys in a subquery. That locks them, which has
 * the database test a row again once another's change to it has committed, and go on to the next if it no longer fits.
 */
function whichRows(writer: SqlWriter, query: QuerySpec): string {
  const spec = resolve(query);
  const { source } = spec.definition;
  const isGrouped = spec.groups.length + spec.having.length > 0;
  if (spec.joins.length === 0 && !isGrouped && !isSliced(spec)) return clause(writer, ' where ', spec.fixed);
  const rows = isGrouped ? ungrouped(spec) : spec;
  return clause(writer, ' where ', [hasKeyIn(source, { ...rows, locks: 'write' })]);
}

/** Groups cannot be locked, but their rows can. */
function ungrouped(spec: QuerySpec): QuerySpec {
  const { source, declaration } = spec.definition;
  if (!declaration.key.every((attribute) => spec.groups.includes(columnOf(source, attribute)))) {
    const hint = 'group by its key too, or choose the rows with whereIn() or whereHas().';
    throw invalidQuery(`These groups are not rows of ${declaration.table}, so they cannot be written.`, hint);
  }
  const rows = { ...unsliced(spec), groups: [], having: [], orders: [] };
  return narrowed(rows, hasKeyIn(source, { ...spec, locks: false }));
}
