import { type EnqueueOptions, KeelsonError, type QueueContract, type QueueHandler } from '@keelson/contracts';
import { ConnectionPool, type QueueConnectionConfig, type QueueDriverFactory } from './connections.js';
import { invalidJob } from './errors.js';
import type { Job, JobClass } from './jobs/job.js';
import { type JobMiddleware, JobPipeline } from './jobs/job-context.js';
import { Queue } from './queue.js';
import { QueueFake } from './queue-fake.js';
import type { Retention } from './retention.js';
import { Worker, type WorkerOptions } from './running/worker.js';
import { Schedule, type ScheduleOptions } from './schedules.js';
import { prepare } from './sending/prepare.js';
import type { QueueServices } from './services.js';

/** A manager's connections, jobs and collaborators. */
export interface QueueManagerOptions extends QueueServices {
  /** Defaults to the first connection. */
  readonly default?: string | undefined;
  readonly connections: Readonly<Record<string, QueueConnectionConfig>>;
  /** The classes that its workers can run. One that this process has pushed is known too. */
  readonly jobs?: readonly JobClass[] | undefined;
  /** Runs around every job. */
  readonly middleware?: readonly JobMiddleware[] | undefined;
  /** How long workers let failed jobs and finished batches stay. Without it, they stay until they are pruned. */
  readonly retention?: Retention | undefined;
}

/** A name that jobs can be stored under, and where they go. */
export interface RegisteredJob {
  readonly name: string;
  readonly connection: string | undefined;
  readonly queue: string | undefined;
}

/** An application's connections, jobs, schedules and workers. */
export class QueueManager extends Queue implements QueueContract {
  readonly #pool: ConnectionPool;
  readonly #schedules: Schedule[] = [];
  readonly #workers = new Set<Worker>();
  #closing: Promise<void> | undefined;

  constructor(options: QueueManagerOptions) {
    const pool = new ConnectionPool(options.default, options.connections ?? {}, options, options.retention);
    super(pool);
    this.#pool = pool;
    this.registerJobs(...(options.jobs ?? []));
    this.use(...(options.middleware ?? []));
  }

  get defaultConnection(): string {
    return this.#pool.default;
  }

  get connectionNames(): readonly string[] {
    return this.#pool.names;
  }

  /** One connection, to which jobs go whichever they name. */
  connection(name: string = this.#pool.default): Queue {
    this.#pool.configOf(name);
    return new Queue(this.#pool, name);
  }

  /** Creates or upgrades the tables of every connection. Safe to repeat and to race. */
  async install(): Promise<void> {
    for (const name of this.#pool.names) await this.#pool.open(name).install();
  }

  /** Adds a driver. */
  extend(driver: string, create: QueueDriverFactory): this {
    this.#pool.extend(driver, create);
    return this;
  }

  /** Appends middleware that runs around every job. */
  use(...middleware: JobMiddleware[]): this {
    this.#pool.shared.middleware.push(...middleware);
    return this;
  }

  /** Puts middleware around every job, before all other. */
  prependMiddleware(...middleware: JobMiddleware[]): this {
    this.#pool.shared.middleware.unshift(...middleware);
    return this;
  }

  /** A pipeline of the middleware that runs around every job. */
  pipeline(): JobPipeline {
    return new JobPipeline(this.#pool.shared.services.container).through(this.#pool.shared.middleware);
  }

  registerJobs(...classes: JobClass[]): this {
    for (const Class of classes) this.#pool.jobs.addClass(Class);
    return this;
  }

  /** Gives jobs of this name a plain handler, whose payloads are JSON. */
  register(name: string, handler: QueueHandler): void {
    this.#pool.jobs.addHandler(name, handler);
  }

  registered(): RegisteredJob[] {
    return this.#pool.jobs.all.map(({ name, connection, queue }) => ({ name, connection, queue }));
  }

  /** Pushes a job for a handler that `register` was given. */
  async enqueue(name: string, payload: unknown, options: EnqueueOptions = {}): Promise<string> {
    const kind = this.#pool.jobs.find(name);
    if (kind === undefined || kind.Class !== undefined)
      throw invalidJob(`No handler is registered as "${name}".`, 'call register() first, or push() a job.');
    const connection = this.#pool.open(options.connection ?? kind.connection);
    const { job } = prepare(kind, payload, connection, options);
    await connection.sender.send({ jobs: [job] });
    return job.id;
  }

  /** Pushes a job at each tick of a cron expression, once however many workers run. Declare it before they start. */
  schedule(cron: string, job: Job, options: ScheduleOptions = {}): Schedule {
    const connection = this.#pool.open(options.connection ?? this.#pool.jobs.addClass(job?.constructor).connection);
    const schedule = new Schedule(cron, job, connection, options);
    if (this.#schedules.some(({ name }) => name === schedule.name)) {
      throw new KeelsonError('E_INVALID_SCHEDULE', `Two schedules are named "${schedule.name}".`, {
        hint: 'give one of them a { name }.',
      });
    }
    this.#schedules.push(schedule);
    return schedule;
  }

  schedules(): readonly Schedule[] {
    return this.#schedules;
  }

  /** For tests that move the clock: pushes each schedule that has ticked since then, once, as a worker that slept would. */
  async pushScheduled(since: Date): Promise<void> {
    const now = Date.now();
    for (const schedule of this.#schedules) {
      const tick = schedule.nextRun(since);
      if (tick !== null && tick.getTime() <= now) await schedule.push(this.#pool.open(schedule.connection), tick);
    }
  }

  /** A worker that has not started. */
  worker(options: WorkerOptions = {}): Worker {
    return new Worker(
      { connection: this.#pool.open(options.connection), schedules: this.#schedules, active: this.#workers },
      options,
    );
  }

  /** For tests: keeps all jobs in memory, where a worker can still run them, and remembers each push. */
  fake(): QueueFake {
    return new QueueFake(this.#pool);
  }

  /** Stops the workers, whose last jobs can still push, and then closes the connections. The database stays open. */
  close(): Promise<void> {
    this.#closing ??= Promise.all([...this.#workers].map((worker) => worker.stop())).then(() => this.#pool.close());
    return this.#closing;
  }
}
