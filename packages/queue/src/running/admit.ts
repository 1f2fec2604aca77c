import { Batch } from '../batches/batch.js';
import { reopeningOf } from '../batches/reopening.js';
import { memberOf } from '../batches/settle.js';
import { probe } from '../drivers/ledger.js';
import type { Envelope } from '../jobs/envelope.js';
import { ageOf } from '../jobs/job-id.js';
import { markOf, startUnique } from '../jobs/unique-key.js';
import { type Attempt, COMPLETED, SKIPPED, troubled, type Verdict } from './attempt.js';
import { chainKey } from './conclude.js';
import { inheritFailure } from './failure.js';

/** Whether the ledger has a say in this attempt. Most jobs start without asking it. */
export function needsAdmission(attempt: Attempt, { batch, about, unique }: Envelope): boolean {
  return (batch ?? about ?? unique) !== undefined || mayHaveEnded(attempt);
}

/** Asks the ledger whether a job is to start. Gives the verdict where it is not. Never rejects. */
export async function admit(attempt: Attempt, envelope: Envelope): Promise<Verdict | undefined> {
  const { connection, id } = attempt;
  const { ledger } = connection.driver;
  try {
    const earlier = mayHaveEnded(attempt) ? await earlierVerdict(attempt, envelope) : undefined;
    if (earlier !== undefined) return earlier;

    const batchId = envelope.batch ?? envelope.about;
    const state = batchId === undefined ? undefined : await connection.batches.find(batchId);
    // One that someone has retried runs, although its own failure cancelled the batch, or that is long gone.
    const isCalledOff = (state === undefined || state.cancelledAt !== null) && envelope.member === undefined;
    if (envelope.batch !== undefined && isCalledOff) {
      const { batch, reopening } = envelope;
      if (reopening === undefined || reopening !== (await reopeningOf(ledger, batch))) return SKIPPED;
    }
    attempt.batch = state && new Batch(connection, state);

    const { lease, poll } = connection;
    const standsFor = envelope.unique && markOf(envelope.unique, attempt.reservation).ttl;
    if (
      envelope.unique === undefined ||
      (await startUnique(ledger, envelope.unique, id, attempt.timeout + lease, standsFor))
    )
      return undefined;
    // The longer it has waited, the less often it looks.
    return { outcome: 'released', delay: Math.ceil(Math.max(poll, Math.min(lease, ageOf(id) / 4))), refund: true };
  } catch (error) {
    return troubled(error);
  }
}

function mayHaveEnded({ reservation: { wasInterrupted, attempts } }: Attempt): boolean {
  return wasInterrupted ?? attempts > 1;
}

/** What became of the job with a holder that did not live to acknowledge it, where that has left a trace. */
async function earlierVerdict(attempt: Attempt, envelope: Envelope): Promise<Verdict | undefined> {
  const { ledger } = attempt.connection.driver;
  const error = await inheritFailure(attempt);
  if (error !== undefined) return { outcome: 'failed', error };
  const member = memberOf(attempt.id, envelope);
  if (member !== undefined && (await ledger.isDoneInBatch?.(member.batch, member.id))) return COMPLETED;
  const next = envelope.chain?.[0];
  return next !== undefined && (await probe(ledger, chainKey(next))) ? COMPLETED : undefined;
}
