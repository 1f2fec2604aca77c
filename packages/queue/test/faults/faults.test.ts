import { availableParallelism } from 'node:os';
import { createDirectory, findMysql, has } from '@test/support';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DRIVERS, type DriverName } from './drivers.js';
import { type Bundle, bundle } from './harness/bundle.js';
import { search } from './harness/search.js';
import { type Tally, tableOf } from './tally.js';

/** `npm run test:faults` runs the long form. */
const isLong = process.env.MODE === 'faults';
const { FAULTS_DRIVERS, FAULTS_SEEDS, FAULTS_LANES } = process.env;
const names = (FAULTS_DRIVERS?.split(',') ?? Object.keys(DRIVERS)) as DriverName[];
const lanes = Number(FAULTS_LANES ?? (isLong ? 3 * availableParallelism() : 2));
const SEED_DEADLINE = 240_000;
// Each of a lane's servers listens for this process's exit.
process.setMaxListeners(process.getMaxListeners() + 3 * lanes);

const isInstalled = (database) =>
  database === 'sqlite' || (database === 'postgres' ? has.postgresBinary : findMysql(database) !== undefined);

/** Reads a list such as `3,10-20`. */
function seedsOf(list: string): number[] {
  return list.split(',').flatMap((part) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    if (!(Number(first) <= Number(last))) throw new Error(`FAULTS_SEEDS must look like "3,10-20", and is "${list}".`);
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, place) => Number(first) + place);
  });
}

describe('generated programs under faults', () => {
  const directory = createDirectory();
  const tallies: Record<string, Tally[]> = {};
  let script: Bundle;

  beforeAll(async () => {
    script = await bundle(directory.path);
  });
  afterAll(async () => {
    if (isLong) process.stdout.write(`\n${tableOf(tallies)}\n\n`);
    await directory.remove();
  });

  for (const name of names) {
    const driver = DRIVERS[name];
    if (driver === undefined)
      throw new Error(`FAULTS_DRIVERS has "${name}", which is not one of ${Object.keys(DRIVERS)}.`);
    const seeds = seedsOf(FAULTS_SEEDS ?? (isLong ? `1-${driver.seeds}` : driver.quickSeeds));
    const canRun = isInstalled(driver.database) && (driver.broker !== 'redis' || has.redisBinary);

    it.runIf(canRun)(`keep every promise on ${name}`, { timeout: seeds.length * SEED_DEADLINE }, async () => {
      const outcomes = await search(name, seeds, lanes, script);
      tallies[driver.title] = outcomes.flatMap(({ tally }) => tally ?? []);

      expect(outcomes.flatMap(({ failure }) => failure ?? []).join('\n\n')).toBe('');
      expect(tallies[driver.title].filter((tally) => tally['Jobs committed'] > 0)).not.toEqual([]);
    });
  }
});
