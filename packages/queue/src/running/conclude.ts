import { isKeelsonError } from '@keelson/contracts';
import { memberOf, settle } from '../batches/settle.js';
import { withExtras } from '../jobs/envelope.js';
import { withNewLimit } from '../jobs/time-limit.js';
import { endUnique, pauseUnique } from '../jobs/unique-key.js';
import type { Attempt, Verdict } from './attempt.js';
import { storeFailure } from './failure.js';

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
  const { driver, sender, shared } = connection;
  if ('delay' in verdict) {
    if (envelope?.unique !== undefined && willRunAgain(attempt, verdict)) {
      // The job's next holder has its claim under the same name.
      attempt.isLost = (await driver.renew([reservation])).length > 0;
      if (attempt.isLost) return false;
      await pauseUnique(driver.ledger, envelope.unique, attempt.id);
    }
    attempt.isLost = !(await driver.release(reservation, verdict.delay, verdict.refund, !verdict.keepsPlace));
    return false;
  }
  if (isPlainEnd(attempt, verdict)) return true;
  const member = memberOf(attempt.id, envelope);
  if (member !== undefined && verdict.outcome !== 'failed' && (envelope?.chain ?? envelope?.unique) === undefined) {
    attempt.isLost = !(await connection.batches.succeed(member, reservation));
    return !attempt.isLost;
  }
  attempt.isLost = (await driver.renew([reservation])).length > 0;
  if (attempt.isLost) return false;

  // That this worker does not know the job says nothing about the batch, which waits for the retry.
  const isAwaited =
    member !== undefined &&
    attempt.kind === undefined &&
    'error' in verdict &&
    isKeelsonError(verdict.error, 'E_UNKNOWN_JOB');
  if (verdict.outcome === 'failed') await storeFailure(attempt, verdict.error, isAwaited);
  const [next, ...rest] = verdict.outcome === 'completed' ? (envelope?.chain ?? []) : [];
  if (next !== undefined) {
    const due = await withNewLimit(next, shared);
    await sender.sendOnce(chainKey(next), rest.length === 0 ? due : withExtras(due, { chain: rest }));
  }
  if (envelope?.unique !== undefined) await endUnique(driver.ledger, envelope.unique, attempt.id);
  if (member !== undefined && !isAwaited) await settle(connection, member, verdict.outcome === 'failed');
  return true;
}

/** A time limit may pass before the next attempt, and a job that goes back unstarted may have ended with its last holder. */
function willRunAgain({ envelope, attempts, kind, reservation }: Attempt, { refund }: { refund: boolean }): boolean {
  if (envelope?.until !== undefined || (refund && reservation.wasInterrupted)) return false;
  return attempts + Number(!refund) <= (kind?.tries ?? 0);
}

/** The mark of a chain's job that has been pushed. */
export function chainKey({ id }: { readonly id: string }): string {
  return `chain:${id}`;
}
