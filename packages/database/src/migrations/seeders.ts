import { isKeelsonError, KeelsonError } from '@keelson/contracts';
import type { Database } from '../database.js';
import { reasonOf } from '../errors.js';
import { type DirectoryOrList, findNamed } from './named-modules.js';

/** Fills tables with data. A seeder file exports `run`, and takes its name from the file. */
export interface Seeder {
  readonly name: string;
  run(database: Database): unknown;
}

/** Which seeders run. */
export interface RunSeedersOptions {
  /** The names of the seeders to run, in order. Defaults to all of them. */
  readonly only?: readonly string[] | undefined;
}

/** Runs each seeder in a transaction of its own, and gives their names. A failure stops the run. */
export async function runSeeders(
  database: Database,
  seeders: DirectoryOrList<Seeder>,
  { only }: RunSeedersOptions = {},
): Promise<string[]> {
  const known = await findNamed(seeders, { noun: 'seeder', method: 'run', code: 'E_SEEDER' });
  const chosen = new Map<string, Seeder>();
  for (const name of only ?? known.keys()) {
    const load = known.get(name);
    if (load === undefined) {
      const names = [...known.keys()].join(', ') || 'none';
      throw new KeelsonError('E_SEEDER', `There is no seeder named "${name}". The seeders are: ${names}.`);
    }
    chosen.set(name, await load());
  }
  for (const [name, seeder] of chosen) {
    try {
      await database.transaction(() => seeder.run(database));
    } catch (cause) {
      const hint = isKeelsonError(cause) ? cause.hint : undefined;
      throw new KeelsonError('E_SEEDER_FAILED', `The seeder "${name}" failed: ${reasonOf(cause)}`, { cause, hint });
    }
  }
  return [...chosen.keys()];
}
