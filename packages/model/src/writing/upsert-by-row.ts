import { UniqueViolationError } from '@keelson/database';
import type { Attribute } from '../declaration/attribute.js';
import { engineOf } from '../declaration/settings.js';
import type { Definition } from '../instance/definition.js';
import type { Instance } from '../instance/state.js';
import { EACH_ROW } from '../query/aggregate.js';
import { narrowed, type QuerySpec, unscopedSpec } from '../query/spec.js';
import { aggregate } from '../reading/values.js';
import type { Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { type Change, changesFor, writeChanges } from './bulk-writes.js';
import { planInsert, runInsert } from './insert.js';
import { atomically } from './statement.js';

/** Upserts that insert the same new keys can deadlock, and the loser has written nothing. */
const RETRIES = 5;

export interface UpsertRule {
  readonly unique: readonly Attribute[];
  readonly changed: readonly Attribute[];
  /** What a stored row must satisfy to be written. */
  readonly isVisible: readonly Condition[];
}

/**
 * For a database whose own upsert fires on any unique index, and so would write to a row with another key. Each row is
 * looked for by its key. Those that are missing are inserted together, unless one of them then collides.
 */
export function upsertByRow(definition: Definition, models: readonly Instance[], rule: UpsertRule): Promise<number> {
  const { declaration, source } = definition;
  const { unique, changed, isVisible } = rule;
  // Refuses a row that is not valid before any is written.
  planInsert(declaration, models);

  const rowOf = (model: Instance): QuerySpec =>
    narrowed(unscopedSpec(definition), ...unique.map((each) => columnOf(source, each).eq(model[each.property])));
  const changeOf = (model: Instance, attribute: Attribute): Change[] =>
    attribute.isFilledByDatabase && model[attribute.property] === undefined
      ? [[attribute, () => 'default']]
      : changesFor([[attribute, model[attribute.property]]]);
  /** Whether the model has a row, which is then up to date. */
  const update = async (model: Instance): Promise<boolean> => {
    if (unique.some(({ property }) => model[property] == null)) return false;
    if (changed.length === 0) return (await aggregate(rowOf(model), EACH_ROW, (row) => row.count())) !== 0;
    const changes = changed.flatMap((attribute) => changeOf(model, attribute));
    return (await writeChanges(narrowed(rowOf(model), ...isVisible), changes)).rowCount > 0;
  };
  /** Gives the violation that kept them all out, if there was one. */
  const insert = (some: readonly Instance[]): Promise<UniqueViolationError | undefined> =>
    runInsert(planInsert(declaration, some), {}).then(
      () => undefined,
      (error) => (error instanceof UniqueViolationError ? error : Promise.reject(error)),
    );

  const write = async (): Promise<number> => {
    const missing: Instance[] = [];
    for (const model of models) if (!(await update(model))) missing.push(model);
    let inserted = missing.length;
    if (missing.length === 1 || (await insert(missing)) !== undefined) {
      for (const model of missing) {
        const violation = await insert([model]);
        if (violation === undefined) continue;
        if (!(await update(model))) throw violation;
        inserted--;
      }
    }
    return changed.length === 0 ? inserted : models.length;
  };
  const engine = engineOf(declaration);
  if (models.length <= 1) return write();
  return engine.transaction === undefined
    ? engine.transact(write, { retries: RETRIES })
    : atomically(declaration, write);
}
