import { toMilliseconds } from '@keelson/contracts';
import { withDeadline } from '@keelson/contracts/runtime';
import type { OutgoingJob } from '../drivers/driver.js';
import type { Shared } from '../services.js';
import { amended, type Envelope, envelopeOf } from './envelope.js';
import type { Job } from './job.js';

const hasLimit = ({ body }: OutgoingJob): boolean => body.includes('"until":');

/** Restarts the `retryUntil` option of a job that becomes due later than its push. */
export function withLimitFromNow(job: OutgoingJob): OutgoingJob {
  const retryFor = hasLimit(job) ? envelopeOf(job.body)?.retryFor : undefined;
  return retryFor === undefined ? job : amended(job, { until: Date.now() + job.delay + retryFor });
}

/** As `withLimitFromNow`, for a chain's next job, a callback or a retry. A `retryUntil()` method is asked again. */
export async function withNewLimit(job: OutgoingJob, shared: Shared): Promise<OutgoingJob> {
  const envelope = hasLimit(job) ? envelopeOf(job.body) : undefined;
  if (envelope?.until === undefined) return job;
  if (envelope.retryFor !== undefined) return withLimitFromNow(job);
  const limit = await askAgain(envelope, shared).catch((err) =>
    shared.logger.warn({ err, jobId: job.id }, `retryUntil() of ${envelope.name} failed, so its earlier answer stands`),
  );
  return limit === undefined ? job : amended(job, limit);
}

async function askAgain({ name, data }: Envelope, { jobs }: Shared): Promise<Partial<Envelope> | undefined> {
  const kind = jobs.find(name);
  if (kind?.Class === undefined) return undefined;
  const { retryUntil } = kind.Class.jobOptions;
  if (kind.Class.prototype.retryUntil === undefined && retryUntil !== undefined) {
    // Format 1 stored the time alone.
    return { until: Date.now() + toMilliseconds(retryUntil), retryFor: toMilliseconds(retryUntil) };
  }
  const late = (): Error => new Error(`The job took longer than ${kind.timeout} ms to load.`);
  const job = (await withDeadline(Promise.resolve(kind.decode(data)), kind.timeout, late)) as Job;
  const until = job.retryUntil?.().getTime();
  return Number.isNaN(until) ? undefined : { until };
}
