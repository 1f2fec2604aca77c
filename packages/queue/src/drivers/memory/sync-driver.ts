import type { LoggerContract } from '@keelson/contracts';
import { startTimer } from '@keelson/contracts/runtime';
import type { OutgoingJob, PushMark, PushTerms, QueueDriver, QueueStats, Reservation } from '../driver.js';
import type { Ledger } from '../ledger.js';
import { takeMarks } from '../take-marks.js';
import { MemoryLedger } from './memory-ledger.js';

/** Runs a job to its end, and rejects with the error that its pusher should see. */
export type RunNow = (reservation: Reservation) => Promise<void>;

/** Runs each job as it is pushed. A delayed one waits on a timer, and so lives only as long as the process. */
export class SyncDriver implements QueueDriver {
  readonly transactions = 'afterCommit';
  readonly ledger: Ledger = new MemoryLedger();
  readonly #run: RunNow;
  readonly #logger: LoggerContract;
  readonly #delayed = new Map<Reservation, () => void>();

  constructor(run: RunNow, logger: LoggerContract) {
    this.#run = run;
    this.#logger = logger;
  }

  async install(): Promise<void> {}

  /** One job's failure does not keep the others from running. */
  async push(jobs: readonly OutgoingJob[]): Promise<void> {
    const errors: unknown[] = [];
    for (const job of jobs) {
      if (job.delay > 0) this.#later({ ...job, attempts: 1 }, job.delay);
      else await this.#run({ ...job, attempts: 1 }).catch((error) => errors.push(error));
    }
    if (errors.length > 0) throw errors[0];
  }

  async pushOnce(mark: PushMark, jobs: readonly OutgoingJob[], terms?: PushTerms): Promise<boolean> {
    const isFirst = await takeMarks(this.ledger, mark, terms);
    if (isFirst) await this.push(jobs);
    return isFirst;
  }

  async exchange(): Promise<Reservation[]> {
    return [];
  }

  async renew(): Promise<Reservation[]> {
    return [];
  }

  async release(held: Reservation, delay: number, refund: boolean): Promise<boolean> {
    this.#later({ ...held, attempts: held.attempts + Number(!refund) }, delay);
    return true;
  }

  async watch(): Promise<() => Promise<void>> {
    return async () => undefined;
  }

  async queues(): Promise<string[]> {
    return [...new Set(Array.from(this.#delayed.keys(), ({ queue }) => queue))];
  }

  async stats(queue: string): Promise<QueueStats> {
    return { queue, waiting: 0, delayed: this.#delayedOn(queue).length, reserved: 0, oldestAge: null, isPaused: false };
  }

  async clear(queue: string, onRemoved: (jobs: readonly Reservation[]) => Promise<void>): Promise<void> {
    const jobs = this.#delayedOn(queue);
    for (const job of jobs) this.#cancel(job);
    await onRemoved(jobs);
  }

  async setPaused(queue: string, isPaused: boolean): Promise<void> {
    if (isPaused)
      this.#logger.warn({ queue }, 'The sync driver runs jobs as they are pushed, so a pause has no effect');
  }

  async close(): Promise<void> {
    const count = this.#delayed.size;
    if (count > 0) this.#logger.warn({ count }, 'The sync driver has closed with delayed jobs, which will never run');
    for (const job of this.#delayed.keys()) this.#cancel(job);
  }

  #delayedOn(queue: string): Reservation[] {
    return [...this.#delayed.keys()].filter((job) => job.queue === queue);
  }

  #later(job: Reservation, delay: number): void {
    // A timer can fire a fraction of a millisecond early.
    const cancel = startTimer(delay + 1, () => {
      this.#delayed.delete(job);
      this.#run(job).catch((err) => this.#logger.error({ err, jobId: job.id }, 'A delayed job failed'));
    });
    this.#delayed.set(job, cancel);
  }

  #cancel(job: Reservation): void {
    this.#delayed.get(job)?.();
    this.#delayed.delete(job);
  }
}
