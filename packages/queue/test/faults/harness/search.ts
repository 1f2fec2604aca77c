import { createDirectory } from '@test/support';
import { Facts } from '../checks/facts.js';
import { violationsOf } from '../checks/index.js';
import { DRIVERS, type DriverName } from '../drivers.js';
import { type Tally, tallyOf } from '../tally.js';
import type { Bundle } from './bundle.js';
import { Lane } from './lane.js';
import { runSeed } from './run-seed.js';

const MOST_SHOWN = 12;

export interface Outcome {
  /** Missing where the seed could not be run to its end. */
  readonly tally?: Tally;
  /** What went wrong, and how to repeat it. */
  readonly failure?: string;
}

/** Runs seeds side by side, since each mostly waits. A failure is printed at once, and its directory is kept. */
export async function search(
  name: DriverName,
  seeds: readonly number[],
  lanes: number,
  bundle: Bundle,
): Promise<Outcome[]> {
  const [waiting, outcomes] = [[...seeds], []];
  const work = async () => {
    let lane = new Lane();
    for (let seed = waiting.shift(); seed !== undefined; seed = waiting.shift()) {
      const outcome = await judge(name, seed, lane, bundle);
      outcomes.push(outcome);
      if (outcome.failure !== undefined) process.stderr.write(`${outcome.failure}\n\n`);
      if (outcome.tally !== undefined) continue;
      // Its servers may be in any state.
      await lane.destroy();
      lane = new Lane();
    }
    await lane.destroy();
  };
  await Promise.all(Array.from({ length: lanes }, work));
  return outcomes;
}

async function judge(name: DriverName, seed: number, lane: Lane, bundle: Bundle): Promise<Outcome> {
  const { path, remove } = createDirectory();
  const describe = (lines: readonly string[]) => {
    const checkout = process.env.FAULTS_CHECKOUT ? `FAULTS_CHECKOUT=${process.env.FAULTS_CHECKOUT} ` : '';
    return [
      `Seed ${seed} fails on ${name}:`,
      ...lines.slice(0, MOST_SHOWN).map((line) => `  ${line}`),
      ...(lines.length > MOST_SHOWN ? [`  and ${lines.length - MOST_SHOWN} more`] : []),
      `Its plan and history are in ${path}. The same program and faults, though not the same timing:`,
      `  ${checkout}FAULTS_DRIVERS=${name} FAULTS_SEEDS=${seed} npm run test:faults`,
    ].join('\n');
  };
  try {
    const facts = new Facts(await runSeed(name, seed, lane, bundle, path), DRIVERS[name]);
    const violations = violationsOf(facts);
    if (violations.length === 0 && !process.env.FAULTS_KEEP) await remove();
    return { tally: tallyOf(facts, violations), failure: violations.length > 0 ? describe(violations) : undefined };
  } catch (error) {
    return { failure: describe([`The search itself failed: ${error.stack}`]) };
  }
}
