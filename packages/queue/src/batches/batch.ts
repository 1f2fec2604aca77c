import type { Connection } from '../connection.js';
import type { BatchState } from '../drivers/ledger.js';
import { adding } from '../jobs/envelope.js';
import type { Job } from '../jobs/job.js';
import { resetLines } from '../middleware/waiting-line.js';
import { settingsOf } from './batch-settings.js';

/** A batch's progress at one moment. `fresh()` reads it again. */
export class Batch {
  readonly id: string;
  readonly name: string | undefined;
  readonly totalJobs: number;
  /** The jobs that have neither succeeded, failed for good nor been skipped. */
  readonly pendingJobs: number;
  readonly failedJobs: number;
  /** From 0 to 100. */
  readonly progress: number;
  readonly createdAt: Date;
  readonly cancelledAt: Date | null;
  readonly finishedAt: Date | null;
  readonly #connection: Connection;
  readonly #queue: string | undefined;

  /** @internal */
  constructor(connection: Connection, state: BatchState) {
    const { name, queue } = settingsOf(state);
    this.id = state.id;
    this.name = name;
    this.totalJobs = state.total;
    this.pendingJobs = state.pending;
    this.failedJobs = state.failed;
    this.progress = state.total === 0 ? 100 : Math.floor(((state.total - state.pending) * 100) / state.total);
    this.createdAt = new Date(state.createdAt);
    this.cancelledAt = state.cancelledAt === null ? null : new Date(state.cancelledAt);
    this.finishedAt = state.finishedAt === null ? null : new Date(state.finishedAt);
    this.#connection = connection;
    this.#queue = queue;
  }

  /** Null once it has been deleted. */
  async fresh(): Promise<Batch | null> {
    const state = await this.#connection.driver.ledger.findBatch(this.id);
    return state === undefined ? null : new Batch(this.#connection, state);
  }

  /** Pushes more jobs into the batch. Add from one of its own jobs, so that it cannot finish first. */
  async add(jobs: Job | Iterable<Job>): Promise<void> {
    const prepared = Array.from(Symbol.iterator in jobs ? jobs : [jobs], (job) =>
      this.#connection.preparePart(job, 'a batch', { queue: this.#queue }),
    ).map(adding({ batch: this.id }));
    if (prepared.length > 0) await this.#connection.sender.send({ jobs: prepared, batch: { id: this.id } });
  }

  /** The jobs that have not started are skipped. `onFinish` still runs. Inside a transaction, it waits for the commit. */
  cancel(): Promise<void> {
    return this.#end('cancel');
  }

  /** Forgets the batch. The jobs that have not started are skipped, and no callback runs. */
  delete(): Promise<void> {
    return this.#end('delete');
  }

  async #end(end: 'cancel' | 'delete'): Promise<void> {
    await this.#connection.sender.send({ jobs: [], batch: { id: this.id, end } });
    await resetLines(this.#connection.shared);
  }
}
