import { KeelsonError } from '@keelson/contracts';
import { withDeadline } from '@keelson/contracts/runtime';
import { isHeld, probe } from '../drivers/ledger.js';
import { recordFailure, storedError } from '../failed-jobs.js';
import { endUnique } from '../jobs/unique-key.js';
import { retryKey } from '../sending/delivery.js';
import type { Attempt } from './attempt.js';

/** Longer than any job waits for the worker that takes over from a dead one. */
const OWED_FOR = 30 * 24 * 3_600_000;

/** Held from before a failure is stored until its `failed` has been called. */
const hookKey = ({ id }: Attempt): string => `hook:${id}`;

/** Stores a failure and calls its hook. When it is repeated, it goes on from the step that it had reached. */
export async function storeFailure(attempt: Attempt, error: unknown, isAwaited: boolean): Promise<void> {
  const { connection, reservation, envelope, kind, job, id } = attempt;
  const { ledger } = connection.driver;
  const hasHook = job !== undefined && kind?.hasFailedHook(job) === true;
  if (attempt.failure === undefined) {
    if (hasHook) await ledger.claim(hookKey(attempt), id, OWED_FOR);
    await recordFailure(connection, reservation, error, isAwaited);
    attempt.failure = 'stored';
  }
  if (attempt.failure === 'inherited') {
    // The hook may be what killed the last worker, so this is its last chance.
    await ledger.free(hookKey(attempt), id);
    attempt.failure = 'stored';
  }
  if (!hasHook) return;
  // The hook may push the job again.
  if (envelope?.unique !== undefined) await endUnique(ledger, envelope.unique, id);
  if (attempt.failure === 'stored') {
    attempt.failure = 'told';
    await callHook(attempt, error);
  }
  await ledger.free(hookKey(attempt), id);
}

/** The error with which an earlier holder of this job has failed it, before it died or was cut off. */
export async function inheritFailure(attempt: Attempt): Promise<Error | undefined> {
  const { connection, id } = attempt;
  const { ledger } = connection.driver;
  const [stored, isOwed] = await Promise.all([storedError(connection, id), probe(ledger, hookKey(attempt))]);
  const error = stored ?? ((await isHeld(ledger, retryKey(id))) ? retriedSince(attempt) : undefined);
  if (error !== undefined) attempt.failure = isOwed ? 'inherited' : 'told';
  else if (isOwed) await ledger.free(hookKey(attempt), id);
  return error;
}

/** Stands for an error that went with its failed job. */
function retriedSince({ name }: Attempt): KeelsonError {
  return new KeelsonError('E_JOB_EXHAUSTED', `The job ${name} failed on a worker that was lost, and has been retried.`);
}

/** It gets the job's timeout, and so does disposing of what it made. */
async function callHook(attempt: Attempt, error: unknown): Promise<void> {
  const { kind, job, name, id, timeout } = attempt;
  const late = (): Error => new KeelsonError('E_JOB_TIMEOUT', `It ran longer than the job's timeout of ${timeout} ms.`);
  const calling = (async () => kind?.failed(job, error, attempt))().finally(() => attempt.disposeScope());
  await withDeadline(calling, timeout, late).catch((err) =>
    attempt.connection.shared.logger.error({ err, jobId: id }, `failed() of the job ${name} threw`),
  );
}
