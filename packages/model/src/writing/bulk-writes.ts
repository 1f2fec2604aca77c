import type { Attribute } from '../declaration/attribute.js';
import { assignments } from '../instance/changes.js';
import { resolve } from '../query/resolve.js';
import type { QuerySpec } from '../query/spec.js';
import { clause, writeSelect } from '../query/write-select.js';
import { columnOf } from '../sql/expression.js';
import type { Fragment, SqlWriter } from '../sql/writer.js';
import { type Assignment, checkValues, runWrite } from './statement.js';

type Change = readonly [attribute: Attribute, value: Fragment];

export async function updateRows(spec: QuerySpec, values: unknown): Promise<number> {
  const changes = changesFor(assignments(spec.definition.declaration, values, false));
  return changes.length === 0 ? 0 : writeChanges(spec, changes);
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
  return writeChanges(spec, [[attribute, sum], ...changesFor(assignments(declaration, values, false))]);
}

export function softDeleteRows(spec: QuerySpec): Promise<number> {
  return updateRows(spec, { deletedAt: new Date() });
}

export function restoreRows(spec: QuerySpec): Promise<number> {
  return updateRows(spec, { deletedAt: null });
}

export async function deleteRows(spec: QuerySpec): Promise<number> {
  const { source, declaration } = spec.definition;
  const write: Fragment = (w) =>
    w.within([source], () => `delete from ${w.table(source)}${whichRows(w, resolve(spec))}`);
  return (await runWrite(declaration, write)).rowCount;
}

export function changesFor(values: readonly Assignment[]): Change[] {
  checkValues(values);
  return values.map(([attribute, value]) => {
    const stored = attribute.store(value);
    return [attribute, (writer) => writer.bind(stored)];
  });
}

/** Also moves `updatedAt` on, unless that is one of the changes. */
export async function writeChanges(spec: QuerySpec, changes: readonly Change[]): Promise<number> {
  const { source, declaration } = spec.definition;
  const { updatedAt } = declaration;
  const all = [...changes];
  if (updatedAt !== undefined && !changes.some(([attribute]) => attribute === updatedAt)) {
    all.push([updatedAt, (w) => w.sql.laterThan(w.column(source, updatedAt), w.bind(new Date()))]);
  }
  const write: Fragment = (writer) =>
    writer.within([source], () => {
      const pairs = all.map(([{ name }, value]) => `${writer.dialect.quote(name)} = ${value(writer)}`);
      return `update ${writer.table(source)} set ${pairs.join(', ')}${whichRows(writer, resolve(spec))}`;
    });
  return (await runWrite(declaration, write)).rowCount;
}

/** UPDATE and DELETE take no join and no limit, so such a query picks its keys in a subquery. */
function whichRows(writer: SqlWriter, spec: QuerySpec): string {
  const isSimple = spec.joins.length === 0 && spec.groups.length === 0 && (spec.limit ?? spec.offset) === undefined;
  if (isSimple) return clause(writer, ' where ', spec.fixed);
  const { source, declaration } = spec.definition;
  const key = declaration.key.map((attribute) => columnOf(source, attribute).write);
  return ` where (${key.map((write) => write(writer)).join(', ')}) in (${writeSelect(writer, spec, key)})`;
}
