import type { Connection } from '../connection.js';
import type { OutgoingJob } from '../drivers/driver.js';
import { adding } from '../jobs/envelope.js';
import type { Job } from '../jobs/job.js';
import { newId } from '../jobs/job-id.js';
import { Batch } from './batch.js';
import type { BatchSettings } from './batch-settings.js';

/** A batch that is being described. Nothing is stored until `dispatch`. */
export class PendingBatch {
  readonly #connection: Connection;
  readonly #jobs: readonly Job[];
  readonly #callbacks: Record<'onSuccess' | 'onFailure' | 'onFinish', Job[]> = {
    onSuccess: [],
    onFailure: [],
    onFinish: [],
  };
  #name: string | undefined;
  #queue: string | undefined;
  #allowsFailures = false;

  /** @internal */
  constructor(connection: Connection, jobs: readonly Job[]) {
    this.#connection = connection;
    this.#jobs = jobs;
  }

  /** What the dashboard calls it. */
  name(name: string): this {
    this.#name = name;
    return this;
  }

  /** Sends its jobs and callbacks to this queue, whichever they name. */
  onQueue(queue: string): this {
    this.#queue = queue;
    return this;
  }

  /** Without this, the first job that fails for good cancels the rest. */
  allowFailures(): this {
    this.#allowsFailures = true;
    return this;
  }

  /** A job to push once every job has succeeded. */
  onSuccess(job: Job): this {
    this.#callbacks.onSuccess.push(job);
    return this;
  }

  /** A job to push at the first failure. */
  onFailure(job: Job): this {
    this.#callbacks.onFailure.push(job);
    return this;
  }

  /** A job to push once no job is pending, however they ended. */
  onFinish(job: Job): this {
    this.#callbacks.onFinish.push(job);
    return this;
  }

  /** Stores the batch and pushes its jobs. Inside a transaction, both happen only if that commits. */
  async dispatch(): Promise<Batch> {
    const id = newId();
    const prepare = (jobs: readonly Job[], role: 'batch' | 'about'): OutgoingJob[] =>
      jobs
        .map((job) => this.#connection.preparePart(job, 'a batch', { queue: this.#queue }))
        .map(adding({ [role]: id }));
    const jobs = prepare(this.#jobs, 'batch');
    const settings = JSON.stringify({
      v: 2,
      name: this.#name,
      queue: this.#queue,
      allowsFailures: this.#allowsFailures,
      onSuccess: prepare(this.#callbacks.onSuccess, 'about'),
      onFailure: prepare(this.#callbacks.onFailure, 'about'),
      onFinish: prepare(this.#callbacks.onFinish, 'about'),
    } satisfies BatchSettings);
    await this.#connection.sender.send({ jobs, batch: { id, settings } });

    const now = Date.now();
    const counts = { total: jobs.length, pending: jobs.length, failed: 0 };
    return new Batch(this.#connection, {
      id,
      settings,
      ...counts,
      createdAt: now,
      cancelledAt: null,
      finishedAt: jobs.length === 0 ? now : null,
    });
  }
}
