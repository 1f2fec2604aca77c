import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { nodeCrypto } from '@keelson/contracts/runtime';
import type { OutgoingJob, QueueDriver } from '../drivers/driver.js';
import { checkedQueue, invalidJob } from '../errors.js';
import { type Extras, withExtras } from '../jobs/envelope.js';
import type { Job } from '../jobs/job.js';
import { newId } from '../jobs/job-id.js';
import type { JobKind } from '../jobs/job-registry.js';

/** Where one push goes, in place of what the job's options say. */
export interface PushOptions {
  readonly connection?: string | undefined;
  readonly queue?: string | undefined;
  readonly delay?: Duration | Date | undefined;
}

export interface Destination {
  readonly defaultQueue: string;
  readonly maxPayload: number;
  readonly driver: Pick<QueueDriver, 'sizeOf' | 'checkQueue'>;
}

export interface Prepared {
  readonly job: OutgoingJob;
  readonly unique: Extras['unique'];
}

/** Validates and encodes a job, or a handler's payload. */
export function prepare(kind: JobKind, payload: unknown, to: Destination, { queue, delay = 0 }: PushOptions): Prepared {
  const wait = Math.ceil(toMilliseconds(delay instanceof Date ? Math.max(0, delay.getTime() - Date.now()) : delay));
  const name = queue === undefined ? (kind.queue ?? to.defaultQueue) : checkedQueue(queue);
  to.driver.checkQueue?.(name);
  let job: OutgoingJob = { id: newId(), queue: name, body: kind.encode(payload), delay: wait };
  const extras = kind.Class && extrasOf(kind, payload as Job, wait);
  if (extras !== undefined) job = withExtras(job, extras);
  return { job: withinLimit(job, kind.name, to), unique: extras?.unique };
}

/** For a batch, a chain or a schedule, where a job that was silently left out would break the whole. */
export function notUnique({ job, unique }: Prepared, whole: string): OutgoingJob {
  if (unique === undefined) return job;
  throw invalidJob(
    `A job with uniqueKey() cannot be part of ${whole}.`,
    'use the withoutOverlapping middleware instead.',
  );
}

export function withinLimit(job: OutgoingJob, name: string, { maxPayload, driver }: Destination): OutgoingJob {
  // No character takes more than three bytes for each unit of its length.
  if (driver.sizeOf === undefined && job.body.length * 3 <= maxPayload) return job;
  const size = driver.sizeOf?.(job.body) ?? Buffer.byteLength(job.body);
  if (size <= maxPayload) return job;
  throw new KeelsonError(
    'E_JOB_TOO_LARGE',
    `The job ${name} has ${size} bytes, and the limit is ${maxPayload} ("maxPayload").`,
    {
      hint: 'store the data, and give the job its key.',
    },
  );
}

function extrasOf({ name, Class }: JobKind, job: Job, delay: number): Extras | undefined {
  const { retryUntil, uniqueFor = '1d' } = Class?.jobOptions ?? {};
  if (job.uniqueKey === undefined && job.retryUntil === undefined && retryUntil === undefined) return undefined;
  const retryFor = retryUntil === undefined || job.retryUntil !== undefined ? undefined : toMilliseconds(retryUntil);
  const until = retryFor === undefined ? job.retryUntil?.().getTime() : Date.now() + delay + retryFor;
  if (Number.isNaN(until)) throw invalidJob(`retryUntil() of ${name} gave an invalid date.`);
  if (job.uniqueKey === undefined) return { until, retryFor };

  const own: unknown = job.uniqueKey();
  if (own === undefined || typeof own === 'object')
    throw invalidJob(`uniqueKey() of ${name} must give a string or a number.`);
  const digest = nodeCrypto()
    .createHash('sha256')
    .update(JSON.stringify([name, String(own)]))
    .digest('base64url');
  return {
    until,
    retryFor,
    unique: { key: `unique:${digest}`, ttl: Math.max(1, delay + Math.ceil(toMilliseconds(uniqueFor))) },
  };
}
