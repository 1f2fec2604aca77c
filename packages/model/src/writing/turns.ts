import { engineOf } from '../declaration/settings.js';
import { type Instance, stateOf } from '../instance/state.js';

/**
 * The write that a model's next step has to wait for. One in another transaction may itself be waiting for this one's
 * locks, so the database orders those, unless the model would then be inserted twice.
 */
export function writeAhead(model: Instance): Promise<void> | undefined {
  const { writing, exists, declaration } = stateOf(model);
  if (writing === undefined) return undefined;
  return exists ? writing.get(engineOf(declaration).transaction) : writing.values().next().value;
}

/** Runs one step of a model at a time, so that each starts from what the last has stored. Listeners run outside it. */
export async function inTurn<T>(model: Instance, step: () => Promise<T>): Promise<T> {
  while (writeAhead(model) !== undefined) await writeAhead(model);
  const state = stateOf(model);
  const { transaction } = engineOf(state.declaration);
  const done = (): void => {
    state.writing?.delete(transaction);
    if (state.writing?.size === 0) state.writing = undefined;
  };
  const running = step();
  state.writing ??= new Map();
  state.writing.set(transaction, running.then(done, done));
  return running;
}
