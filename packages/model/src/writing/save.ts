import { KeelsonError } from '@keelson/contracts';
import { ModelNotFoundError } from '../errors.js';
import { changedAttributes, currentRow, originalValue } from '../instance/changes.js';
import { type Definition, definitionOfModel } from '../instance/definition.js';
import { fire, isHeard, type ModelEventName } from '../instance/events.js';
import { type Instance, missingKey, stateOf } from '../instance/state.js';
import { narrowed, type QuerySpec, unscopedSpec } from '../query/spec.js';
import { Condition } from '../sql/condition.js';
import { changesFor, writeChanges } from './bulk-writes.js';
import { insertModels } from './insert.js';
import { undoOnRollback } from './rollback.js';
import { atomically } from './statement.js';

const CREATION_EVENTS = ['saving', 'creating', 'created', 'saved'] as const;

/** False when a listener cancels. Costs no promise where nobody listens. */
export function announce(definition: Definition, name: ModelEventName, model: Instance): boolean | Promise<boolean> {
  return !isHeard(definition, name) || fire(definition, name, model);
}

/** Inserts or updates a model. False when a listener cancels that. */
export async function saveModel(model: Instance): Promise<boolean> {
  const definition = definitionOfModel(model);
  if (!(await announce(definition, 'saving', model))) return false;
  if (!stateOf(model).exists) {
    if (!(await announce(definition, 'creating', model))) return false;
    await insert(definition, [model]);
    await announce(definition, 'created', model);
  } else if (changedAttributes(model).length > 0) {
    if (!(await announce(definition, 'updating', model))) return false;
    await writeModel(model);
    await announce(definition, 'updated', model);
  }
  await announce(definition, 'saved', model);
  return true;
}

/** For the callers that give the model back, and so cannot give false. */
export async function saveOrThrow(model: Instance): Promise<Instance> {
  return (await saveModel(model)) ? model : cancelled(model);
}

/** Inserts new models, all or none, with their events. */
export async function saveAll(definition: Definition, models: Instance[]): Promise<Instance[]> {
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

/** Writes a stored model's changes, or only those to the attributes named. */
export async function writeModel(model: Instance, only?: readonly string[]): Promise<void> {
  const state = stateOf(model);
  const { updatedAt, table } = state.declaration;
  const changed = changedAttributes(model).filter(({ property }) => only?.includes(property) ?? true);
  if (changed.length === 0) return;
  const values = new Map(changed.map((attribute) => [attribute, model[attribute.property]]));
  if (updatedAt !== undefined && !values.has(updatedAt)) {
    // Two saves within a millisecond must still differ.
    const previous = (originalValue(model, updatedAt) as Date | null | undefined)?.getTime() ?? 0;
    values.set(updatedAt, new Date(Math.max(Date.now(), previous + 1)));
  }
  const changes = changesFor([...values]);
  // Taken before the wait, so that an edit made meanwhile still counts as unsaved.
  const row = currentRow(model, values);
  if ((await writeChanges(ownRow(model), changes)) === 0) throw new ModelNotFoundError(table);
  undoOnRollback(state.declaration, [model]);
  if (updatedAt !== undefined) model[updatedAt.property] = values.get(updatedAt);
  state.row = row;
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

async function insert({ declaration }: Definition, models: Instance[]): Promise<Instance[]> {
  const { attributes } = declaration;
  const { rows } = await insertModels(declaration, models, (writer) => `returning ${writer.names(attributes)}`);
  undoOnRollback(declaration, models);
  for (const [index, model] of models.entries()) {
    const row = rows[index] as unknown[];
    Object.assign(stateOf(model), { row, exists: true });
    for (const { property, codec, index, isFilledByDatabase } of attributes) {
      // A scalar is read back, since storing may respell it: '1.5' as '1.50'. An object stays the caller's own.
      if (isFilledByDatabase || typeof model[property] === 'string') model[property] = codec.read(row[index]);
    }
  }
  return models;
}

function cancelled(model: Instance): never {
  throw new KeelsonError('E_SAVE_CANCELLED', `A listener cancelled saving to ${stateOf(model).declaration.table}.`, {
    hint: 'build the model and call save(), which gives false instead.',
  });
}
