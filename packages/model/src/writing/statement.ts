import { ValidationError } from '@keelson/contracts';
import { ConstraintError } from '@keelson/database';
import type { Outcome } from '@keelson/database/extend';
import type { Attribute } from '../declaration/attribute.js';
import type { Declaration } from '../declaration/declaration.js';
import { engineOf } from '../declaration/settings.js';
import { forgetTable } from '../reading/query-cache.js';
import { type Fragment, SqlWriter } from '../sql/writer.js';

export type Assignment = readonly [attribute: Attribute, value: unknown];

/** What a route's declared input cannot get wrong, unlike a rule such as `max`, which only the model may know of. */
const TYPE_ISSUES = ['type', 'required'];

/** Runs a statement that changes a model's table. */
export async function runWrite(
  declaration: Declaration,
  write: Fragment,
  isBatch = false,
): Promise<Outcome<unknown[]>> {
  const engine = engineOf(declaration);
  const writer = new SqlWriter(engine);
  writer.retests = true;
  let outcome: Outcome<unknown[]>;
  try {
    const [sql, { bindings, isRepeatable }] = [write(writer), writer];
    outcome = await (isBatch
      ? (engine.send({ sql, bindings, prepare: false, rowsAs: 'arrays', isBatch }) as Promise<Outcome<unknown[]>>)
      : engine.run(sql, bindings, isRepeatable));
  } catch (error) {
    throw error instanceof ConstraintError ? byFieldNames(error, declaration) : error;
  }
  if (engine.cache !== undefined && outcome.rowCount > 0) await forgetTable(engine, declaration.table);
  return outcome;
}

/** Throws every issue at once. `place` tells which row of a list it is. */
export function checkValues(assignments: readonly Assignment[], place?: number): void {
  const issues = assignments.flatMap(([attribute, value]) => attribute.issuesWith(value));
  if (issues.length === 0) return;
  throw new ValidationError(
    place === undefined ? issues : issues.map((issue) => ({ ...issue, path: [place, ...issue.path] })),
    { blame: issues.every(({ code }) => TYPE_ISSUES.includes(code)) ? 'either' : 'client' },
  );
}

/** All or nothing, as a savepoint where there is a transaction already. */
export function atomically<T>(declaration: Declaration, work: () => Promise<T>): Promise<T> {
  return engineOf(declaration).transact(work, {});
}

/** A form knows its inputs by the names that the model's JSON has, and not by columns. */
function byFieldNames(error: ConstraintError, { attributes }: Declaration): ConstraintError {
  const issues = error.issues?.map((issue) => {
    const attribute = attributes.find(({ name }) => name === issue.path[0]);
    return attribute === undefined ? issue : { ...issue, path: [attribute.info.alias ?? attribute.property] };
  });
  return issues === undefined ? error : Object.assign(error, { issues });
}
