import type { Engine } from '../engine/engine.js';

/** Runs work that creates or drops tables: as one transaction, on a database that can undo that. */
export function changeSchema<T>(engine: Engine, work: () => PromiseLike<T>): Promise<T> {
  return engine.dialect.commitsOnSchemaChange ? Promise.resolve(work()) : engine.transact(work, {});
}
