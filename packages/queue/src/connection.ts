import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { BatchSteps } from './batches/batch-steps.js';
import { DatabaseDriver } from './drivers/database/database-driver.js';
import { QueueTables } from './drivers/database/queue-tables.js';
import type { OutgoingJob, QueueDriver } from './drivers/driver.js';
import { checkedQueue, invalidJob, wholeNumber } from './errors.js';
import type { Job } from './jobs/job.js';
import { Outbox } from './outbox/outbox.js';
import { type Retained, type Retention, retainedFor } from './retention.js';
import { notUnique, type PushOptions, prepare } from './sending/prepare.js';
import { Sender } from './sending/sender.js';
import type { Shared } from './services.js';

/** What every connection can say, whatever its driver. */
export interface ConnectionSettings {
  /** Where jobs go that name no queue. Defaults to `default`. */
  readonly queue?: string | undefined;
  /** How long a worker may be silent before its jobs go to another. Defaults to 30 seconds. */
  readonly lease?: Duration | undefined;
  /** How often an idle worker looks for delayed jobs, and for those that it was not told of. Defaults to 500 ms. */
  readonly poll?: Duration | undefined;
  /** The most bytes in a stored job. Defaults to 1 MiB. */
  readonly maxPayload?: number | undefined;
  /** How long workers let failed jobs and finished batches stay. Defaults to the manager's, and then to for ever. */
  readonly retention?: Retention | undefined;
}

/** One named driver, with its settings. */
export class Connection {
  readonly name: string;
  readonly shared: Shared;
  readonly defaultQueue: string;
  readonly lease: number;
  readonly poll: number;
  readonly maxPayload: number;
  readonly retention: Retained;
  /** Undefined without a database. */
  readonly tables: QueueTables | undefined;
  readonly driver: QueueDriver;
  readonly outbox: Outbox | undefined;
  readonly sender: Sender;
  readonly batches: BatchSteps;

  constructor(
    name: string,
    settings: ConnectionSettings,
    shared: Shared,
    createDriver: (connection: Connection) => QueueDriver,
  ) {
    const { queue = 'default', lease = '30s', poll = '500ms', maxPayload = 1024 * 1024 } = settings;
    this.name = name;
    this.shared = shared;
    this.defaultQueue = checkedQueue(queue);
    this.lease = Math.ceil(toMilliseconds(lease));
    this.poll = toMilliseconds(poll);
    if (this.lease === 0 || this.poll === 0)
      throw new KeelsonError('E_QUEUE_CONFIG', `"lease" and "poll" of "${name}" must be longer than 0.`);
    this.maxPayload = wholeNumber('maxPayload', maxPayload, 1);
    this.retention = retainedFor(settings.retention);
    this.tables =
      shared.services.database && new QueueTables(shared.services.database, this.lease, shared.services.clock);
    this.driver = createDriver(this);
    // Rows for a table of jobs are known by that table, since any connection to it can relay them.
    const table = this.driver instanceof DatabaseDriver ? `table ${this.driver.table}` : undefined;
    const hasOutbox =
      table !== undefined || this.driver.transactions === 'outbox' || this.driver.callerLedger !== undefined;
    if (this.tables !== undefined && hasOutbox) this.outbox = new Outbox(this, this.tables, table ?? name);
    this.sender = new Sender(this);
    this.batches = new BatchSteps(this);
  }

  /** Encodes a job that is part of a batch, a chain or a schedule, all of which live on one connection. */
  preparePart(job: Job, whole: string, options: PushOptions = {}): OutgoingJob {
    const kind = this.shared.jobs.addClass(job?.constructor);
    if ((options.connection ?? kind.connection ?? this.name) !== this.name) {
      throw invalidJob(
        `${kind.name} belongs to the connection "${kind.connection}", and cannot be part of ${whole} on "${this.name}".`,
      );
    }
    return notUnique(prepare(kind, job, this, options), whole);
  }

  /** Runs bookkeeping, and whatever it starts, outside the caller's transaction. */
  detached<T>(work: () => T): T {
    const { database } = this.shared.services;
    return database === undefined ? work() : database.outsideTransaction(work);
  }

  async install(): Promise<void> {
    await this.driver.install();
    await this.tables?.install();
  }

  async close(): Promise<void> {
    // Closing the driver ends a relay that waits for a broker which is down. Its row stays, for a worker.
    await Promise.all([this.driver.close(), this.outbox?.close()]);
  }
}
