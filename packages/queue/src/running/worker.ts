import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { sleep } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import { checkedQueue, wholeNumber } from '../errors.js';
import { announce, EVENT_AFTER, type JobReport } from '../events.js';
import type { Schedule } from '../schedules.js';
import type { Attempt } from './attempt.js';
import { Shift } from './shift.js';

/** An outage makes every chore fail again and again. One line in this long is enough. */
const QUIET_FOR = 10_000;
const LEAST_PATIENCE = 1_000;

/** How much one worker takes on. */
export interface WorkerOptions {
  readonly connection?: string | undefined;
  /** How many jobs run at once. Defaults to 1. */
  readonly concurrency?: number | undefined;
  /** How long `stop` lets running jobs finish. Defaults to 30 seconds. */
  readonly stopTimeout?: Duration | undefined;
  /** False leaves the schedules to other workers. */
  readonly schedules?: boolean | undefined;
}

/** `job` is undefined where the trouble is the queue's own, such as a lost connection. */
type ExceptionListener = (error: unknown, job: JobReport | undefined) => unknown;

export interface WorkerHost {
  readonly connection: Connection;
  readonly schedules: readonly Schedule[];
  /** The workers that are running, for `close` to stop. */
  readonly active: Set<Worker>;
}

/** Runs one connection's jobs. */
export class Worker {
  readonly #host: WorkerHost;
  readonly #options: WorkerOptions;
  readonly #concurrency: number;
  readonly #jobListeners: ((job: JobReport) => unknown)[] = [];
  readonly #exceptionListeners: ExceptionListener[] = [];
  readonly #announcing = new Set<Promise<unknown>>();
  #current: { readonly shift: Shift; readonly running: Promise<void> } | undefined;
  #stopBy: number | undefined;
  #lastTrouble = { message: '', at: 0 };

  /** @internal */
  constructor(host: WorkerHost, options: WorkerOptions) {
    this.#host = host;
    this.#options = options;
    this.#concurrency = wholeNumber('concurrency', options.concurrency ?? 1, 1);
  }

  /** Calls back after each attempt, once its outcome is stored. */
  onJob(listener: (job: JobReport) => unknown): this {
    this.#jobListeners.push(listener);
    return this;
  }

  /** Calls back with each error of a job or of the queue. Without such a listener they are logged. */
  onException(listener: ExceptionListener): this {
    this.#exceptionListeners.push(listener);
    return this;
  }

  /** Works these queues, in order of priority, and resolves once it has been stopped. */
  daemon(queues?: string | readonly string[]): Promise<void> {
    return this.#start(queues, false);
  }

  /** Works until no job is ready or running. Delayed jobs and retries that are not yet due stay in the queue. */
  drain(queues?: string | readonly string[]): Promise<void> {
    return this.#start(queues, true);
  }

  /** Stops fetching, lets running jobs finish within the timeout, and puts the rest back without counting their attempt. */
  async stop(timeout: Duration = this.#options.stopTimeout ?? '30s'): Promise<void> {
    if (this.#current !== undefined) this.#stopBy = performance.now() + toMilliseconds(timeout);
    this.#current?.shift.stop(toMilliseconds(timeout));
    await Promise.allSettled([this.#current?.running]);
  }

  async #start(given: string | readonly string[] | undefined, endsWhenIdle: boolean): Promise<void> {
    const { connection, active } = this.#host;
    if (this.#current !== undefined)
      throw new KeelsonError('E_QUEUE_CONFIG', 'The worker is running already.', {
        hint: 'make another with queue.worker().',
      });
    const queues = [...new Set([given ?? connection.defaultQueue].flat())].map(checkedQueue);
    if (queues.length === 0) throw new KeelsonError('E_QUEUE_CONFIG', 'A worker needs at least one queue.');
    const keepsSchedules = !endsWhenIdle && this.#options.schedules !== false;
    const shift = new Shift({
      connection,
      queues,
      endsWhenIdle,
      concurrency: this.#concurrency,
      schedules: keepsSchedules
        ? this.#host.schedules.filter((schedule) => schedule.connection === connection.name)
        : [],
      report: (attempt) => this.#report(attempt),
      trouble: (error) => this.#trouble(error),
    });
    const running = connection
      .detached(() => shift.run())
      .finally(async () => {
        await this.#letListenersEnd();
        this.#current = undefined;
        active.delete(this);
      });
    this.#current = { shift, running };
    active.add(this);
    return running;
  }

  /** They get what is left of a stop's time. */
  async #letListenersEnd(): Promise<void> {
    const patience = new AbortController();
    const left = Math.max(LEAST_PATIENCE, (this.#stopBy ?? Number.MAX_SAFE_INTEGER) - performance.now());
    await Promise.race([Promise.all(this.#announcing), sleep(left, patience.signal)]);
    patience.abort();
    this.#stopBy = undefined;
  }

  #report(attempt: Attempt): void {
    const { services, logger } = this.#host.connection.shared;
    const { verdict, isLost } = attempt;
    const Event = isLost || verdict === undefined ? undefined : EVENT_AFTER[verdict.outcome];
    const { events } = services;
    if (Event !== undefined && events?.hasListeners(Event)) {
      const announcing: Promise<unknown> = announce(events, logger, new Event(attempt.report()), attempt.timeout).then(
        () => this.#announcing.delete(announcing),
      );
      this.#announcing.add(announcing);
    }
    if (isLost) logger.warn({ jobId: attempt.id }, `The job ${attempt.name} lost its lease, so its result is ignored`);
    else if (verdict !== undefined && 'error' in verdict) this.#exception(verdict.error, attempt.report());
    for (const listener of this.#jobListeners) this.#call(() => listener(attempt.report()));
  }

  #trouble(error: unknown): void {
    const trouble = { message: String((error as { code?: unknown } | null)?.code ?? error), at: performance.now() };
    if (trouble.message === this.#lastTrouble.message && trouble.at - this.#lastTrouble.at < QUIET_FOR) return;
    this.#lastTrouble = trouble;
    this.#exception(error, undefined);
  }

  #exception(err: unknown, job: JobReport | undefined): void {
    for (const listener of this.#exceptionListeners) this.#call(() => listener(err, job));
    if (this.#exceptionListeners.length > 0) return;
    const isJobsOwn = job !== undefined && job.outcome !== 'released';
    const message = isJobsOwn ? `The job ${job.name} failed` : 'The worker had trouble, and goes on';
    this.#host.connection.shared.logger.error({ err, jobId: job?.id, outcome: job?.outcome }, message);
  }

  async #call(listener: () => unknown): Promise<void> {
    try {
      await listener();
    } catch (err) {
      this.#host.connection.shared.logger.error({ err }, "A worker's listener failed");
    }
  }
}
