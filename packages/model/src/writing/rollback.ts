import type { Declaration } from '../declaration/declaration.js';
import { engineOf } from '../declaration/settings.js';
import { type Instance, stateOf } from '../instance/state.js';

/**
 * Call before a model takes note of a write. If the transaction rolls back, the model again knows what the table holds:
 * its changes count as unsaved, and a key that the database gave it is gone. A retry then writes them again.
 */
export function undoOnRollback(declaration: Declaration, models: readonly Instance[]): void {
  const engine = engineOf(declaration);
  if (!engine.transaction?.isOpen) return;
  const before = models.map((model) => {
    const state = stateOf(model);
    const unfilled = declaration.attributes.filter(
      (each) => each.isFilledByDatabase && model[each.property] === undefined,
    );
    return { model, state, row: state.row, exists: state.exists, writes: state.writes++, unfilled };
  });
  engine.transactions.afterRollback(() => {
    for (const { model, state, row, exists, writes, unfilled } of before) {
      if (state.writes <= writes) continue;
      Object.assign(state, { row, exists, writes });
      for (const { property } of unfilled) model[property] = undefined;
    }
  });
}
