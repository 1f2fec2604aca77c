import { type EventDispatcherContract, KeelsonError, type LoggerContract } from '@keelson/contracts';
import { withDeadline } from '@keelson/contracts/runtime';

/** How an attempt ended. `retrying` and `failed` follow an error, and `lost` a lease that passed to another worker. */
export type JobOutcome = 'completed' | 'released' | 'retrying' | 'failed' | 'skipped' | 'lost';

/** One attempt at a job, as workers and events tell of it. */
export interface JobReport {
  readonly id: string;
  readonly name: string;
  readonly connection: string;
  readonly queue: string;
  readonly attempts: number;
  /** Undefined until the attempt has ended. */
  readonly outcome: JobOutcome | undefined;
  /** Milliseconds. */
  readonly duration: number;
  readonly error: unknown;
}

/** Something that happens to a job in a worker. Listen to one of its subclasses. */
export class JobEvent {
  readonly job: JobReport;

  constructor(job: JobReport) {
    this.job = job;
  }
}

/** An attempt is about to start. */
export class JobProcessing extends JobEvent {}
/** An attempt succeeded. */
export class JobProcessed extends JobEvent {}
/** A job went back to its queue, after an error or because it asked to. */
export class JobReleased extends JobEvent {}
/** A job failed for good. */
export class JobFailed extends JobEvent {}

export const EVENT_AFTER: Readonly<Partial<Record<JobOutcome, typeof JobEvent>>> = {
  completed: JobProcessed,
  released: JobReleased,
  retrying: JobReleased,
  failed: JobFailed,
};

/** A listener's error is logged, and changes nothing about the job. So is one that takes longer than the deadline. */
export function announce(
  events: EventDispatcherContract,
  logger: LoggerContract,
  event: JobEvent,
  deadline: number,
): Promise<unknown> {
  const late = (): Error =>
    new KeelsonError('E_JOB_TIMEOUT', `It ran longer than the job's timeout of ${deadline} ms.`);
  return withDeadline(events.dispatch(event), deadline, late).catch((err) =>
    logger.error({ err, jobId: event.job.id }, `A listener of ${event.constructor.name} failed`),
  );
}
