import type { Duration, QueueHandlerOptions } from '@keelson/contracts';
import type { Fields } from '@keelson/serialize';
import {
  type DeclaredClass,
  fieldClass,
  type InitArguments,
  type Shape,
  type Unreserved,
} from '@keelson/serialize/extend';
import { invalidJob } from '../errors.js';
import type { JobContext, JobMiddleware } from './job-context.js';
import { policyOf } from './policy.js';

const MEMBERS = ['handle', 'failed', 'middleware', 'uniqueKey', 'retryUntil'] as const;
const OPTIONS = ['connection', 'queue', 'tries', 'timeout', 'backoff', 'retryUntil', 'uniqueFor', 'middleware'];

/** Where a class's jobs go, and how they are tried. */
export interface JobOptions extends QueueHandlerOptions {
  /** Keeps trying for this long after the job was first due, in place of a number of tries. */
  readonly retryUntil?: Duration | undefined;
  /** The longest that a job with `uniqueKey()` holds its key after it is due. Defaults to a day. */
  readonly uniqueFor?: Duration | undefined;
  readonly middleware?: readonly JobMiddleware[] | undefined;
}

/** An instance of a job class. These are its only members besides its fields. */
export interface Job {
  handle(context: JobContext): unknown;
  /** Called once, after the last attempt. */
  failed?(error: unknown, context: Pick<JobContext, 'id' | 'make'>): unknown;
  /** Runs after the queue's middleware and that of the job's options. */
  middleware?(): readonly JobMiddleware[];
  /** While a job of this name and key is queued or running, another is not pushed. */
  uniqueKey?(): string | number | bigint;
  /** Asked at the push. The job is tried until then, however often. */
  retryUntil?(): Date;
}

interface JobStatics {
  /** What its jobs are stored under. */
  readonly jobName: string;
  readonly jobOptions: JobOptions;
}

/** A class that extends `job()`. */
export type JobClass<J extends Job = Job> = (abstract new (...args: never[]) => J) & JobStatics;

/** What `job()` returns, for a class to extend. */
export interface JobBase<F> extends DeclaredClass<F>, JobStatics {
  new (...init: InitArguments<F>): Readonly<Shape<F>>;
}

/** The base of a job class: the name that it is stored under, the fields of its payload, and how it is tried. */
export function job<F extends Fields>(
  name: string,
  fields: F & Unreserved<F, (typeof MEMBERS)[number]>,
  options: JobOptions = {},
): JobBase<F> {
  const unknown = Object.keys(options).find((option) => !OPTIONS.includes(option));
  if (unknown !== undefined)
    throw invalidJob(`The job ${name} has no option "${unknown}".`, `use ${OPTIONS.join(', ')}.`);
  // Refuses a bad option here, where the declaration is on the stack.
  policyOf(name, options);
  return Object.assign(fieldClass({ serialName: name, fields, reserved: MEMBERS }), {
    jobName: name,
    jobOptions: options,
  }) as never;
}

/** Whether a value is a job class that has its `handle`. */
export function isJobClass(value: unknown): value is JobClass {
  return typeof value === 'function' && 'jobName' in value && typeof value.prototype.handle === 'function';
}
