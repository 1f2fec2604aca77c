import { sleep } from '@keelson/contracts/runtime';
import { pruneBatches } from '../batches/prune-batches.js';
import type { Connection } from '../connection.js';
import { FailedJobs } from '../failed-jobs.js';
import { newId } from '../jobs/job-id.js';

const MINUTE = 60_000;
const LONGEST_PRUNING_INTERVAL = 10 * MINUTE;
const SHORTEST_PRUNING_INTERVAL = 250;
const POLLS_PER_SWEEP = 4;

/** Something that a worker does again and again, beside its jobs. */
export interface Chore {
  /** Milliseconds from one start to the next. */
  readonly every: number;
  /** The same, after a failure. */
  readonly retryAfter?: number;
  run(): Promise<unknown>;
}

/** Runs a chore at once, and then until the signal aborts. */
export async function repeat(chore: Chore, signal: AbortSignal, trouble: (error: unknown) => void): Promise<void> {
  const { every, retryAfter = every } = chore;
  while (!signal.aborted) {
    const startedAt = performance.now();
    let interval = every;
    try {
      await chore.run();
    } catch (error) {
      trouble(error);
      interval = retryAfter;
    }
    await sleep(Math.max(1, startedAt + interval - performance.now()), signal);
  }
}

/** What keeps a connection's storage in order, whichever of its workers does it. */
export function upkeepOf(connection: Connection): Chore[] {
  const { driver, outbox, lease, poll, retention } = connection;
  const chores: Chore[] = [{ every: MINUTE, run: async () => driver.tidy?.() }];
  if (outbox !== undefined)
    chores.push({ every: Math.min(lease / 2, POLLS_PER_SWEEP * poll), run: () => outbox.sweep() });
  const ages = Object.values(retention).filter((age) => age !== undefined);
  if (ages.length === 0) return chores;
  const every = Math.ceil(Math.max(SHORTEST_PRUNING_INTERVAL, Math.min(LONGEST_PRUNING_INTERVAL, ...ages)));
  return [...chores, { every, run: () => prune(connection, every) }];
}

async function prune(connection: Connection, interval: number): Promise<void> {
  const { driver, retention } = connection;
  // One worker is enough for each interval.
  if (!(await driver.ledger.claim('tick:keelson:retention', newId(), Math.floor(interval * 0.9)))) return;
  if (retention.failed !== undefined) await new FailedJobs(connection).prune(retention.failed);
  if (retention.batches === undefined) return;
  // A failed job that is retried may need its batch.
  const withFailures = Math.max(retention.batches, retention.failed ?? Number.POSITIVE_INFINITY);
  await pruneBatches(driver.ledger, Date.now() - retention.batches, Date.now() - withFailures);
}
