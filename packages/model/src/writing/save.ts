import { KeelsonError } from '@keelson/contracts';
import type { Attribute } from '../declaration/attribute.js';
import { engineOf } from '../declaration/settings.js';
import { ModelNotFoundError, rowsSkipped } from '../errors.js';
import { adoptStored, asSent, changedAttributes, hasChanged, originalValue } from '../instance/changes.js';
import { type Definition, definitionOfModel } from '../instance/definition.js';
import { fire, isHeard, type ModelEventName } from '../instance/events.js';
import { type Instance, missingKey, stateOf } from '../instance/state.js';
import { narrowed, type QuerySpec, unscopedSpec } from '../query/spec.js';
import { loadDefaults } from '../reading/eager-loading.js';
import { Condition } from '../sql/condition.js';
import { changesFor, writeChanges } from './bulk-writes.js';
import { planInsert, runInsert } from './insert.js';
import { insertAndRead, updateAndRead } from './read-back.js';
import { type FilledIn, noteStored } from './rollback.js';
import { type Assignment, atomically } from './statement.js';
import { inTurn, writeAhead } from './turns.js';

type Outcome = 'created' | 'updated' | 'unchanged' | 'cancelled';

const CREATION_EVENTS = ['saving', 'creating', 'created', 'saved'] as const;

/** False when a listener cancels. Costs no promise where nobody listens. */
export function announce(definition: Definition, name: ModelEventName, model: Instance): boolean | Promise<boolean> {
  return !isHeard(definition, name) || fire(definition, name, model);
}

/** Inserts or updates a model. False when a listener cancels that. */
export async function saveModel(model: Instance): Promise<boolean> {
  const definition = definitionOfModel(model);
  const state = stateOf(model);
  let outcome: Outcome;
  const { transaction } = engineOf(state.declaration);
  state.saves = [...state.saves, transaction];
  try {
    outcome = await store(definition, model);
  } finally {
    state.saves = state.saves.toSpliced(state.saves.indexOf(transaction), 1);
  }
  if (outcome === 'cancelled') return false;
  if (outcome !== 'unchanged') await announce(definition, outcome, model);
  await announce(definition, 'saved', model);
  return true;
}

async function store(definition: Definition, model: Instance): Promise<Outcome> {
  if (!(await announce(definition, 'saving', model))) return 'cancelled';
  const state = stateOf(model);
  while (writeAhead(model) !== undefined) await writeAhead(model);
  if (!state.exists) {
    if (!(await announce(definition, 'creating', model))) return 'cancelled';
    if (await inTurn(model, async () => !state.exists && Boolean(await insert(definition, [model])))) return 'created';
  }
  if (changedAttributes(model).length === 0) return 'unchanged';
  if (!(await announce(definition, 'updating', model))) return 'cancelled';
  if (await inTurn(model, () => writeModel(model, changedAttributes(model)))) return 'updated';
  throw new ModelNotFoundError(state.declaration.table);
}

/** For the callers that give the model back, and so cannot give false. */
export async function saveOrThrow(model: Instance): Promise<Instance> {
  const isNew = !stateOf(model).exists;
  if (!(await saveModel(model))) cancelled(model);
  const definition = definitionOfModel(model);
  if (isNew && definition.declaration.options.with !== undefined) await loadDefaults(definition, [model]);
  return model;
}

/** Inserts new models, all or none, with their events, and loads the relations that they always have. */
export async function saveAll(definition: Definition, models: Instance[]): Promise<Instance[]> {
  await insertWithEvents(definition, models);
  if (definition.declaration.options.with !== undefined) await loadDefaults(definition, models);
  return models;
}

async function insertWithEvents(definition: Definition, models: Instance[]): Promise<Instance[]> {
  if (!CREATION_EVENTS.some((name) => isHeard(definition, name))) return insert(definition, models);
  const tellAll = async (...names: ModelEventName[]): Promise<void> => {
    for (const model of models)
      for (const name of names) if (!(await announce(definition, name, model))) cancelled(model);
  };
  return atomically(definition.declaration, async () => {
    await tellAll('saving', 'creating');
    await insert(definition, models);
    await tellAll('created', 'saved');
    return models;
  });
}

/** Writes these attributes of a stored model, and a stamp that it gets once that is done. False where its row is gone. */
export async function writeModel(
  model: Instance,
  attributes: readonly Attribute[],
  stamp?: Assignment,
): Promise<boolean> {
  const stamps = stamp === undefined ? [] : [stamp];
  if (attributes.length + stamps.length === 0) return true;
  const state = stateOf(model);
  const { updatedAt } = state.declaration;
  const held = new Map(attributes.map((attribute) => [attribute, asSent(model[attribute.property])]));
  const values = new Map(held);
  if (updatedAt !== undefined && !held.has(updatedAt)) {
    // Two saves within a millisecond must still differ.
    const previous = (originalValue(model, updatedAt) as Date | null | undefined)?.getTime() ?? 0;
    stamps.push([updatedAt, new Date(Math.max(Date.now(), previous + 1))]);
  }
  for (const [attribute, value] of stamps) {
    held.set(attribute, model[attribute.property]);
    values.set(attribute, value);
  }
  const written = [...values.keys()];
  const [stored] = await updateRow(model, values);
  if (stored === undefined) return false;
  // A save in another transaction may have stamped it meanwhile.
  for (const [attribute] of stamps) if (!hasChanged(model, attribute)) held.set(attribute, model[attribute.property]);
  const row = [...state.row];
  for (const [place, attribute] of written.entries()) row[attribute.index] = stored[place];
  noteStored(
    model,
    { row, exists: state.exists },
    stamps.map(([attribute]) => [attribute, held.get(attribute)]),
  );
  for (const attribute of written) adoptStored(model, attribute, held.get(attribute), row[attribute.index]);
  return true;
}

/** Gives the values as they are now stored, in one row, or in none where the model's row is gone. */
async function updateRow(model: Instance, values: ReadonlyMap<Attribute, unknown>): Promise<unknown[][]> {
  const { declaration, row } = stateOf(model);
  const [spec, changes, written] = [ownRow(model), changesFor([...values], row), [...values.keys()]];
  if (!engineOf(declaration).dialect.sql.lacks.returning) return (await writeChanges(spec, changes, written)).rows;
  const key = declaration.key.map((part) => (values.has(part) ? part.store(values.get(part)) : row[part.index]));
  return updateAndRead(spec, changes, key, written);
}

/** The query for a model's own row, by the key as it is stored. */
export function ownRow(model: Instance): QuerySpec {
  const definition = definitionOfModel(model);
  const { row, exists } = stateOf(model);
  const conditions = definition.declaration.key.map((attribute) => {
    const stored = row[attribute.index];
    if (stored === undefined) throw missingKey(attribute, exists);
    return new Condition((w) => `${w.column(definition.source, attribute)} = ${w.bind(stored)}`);
  });
  return narrowed(unscopedSpec(definition), ...conditions);
}

async function insert(definition: Definition, models: Instance[]): Promise<Instance[]> {
  const { declaration } = definition;
  const { attributes, table, createdAt, updatedAt } = declaration;
  const automatic = attributes.filter((each) => each.isFilledByDatabase || each === createdAt || each === updatedAt);
  const filledIn = models.map(
    (model): FilledIn =>
      automatic.filter(({ property }) => model[property] === undefined).map((each) => [each, undefined]),
  );
  const plan = planInsert(declaration, models);
  const sent = models.map((model) => attributes.map(({ property }) => asSent(model[property])));
  const insertAll = async (): Promise<unknown[][]> => {
    const rows = engineOf(declaration).dialect.sql.lacks.returning
      ? await insertAndRead(definition, plan)
      : (await runInsert(plan, { ending: (writer) => `returning ${writer.names(attributes)}` })).rows;
    if (rows.length === models.length) return rows;
    throw rowsSkipped(table, models.length, rows.length);
  };
  const rows = await (models.length > 1 ? atomically(declaration, insertAll) : insertAll());
  for (const [place, model] of models.entries()) {
    const row = rows[place] as unknown[];
    noteStored(model, { row, exists: true }, filledIn[place]);
    for (const attribute of attributes)
      adoptStored(model, attribute, sent[place]?.[attribute.index], row[attribute.index]);
  }
  return models;
}

function cancelled(model: Instance): never {
  throw new KeelsonError('E_SAVE_CANCELLED', `A listener cancelled saving to ${stateOf(model).declaration.table}.`, {
    hint: 'build the model and call save(), which gives false instead.',
  });
}
