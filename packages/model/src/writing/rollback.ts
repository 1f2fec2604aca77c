import type { Attribute } from '../declaration/attribute.js';
import { engineOf } from '../declaration/settings.js';
import { hasChanged } from '../instance/changes.js';
import { type Instance, stateOf } from '../instance/state.js';

/** What attributes held before Keelson filled them in: with a generated key, a timestamp, or a row that was read again. */
export type FilledIn = readonly (readonly [attribute: Attribute, before: unknown])[];

/**
 * Call before a model takes note of what a statement gave. If the transaction rolls back, the model again knows what the table holds:
 * its own changes count as unsaved, and what the write filled in is gone. A retry then writes them again.
 * Throws where the transaction rolled back while the write was on its way.
 */
export function undoOnRollback(model: Instance, filledIn: FilledIn = []): void {
  const state = stateOf(model);
  const { row, exists, writes } = state;
  const { transaction } = engineOf(state.declaration);
  if (transaction === undefined) return;
  transaction.onRollback(() => {
    if (state.writes <= writes) return;
    for (const [attribute, before] of filledIn) if (!hasChanged(model, attribute)) model[attribute.property] = before;
    Object.assign(state, { row, exists, writes });
  });
  state.writes++;
}
