import { settingsOf } from '../batches/batch-settings.js';
import type { Connection } from '../connection.js';
import type { Reservation } from '../drivers/driver.js';
import { recordFailure } from '../failed-jobs.js';
import { type Envelope, withExtras } from '../jobs/envelope.js';
import type { Attempt, Verdict } from './attempt.js';

/** Whether acknowledging is all that there is to do. */
export function isPlainEnd({ envelope }: Attempt, { outcome }: Verdict): boolean {
  return (
    (outcome === 'completed' || outcome === 'skipped') &&
    (envelope?.batch ?? envelope?.chain ?? envelope?.unique) === undefined
  );
}

/**
 * Does what follows from a verdict, and says whether the job is left to be acknowledged. Every step can be repeated,
 * and the acknowledgement comes last, so a crash at any point leaves the job to finish the rest on its next delivery.
 */
export async function conclude(attempt: Attempt, verdict: Verdict): Promise<boolean> {
  const { connection, reservation, envelope } = attempt;
  const { driver, sender } = connection;
  if ('delay' in verdict) {
    attempt.isLost = !(await driver.release(reservation, verdict.delay, verdict.refund));
    return false;
  }
  if (isPlainEnd(attempt, verdict)) return true;
  attempt.isLost = (await driver.renew([reservation])).length > 0;
  if (attempt.isLost) return false;

  if (verdict.outcome === 'failed' && (await recordFailure(connection, reservation, verdict.error)))
    await callFailed(attempt, verdict.error);
  const [next, ...rest] = verdict.outcome === 'completed' ? (envelope?.chain ?? []) : [];
  if (next !== undefined)
    await sender.sendOnce(`chain:${next.id}`, rest.length === 0 ? next : withExtras(next, { chain: rest }));
  await closeBooks(connection, reservation, envelope, verdict.outcome === 'failed');
  return true;
}

/** Tells a job's batch that it has ended, and frees its unique key. */
export async function closeBooks(
  { driver: { ledger }, sender }: Connection,
  { id }: Pick<Reservation, 'id'>,
  envelope: Envelope | undefined,
  hasFailed: boolean,
): Promise<void> {
  if (envelope?.unique !== undefined) await ledger.free(envelope.unique.key, id);
  if (envelope?.batch === undefined) return;
  const state = await ledger.settleInBatch(envelope.batch, envelope.member ?? id, hasFailed);
  if (state === undefined) return;
  if (hasFailed && !settingsOf(state).allowsFailures) await ledger.cancelBatch(state.id);
  if (hasFailed || state.pending === 0) await sender.sendCallbacks(state);
}

async function callFailed(attempt: Attempt, error: unknown): Promise<void> {
  try {
    if (attempt.job !== undefined) await attempt.kind?.failed(attempt.job, error, attempt);
  } catch (err) {
    attempt.connection.shared.logger.error({ err, jobId: attempt.id }, `failed() of the job ${attempt.name} threw`);
  } finally {
    await attempt.disposeScope();
  }
}
