import type { Outcome } from '@keelson/database/extend';
import { engineOf } from '../declaration/settings.js';
import { invalidQuery } from '../errors.js';
import { resolve } from '../query/resolve.js';
import { isSliced, narrowed, type QuerySpec, unsliced } from '../query/spec.js';
import { clause, hasKeyIn, writeSelect } from '../query/write-select.js';
import { fetchRows } from '../reading/fetch.js';
import type { Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { SqlWriter } from '../sql/writer.js';
import { atomically, runWrite } from './statement.js';
import { havingKeys } from './stored-keys.js';

/** Writes an UPDATE or a DELETE, which calls `where` in its place. */
type Write = (writer: SqlWriter, where: () => string) => string;

/**
 * Runs a statement on the rows of a query. UPDATE and DELETE take no join and no limit, so such a query picks its keys
 * in a subquery. That locks them, which has the database test a row again once another's change to it has committed,
 * and go on to the next if it no longer fits.
 */
export async function writeRows(query: QuerySpec, write: Write): Promise<Outcome<unknown[]>> {
  const spec = resolve(query);
  const { source, declaration } = spec.definition;
  const run = (conditions: readonly Condition[]): Promise<Outcome<unknown[]>> =>
    runWrite(declaration, (w) => w.within([source], () => write(w, () => clause(w, ' where ', conditions))));

  const isGrouped = spec.groups.length + spec.having.length > 0;
  const isPlain = spec.joins.length === 0 && !isGrouped && !isSliced(spec);
  const picksFirst = engineOf(declaration).dialect.sql.lacks.subqueriesInWrites;
  if (isPlain && !(picksFirst && readsOwnTable(spec))) return run(spec.fixed);
  const rows: QuerySpec = { ...(isGrouped ? ungrouped(spec) : spec), locks: 'write', remember: undefined };
  if (!picksFirst) return run([hasKeyIn(source, rows)]);

  return atomically(declaration, async () => {
    const key = declaration.key.map((attribute) => columnOf(source, attribute).write);
    const keys = await fetchRows(rows, (writer) => writeSelect(writer, rows, key));
    let rowCount = 0;
    for (const condition of havingKeys(spec.definition, keys)) rowCount += (await run([condition])).rowCount;
    return { rows: [], rowCount, detail: undefined };
  });
}

function readsOwnTable({ definition: { source, declaration }, fixed }: QuerySpec): boolean {
  const trial = new SqlWriter(engineOf(declaration));
  trial.within([source], () => clause(trial, '', fixed));
  return trial.tables.lastIndexOf(declaration.table) > 0;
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
