import { type EventDispatcherContract, KeelsonError } from '@keelson/contracts';
import type { Database } from '@keelson/database';
import { type Engine, engineIn } from '@keelson/database/extend';
import type { Declaration } from './declaration.js';

interface Settings {
  /** By connection name. The default connection has none. */
  readonly databases: Map<string | undefined, Database>;
  dispatcher: EventDispatcherContract | undefined;
  preventsLazyLoading: boolean;
}

/** What the static methods of `Model` set for every model. */
export const settings: Settings = { databases: new Map(), dispatcher: undefined, preventsLazyLoading: false };

export function engineOf({ table, options: { connection } }: Declaration): Engine {
  const database = settings.databases.get(connection);
  if (database !== undefined) return engineIn(database);
  const name = connection === undefined ? '' : `, '${connection}'`;
  throw new KeelsonError('E_NO_DATABASE', `The model of ${table} has no database.`, {
    hint: `call Model.useDatabase(db${name}) first.`,
  });
}
