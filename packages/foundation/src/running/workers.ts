import type { Worker } from '@keelson/queue';
import type { Application } from '../application.js';
import { declaredQueues } from '../services/queue-use.js';

/** What an application's worker takes on. */
export interface WorkOptions {
  readonly connection?: string | undefined;
  /** In order of priority. Defaults to the connection's own queue, and then every other that a job names. */
  readonly queues?: readonly string[] | undefined;
  /** How many jobs run at once. Defaults to `queue.worker.concurrency`. */
  readonly concurrency?: number | undefined;
  /** False leaves the schedules to other workers. */
  readonly schedules?: boolean | undefined;
}

/** A worker with the application's settings and log, and the queues that it should serve. */
export function createWorker(app: Application, options: WorkOptions): { worker: Worker; queues: string[] } {
  const { queue, logger, config } = app;
  const { connection = queue.defaultConnection, schedules = true } = options;
  const { stopTimeout, concurrency } = config.get('queue').worker;
  const worker = queue.worker({ connection, schedules, stopTimeout, concurrency: options.concurrency ?? concurrency });

  worker.onException((err, job) => {
    if (job === undefined) logger.error({ err }, 'The worker had trouble, and goes on.');
    else
      logger.error(
        { err, jobId: job.id, job: job.name, attempts: job.attempts, outcome: job.outcome },
        `The job ${job.name} failed.`,
      );
  });
  // A line for each job would cost more than an empty job does, so it is off unless asked for.
  const { jobs: logsJobs, level } = config.get('logging');
  if (logsJobs || level === 'debug') {
    worker.onJob(({ id, name, queue, outcome, attempts, duration }) =>
      logger[logsJobs ? 'info' : 'debug'](
        { jobId: id, job: name, queue, outcome, attempts, duration },
        `${name} ${outcome}`,
      ),
    );
  }
  return { worker, queues: [...(options.queues ?? declaredQueues(app, connection))] };
}
