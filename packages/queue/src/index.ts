export type { Batch } from './batches/batch.js';
export type { PendingBatch } from './batches/pending-batch.js';
export type { QueueConnectionConfig, QueueDriverFactory } from './connections.js';
export type { OutgoingJob, QueueDriver, QueueStats, Reservation } from './drivers/driver.js';
export type { BatchState, Ledger } from './drivers/ledger.js';
export { UnrecoverableError } from './errors.js';
export {
  JobEvent,
  JobFailed,
  type JobOutcome,
  JobProcessed,
  JobProcessing,
  JobReleased,
  type JobReport,
} from './events.js';
export type { FailedJob, FailedJobs } from './failed-jobs.js';
export { isJobClass, type Job, type JobBase, type JobClass, type JobOptions, job } from './jobs/job.js';
export { type JobContext, type JobMiddleware, JobPipeline } from './jobs/job-context.js';
export { rateLimited } from './middleware/rate-limited.js';
export { withoutOverlapping } from './middleware/without-overlapping.js';
export type { OutboxStats } from './outbox/outbox-table.js';
export type { Queue } from './queue.js';
export type { PushedJob, QueueFake } from './queue-fake.js';
export { QueueManager, type QueueManagerOptions } from './queue-manager.js';
export type { Retention } from './retention.js';
export type { ThroughputPoint, WorkerInfo } from './running/presence.js';
export type { ReservedJob } from './running/run-alone.js';
export type { Worker, WorkerOptions } from './running/worker.js';
export type { Schedule, ScheduleOptions } from './schedules.js';
export type { PushOptions } from './sending/prepare.js';
