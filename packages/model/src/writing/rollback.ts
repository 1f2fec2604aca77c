import type { Attribute } from '../declaration/attribute.js';
import { engineOf } from '../declaration/settings.js';
import { hasChanged } from '../instance/changes.js';
import { type Instance, type ModelState, stateOf } from '../instance/state.js';

/** What attributes held before Keelson filled them in: with a generated key, a timestamp, or a row that was read again. */
export type FilledIn = readonly (readonly [attribute: Attribute, before: unknown])[];

/**
 * Has a model take note of what the table holds now. If the transaction rolls back, so does that: its own changes count
 * as unsaved, and what was filled in is gone. A retry then writes them again.
 * Throws where the transaction rolled back while the statement was on its way.
 */
export function noteStored(model: Instance, stored: Pick<ModelState, 'row' | 'exists'>, filledIn: FilledIn = []): void {
  const state = stateOf(model);
  const { row, exists, declaration } = state;
  engineOf(declaration).transaction?.onRollback(() => {
    // What has been saved outside this transaction since then stays.
    const isUndone = ({ index }: Attribute): boolean => Object.is(state.row[index], stored.row[index]);
    for (const [attribute, before] of filledIn)
      if (isUndone(attribute) && !hasChanged(model, attribute)) model[attribute.property] = before;
    state.row = declaration.attributes.map((attribute) => (isUndone(attribute) ? row : state.row)[attribute.index]);
    if (state.exists === stored.exists) state.exists = exists;
  });
  state.row = stored.row;
  state.exists = stored.exists;
}
