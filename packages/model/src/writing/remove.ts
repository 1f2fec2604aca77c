import type { Attribute } from '../declaration/attribute.js';
import { invalidQuery, ModelNotFoundError } from '../errors.js';
import { definitionOfModel } from '../instance/definition.js';
import { DELETED_ROW, type Instance, stateOf } from '../instance/state.js';
import { deleteRows } from './bulk-writes.js';
import { noteStored } from './rollback.js';
import { announce, ownRow, writeModel } from './save.js';
import { inTurn, writeAhead } from './turns.js';

/** False when a listener cancels it, or there was no row to delete. */
export async function deleteModel(model: Instance, forGood: boolean): Promise<boolean> {
  const definition = definitionOfModel(model);
  const state = stateOf(model);
  while (writeAhead(model) !== undefined) await writeAhead(model);
  if (!state.exists || !(await announce(definition, 'deleting', model))) return false;
  const { deletedAt } = definition.declaration;
  const deleteRow = async (): Promise<boolean> => {
    if (!state.exists) return false;
    if (deletedAt !== undefined && !forGood) return setDeletedAt(model, deletedAt, new Date());
    const count = await deleteRows(ownRow(model));
    noteStored(model, { row: DELETED_ROW, exists: false });
    return count > 0;
  };
  if (!(await inTurn(model, deleteRow))) return false;
  await announce(definition, 'deleted', model);
  return true;
}

export async function restoreModel(model: Instance): Promise<boolean> {
  const definition = definitionOfModel(model);
  const { deletedAt, table } = definition.declaration;
  if (deletedAt === undefined)
    throw invalidQuery(`The model of ${table} has no soft deletes.`, 'add { softDeletes: true }.');
  if (!(await announce(definition, 'restoring', model))) return false;
  if (!(await inTurn(model, () => setDeletedAt(model, deletedAt, null)))) throw new ModelNotFoundError(table);
  await announce(definition, 'restored', model);
  return true;
}

/** It writes whatever the model believes, since another may have deleted or restored the row meanwhile. */
function setDeletedAt(model: Instance, deletedAt: Attribute, value: Date | null): Promise<boolean> {
  return writeModel(model, [], [deletedAt, value]);
}
