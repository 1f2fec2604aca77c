import { isKeelsonError, KeelsonError } from '@keelson/contracts';
import { isThenable } from '@keelson/contracts/runtime';
import { UnrecoverableError } from '../errors.js';
import { announce, JobProcessing } from '../events.js';
import { JobPipeline } from '../jobs/job-context.js';
import type { JobKind } from '../jobs/job-registry.js';
import { admit, needsAdmission } from './admit.js';
import { type Attempt, COMPLETED, SKIPPED, type Verdict } from './attempt.js';

/** A job that is delivered this often beyond its tries kills its worker as it is loaded, so it fails unloaded. */
const SPARE_DELIVERIES = 3;

/** Decodes and runs a job. It rejects only where even looking at what the job threw throws. */
export async function execute(attempt: Attempt): Promise<Verdict> {
  const { envelope, kind, connection, attempts } = attempt;
  if (envelope === undefined) return { outcome: 'failed', error: attempt.defect };
  if (kind === undefined) {
    const hint = 'list its class under "jobs" in the worker, and retry it.';
    return {
      outcome: 'failed',
      error: new KeelsonError('E_UNKNOWN_JOB', `No job is named "${envelope.name}".`, { hint }),
    };
  }

  const decided = needsAdmission(attempt, envelope) ? await attempt.untimed(admit(attempt, envelope)) : undefined;
  if (decided !== undefined && decided.outcome !== 'failed') return decided;
  const ending = decided ?? (mayTry(attempt, kind, attempts, Date.now()) ? undefined : exhausted(attempt, kind));
  if (
    ending !== undefined &&
    attempt.reservation.wasInterrupted &&
    attempts > kind.tries + SPARE_DELIVERIES &&
    envelope.until === undefined
  )
    return ending;

  // One that is at its end is still decoded, for its `failed`.
  try {
    const decoded = kind.decode(envelope.data);
    attempt.job = kind.Class !== undefined && decoded instanceof Promise ? await decoded : decoded;
  } catch (error) {
    // Anything else is trouble in loading a record, which may pass.
    return (
      decided ?? (isKeelsonError(error, 'E_VALIDATION') ? { outcome: 'failed', error } : afterError(attempt, error))
    );
  }
  if (ending !== undefined) return ending;

  try {
    const { services, logger, middleware } = connection.shared;
    const { events } = services;
    if (events?.hasListeners(JobProcessing))
      await announce(events, logger, new JobProcessing(attempt.report()), kind.timeout);
    if (attempt.isOver) return SKIPPED;
    const own = kind.middleware(attempt.job);
    const result =
      middleware.length === 0 && own === undefined
        ? kind.handle(attempt.job, attempt)
        : new JobPipeline(attempt)
            .through([...middleware, ...(own ?? [])])
            .compile((context) => (attempt.isOver ? undefined : kind.handle(attempt.job, context)))(attempt);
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

function exhausted({ envelope }: Attempt, { name, tries }: JobKind): Verdict {
  const reason =
    envelope?.until === undefined
      ? `its ${tries} tries were used up by crashes or releases`
      : 'its retryUntil has passed';
  return {
    outcome: 'failed',
    error: new KeelsonError('E_JOB_EXHAUSTED', `The job ${name} is not tried again: ${reason}.`),
  };
}

function mayTry({ envelope }: Attempt, { tries, Class }: JobKind, number: number, time: number): boolean {
  if (envelope?.until === undefined) return number <= tries;
  // The option limits retries, so it lets a job that has waited in a backlog have its first attempt. A date is a deadline.
  return time <= envelope.until || (number === 1 && Class?.prototype.retryUntil === undefined);
}
