import { KeelsonError } from '@keelson/contracts';
import type { OutgoingJob } from '../drivers/driver.js';

const VERSION = 1;

/** What a job's body says besides its name and payload. */
export interface Extras {
  /** The batch that counts it. */
  readonly batch?: string;
  /** The id by which the batch knows it, where a retry has given it another. */
  readonly member?: string;
  /** The failure whose retry had reopened the batch when this job was added. */
  readonly reopening?: string;
  /** The batch that it is a callback of. */
  readonly about?: string;
  /** The jobs that follow it, in order. */
  readonly chain?: readonly OutgoingJob[];
  /** It `follows` where it was pushed although another job may hold the key. */
  readonly unique?: { readonly key: string; readonly ttl: number; readonly follows?: true };
  /** The time until which it is tried. */
  readonly until?: number;
  /** The milliseconds that `until` is after its being due, where that is how it was given. */
  readonly retryFor?: number;
}

/** A job's body, which is JSON. */
export interface Envelope extends Extras {
  readonly v: typeof VERSION;
  readonly name: string;
  readonly data: unknown;
}

/** The start of every body of that name. The payload and `}` follow. */
export function bodyStart(name: string): string {
  return `{"v":${VERSION},"name":${JSON.stringify(name)},"data":`;
}

/** Adds to a body without parsing its payload. */
export function withExtras(job: OutgoingJob, extras: Extras): OutgoingJob {
  return adding(extras)(job);
}

/** The same, for giving many jobs the same extras. */
export function adding(extras: Extras): (job: OutgoingJob) => OutgoingJob {
  const fields = JSON.stringify(extras).slice(1);
  if (fields === '}') return (job) => job;
  return ({ id, queue, body, delay }) => ({ id, queue, body: `${body.slice(0, -1)},${fields}`, delay });
}

/** Replaces what a body says, and removes what is undefined here. A body that cannot be read stays as it is. */
export function amended(job: OutgoingJob, extras: Extras): OutgoingJob {
  const envelope = envelopeOf(job.body);
  return envelope === undefined ? job : { ...job, body: JSON.stringify({ ...envelope, ...extras }) };
}

/** Gives an error, and does not throw it, for a body that no attempt could run. */
export function parseEnvelope(body: string): Envelope | KeelsonError {
  let parsed: Partial<Envelope> | null;
  try {
    parsed = JSON.parse(body);
  } catch {
    return new KeelsonError('E_JOB_UNDECODABLE', 'The job is not JSON.');
  }
  if (parsed?.v === VERSION && typeof parsed.name === 'string' && hasSoundExtras(parsed)) return parsed as Envelope;
  if (typeof parsed?.v === 'number' && parsed.v > VERSION) {
    return new KeelsonError('E_JOB_UNDECODABLE', `The job has format ${parsed.v}, and this release knows ${VERSION}.`, {
      hint: 'upgrade the worker, and retry it.',
    });
  }
  return new KeelsonError('E_JOB_UNDECODABLE', 'The job was not written by Keelson.');
}

/** Bookkeeping is repeated until it works, so it must get nothing that it could never work with. */
function hasSoundExtras({ batch, member, about, chain, unique, until, retryFor }: Extras): boolean {
  return (
    (batch === undefined || isName(batch)) &&
    (member === undefined || isName(member)) &&
    (about === undefined || isName(about)) &&
    (chain === undefined || (Array.isArray(chain) && chain.every(isJob))) &&
    (unique === undefined || (isName(unique?.key) && isWait(unique.ttl) && unique.ttl > 0)) &&
    typeof (until ?? 0) === 'number' &&
    typeof (retryFor ?? 0) === 'number'
  );
}

function isJob(job: OutgoingJob | null): boolean {
  return job !== null && isName(job.id) && isName(job.queue) && typeof job.body === 'string' && isWait(job.delay);
}

function isName(value: unknown): boolean {
  return typeof value === 'string' && value.length <= 200 && !value.includes('\0');
}

/** The longest is a delay and a `uniqueFor` together. */
function isWait(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= 2 * Number.MAX_SAFE_INTEGER;
}

/** The envelope, or nothing where the body is none. */
export function envelopeOf(body: string): Envelope | undefined {
  const envelope = parseEnvelope(body);
  return envelope instanceof Error ? undefined : envelope;
}
