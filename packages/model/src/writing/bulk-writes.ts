import type { Outcome } from '@keelson/database/extend';
import type { Attribute } from '../declaration/attribute.js';
import { assignments } from '../instance/changes.js';
import type { StoredRow } from '../instance/state.js';
import type { QuerySpec } from '../query/spec.js';
import { columnOf } from '../sql/expression.js';
import type { Fragment } from '../sql/writer.js';
import { type Assignment, checkValues } from './statement.js';
import { writeRows } from './which-rows.js';

export type Change = readonly [attribute: Attribute, value: Fragment];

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
  const { declaration } = spec.definition;
  return (await writeRows(spec, (w, where) => `delete from ${w.tableName(declaration.table)}${where()}`)).rowCount;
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
  return writeRows(spec, (writer, where) => {
    const pairs = all.map(([{ name }, value]) => `${writer.dialect.quote(name)} = ${value(writer)}`);
    const ending = returning.length === 0 ? '' : ` returning ${writer.names(returning)}`;
    return `update ${writer.table(source)} set ${pairs.join(', ')}${where()}${ending}`;
  });
}
