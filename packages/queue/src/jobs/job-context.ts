import type { Duration, QueueHandlerContext } from '@keelson/contracts';
import { type Pipe, Pipeline } from '@keelson/pipeline';
import type { Batch } from '../batches/batch.js';

/** One attempt at a job. Its functions work when they are taken out of it. */
export interface JobContext extends QueueHandlerContext {
  readonly name: string;
  readonly queue: string;
  /** The job's instance, or the payload of a handler that was registered by name. */
  readonly job: unknown;
  /** The batch that the job is in, or is a callback of, as it stood when the attempt began. */
  readonly batch: Batch | undefined;
  /** Has the job tried again after the delay, once this attempt returns. The attempt counts. */
  release(delay?: Duration): void;
  /** As `release`, without counting the attempt. */
  postpone(delay: Duration): void;
  /** Drops the job once this attempt ends, even if it throws. Its chain stops, and its batch counts it as done. */
  delete(): void;
}

/** A function `(context, next)`, or an object or a class with such a `handle`. */
export type JobMiddleware = Pipe<JobContext>;

/** The pipeline that takes an attempt through middleware to its handler. */
export class JobPipeline extends Pipeline<JobContext> {}
