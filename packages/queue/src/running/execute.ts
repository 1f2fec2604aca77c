import { isKeelsonError, KeelsonError } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import { Batch } from '../batches/batch.js';
import { UnrecoverableError } from '../errors.js';
import { announce, JobProcessing } from '../events.js';
import { JobPipeline } from '../jobs/job-context.js';
import type { JobKind } from '../jobs/job-registry.js';
import type { Attempt, Verdict } from './attempt.js';

const COMPLETED: Verdict = { outcome: 'completed' };
const SKIPPED: Verdict = { outcome: 'skipped' };
/** How soon a job comes back when the queue's own storage, and not the job, kept it from starting. */
const TROUBLE_DELAY = 1_000;

/** Decodes and runs a job. Never rejects. */
export async function execute(attempt: Attempt): Promise<Verdict> {
  const { envelope, kind, connection } = attempt;
  if (envelope === undefined) return { outcome: 'failed', error: attempt.defect };
  if (kind === undefined) {
    const hint = 'list its class under "jobs" in the worker, and retry it.';
    return {
      outcome: 'failed',
      error: new KeelsonError('E_UNKNOWN_JOB', `No job is named "${envelope.name}".`, { hint }),
    };
  }

  const batchId = envelope.batch ?? envelope.about;
  if (batchId !== undefined) {
    try {
      const state = await connection.driver.ledger.findBatch(batchId);
      // One that someone has retried by hand runs, although its own failure cancelled the batch.
      const isCalledOff = state === undefined || (state.cancelledAt !== null && envelope.member === undefined);
      if (envelope.batch !== undefined && isCalledOff) return SKIPPED;
      attempt.batch = state && new Batch(connection, state);
    } catch (error) {
      return { outcome: 'released', delay: TROUBLE_DELAY, refund: true, error };
    }
  }

  try {
    const decoded = kind.decode(envelope.data);
    attempt.job = kind.Class !== undefined && decoded instanceof Promise ? await decoded : decoded;
  } catch (error) {
    // Anything else is trouble in loading a record, which may pass.
    return isKeelsonError(error, 'E_VALIDATION') ? { outcome: 'failed', error } : afterError(attempt, error);
  }
  if (!mayTry(attempt, kind, attempt.attempts, Date.now())) {
    const reason =
      envelope.until === undefined
        ? `its ${kind.tries} tries were used up by crashes or releases`
        : 'its retryUntil has passed';
    return {
      outcome: 'failed',
      error: new KeelsonError('E_JOB_EXHAUSTED', `The job ${kind.name} is not tried again: ${reason}.`),
    };
  }

  try {
    const { services, logger, middleware } = connection.shared;
    const { events } = services;
    if (events?.hasListeners(JobProcessing)) await announce(events, logger, new JobProcessing(attempt.report()));
    const own = kind.middleware(attempt.job);
    const result =
      middleware.length === 0 && own === undefined
        ? kind.handle(attempt.job, attempt)
        : new JobPipeline(attempt)
            .through([...middleware, ...(own ?? [])])
            .compile((context) => kind.handle(attempt.job, context))(attempt);
    if (isThenable(result)) await result;
    return attempt.requested ?? COMPLETED;
  } catch (error) {
    const { requested } = attempt;
    if (requested === undefined) return afterError(attempt, error);
    return 'error' in requested ? requested : ({ ...requested, error } as Verdict);
  } finally {
    if (attempt.hasScope) await attempt.disposeScope();
  }
}

/** Another try after the backoff, or the end. */
export function afterError(attempt: Attempt, error: unknown): Verdict {
  const { kind, attempts } = attempt;
  const delay = kind?.backoff(attempts) ?? 0;
  const isFinal =
    kind === undefined ||
    error instanceof UnrecoverableError ||
    !mayTry(attempt, kind, attempts + 1, Date.now() + delay);
  return isFinal ? { outcome: 'failed', error } : { outcome: 'retrying', delay, refund: false, error };
}

export function timeoutError({ name, kind }: Attempt): KeelsonError {
  return new KeelsonError('E_JOB_TIMEOUT', `The job ${name} ran longer than its timeout of ${kind?.timeout} ms.`, {
    hint: "pass the context's signal to what it waits for, or give the job a longer timeout.",
  });
}

function mayTry({ envelope }: Attempt, { tries }: JobKind, number: number, time: number): boolean {
  return envelope?.until === undefined ? number <= tries : time <= envelope.until;
}
