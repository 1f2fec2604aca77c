import { invalidQuery } from '../errors.js';
import { definitionOfModel } from '../instance/definition.js';
import { type Instance, stateOf } from '../instance/state.js';
import { deleteRows } from './bulk-writes.js';
import { undoOnRollback } from './rollback.js';
import { announce, ownRow, writeModel } from './save.js';

/** False when a listener cancels it, or there was no row to delete. */
export async function deleteModel(model: Instance, forGood: boolean): Promise<boolean> {
  const definition = definitionOfModel(model);
  const state = stateOf(model);
  if (!state.exists || !(await announce(definition, 'deleting', model))) return false;
  if (definition.declaration.deletedAt !== undefined && !forGood) {
    await setDeletedAt(model, new Date());
  } else {
    const count = await deleteRows(ownRow(model));
    undoOnRollback(definition.declaration, [model]);
    Object.assign(state, { exists: false, row: [] });
    if (count === 0) return false;
  }
  await announce(definition, 'deleted', model);
  return true;
}

export async function restoreModel(model: Instance): Promise<boolean> {
  const definition = definitionOfModel(model);
  const { deletedAt, table } = definition.declaration;
  if (deletedAt === undefined)
    throw invalidQuery(`The model of ${table} has no soft deletes.`, 'add { softDeletes: true }.');
  if (!(await announce(definition, 'restoring', model))) return false;
  await setDeletedAt(model, null);
  await announce(definition, 'restored', model);
  return true;
}

async function setDeletedAt(model: Instance, value: Date | null): Promise<void> {
  const previous = model.deletedAt;
  model.deletedAt = value;
  try {
    await writeModel(model, ['deletedAt']);
  } catch (error) {
    model.deletedAt = previous;
    throw error;
  }
}
