import { type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { Batch } from './batches/batch.js';
import { PendingBatch } from './batches/pending-batch.js';
import { pruneBatches } from './batches/prune-batches.js';
import { clearQueue } from './clear.js';
import type { Connection } from './connection.js';
import type { OutgoingJob, QueueDriver, QueueStats } from './drivers/driver.js';
import { checkedQueue, invalidJob, wholeNumber } from './errors.js';
import { FailedJobs, type ListOptions } from './failed-jobs.js';
import { withExtras } from './jobs/envelope.js';
import type { Job } from './jobs/job.js';
import type { JobRegistry } from './jobs/job-registry.js';
import { type OutboxStats, totalOf } from './outbox/outbox-table.js';
import { liveWorkers, type ThroughputPoint, throughputOf, type WorkerInfo } from './running/presence.js';
import { type ReservedJob, reserveByHand } from './running/run-alone.js';
import { type Prepared, type PushOptions, prepare, withinLimit } from './sending/prepare.js';

/** A job's id. For a job with `uniqueKey()`, null where another holds the key. */
export type PushResult<J> = J extends { uniqueKey(): unknown } ? string | null : string;

/** A queue's name, or more. */
type Where = string | PushOptions | undefined;

export interface Connections {
  readonly jobs: JobRegistry;
  /** The default one, without a name. */
  open(name?: string): Connection;
}

/** What can be done with a connection. On the manager, a job goes to the one that it names, and all else to the default. */
export class Queue {
  readonly #connections: Connections;
  readonly #pinned: string | undefined;

  /** @internal */
  constructor(connections: Connections, pinned?: string) {
    this.#connections = connections;
    this.#pinned = pinned;
  }

  /** @internal For the conformance suite, which plays a faulty producer. */
  get '~driver'(): QueueDriver {
    return this.#connection.driver;
  }

  get failed(): FailedJobs {
    return new FailedJobs(this.#connection);
  }

  /** Validates and pushes a job. Inside a transaction, the push happens if and only if that commits. */
  async push<J extends Job>(job: J, where?: Where): Promise<PushResult<J>> {
    return (await this.pushMany([job], where))[0] as PushResult<J>;
  }

  /** Pushes in order, in few round trips. If one job is invalid, none is pushed. */
  async pushMany<J extends Job>(jobs: Iterable<J>, where?: Where): Promise<PushResult<J>[]> {
    const options = this.#optionsFrom(where);
    const prepared = Array.from(jobs, (job) => {
      const kind = this.#connections.jobs.addClass(job?.constructor);
      const connection = this.#connections.open(options.connection ?? kind.connection);
      const { job: outgoing, unique } = prepare(kind, job, connection, options);
      return { connection, job: outgoing, unique };
    });

    const [first] = prepared;
    const hasSteps =
      prepared.length > 1 &&
      prepared.some(({ connection, unique }) => unique !== undefined || connection !== first?.connection);
    const send = (): Promise<(string | null)[]> => sendInOrder(prepared);
    return (await (first !== undefined && hasSteps ? first.connection.sender.asOne(send) : send())) as PushResult<J>[];
  }

  /** Pushes a job that starts no earlier than the delay, or the date. */
  async later<J extends Job>(delay: Duration | Date, job: J, where?: Where): Promise<PushResult<J>> {
    return this.push(job, { ...this.#optionsFrom(where), delay });
  }

  /** Runs jobs one after another, and stops at the first that fails. Gives the first one's id. */
  async chain(jobs: Iterable<Job>, where?: Where): Promise<string> {
    const all = [...jobs];
    const { delay, ...options } = this.#optionsFrom(where);
    const connection = this.#connectionFor(all, options.connection);
    const [first, ...chain] = all.map((job, place) =>
      connection.preparePart(job, 'a chain', place === 0 ? { ...options, delay } : options),
    );
    if (first === undefined) throw invalidJob('A chain needs at least one job.');
    await connection.sender.send({ jobs: [withinLimit(withExtras(first, { chain }), 'chain', connection)] });
    return first.id;
  }

  /** Describes a batch, whose progress is stored. */
  batch(jobs: Iterable<Job>): PendingBatch {
    const all = [...jobs];
    return new PendingBatch(this.#connectionFor(all, this.#pinned), all);
  }

  /** Throws where there is no such batch. */
  async findBatch(id: string): Promise<Batch> {
    const state = await this.#connection.driver.ledger.findBatch(id);
    if (state !== undefined) return new Batch(this.#connection, state);
    throw new KeelsonError('E_BATCH_NOT_FOUND', `There is no batch ${JSON.stringify(id)}.`, { status: 404 });
  }

  /** The latest first. */
  async listBatches({ limit = 100, offset = 0 }: ListOptions = {}): Promise<Batch[]> {
    const states = await this.#connection.driver.ledger.listBatches(
      wholeNumber('limit', limit, 1),
      wholeNumber('offset', offset, 0),
    );
    return states.map((state) => new Batch(this.#connection, state));
  }

  /** Deletes the batches that finished at least this long ago, and gives their number. */
  async pruneBatches(age: Duration): Promise<number> {
    return pruneBatches(this.#connection.driver.ledger, Date.now() - toMilliseconds(age));
  }

  /** The waiting, delayed and reserved jobs of a queue. */
  async size(queue?: string): Promise<number> {
    const { waiting, delayed, reserved } = await this.#connection.driver.stats(this.#queue(queue));
    return waiting + delayed + reserved;
  }

  /** Reserves the next job, for handling by hand. */
  async pop(queue?: string): Promise<ReservedJob | null> {
    return reserveByHand(this.#connection, this.#queue(queue));
  }

  /** Removes the jobs that are not running, and gives their number. Their unique keys are freed, and their batches cancelled. */
  async clear(queue?: string): Promise<number> {
    return clearQueue(this.#connection, this.#queue(queue));
  }

  /** Keeps every worker from starting this queue's jobs, until `resume`. Pushing goes on. */
  async pause(queue?: string): Promise<void> {
    await this.#connection.driver.setPaused(this.#queue(queue), true);
  }

  async resume(queue?: string): Promise<void> {
    await this.#connection.driver.setPaused(this.#queue(queue), false);
  }

  /** The counts and the age of each queue, by name. */
  async stats(): Promise<QueueStats[]> {
    const { driver, defaultQueue, outbox } = this.#connection;
    const [known, onTheirWay] = await Promise.all([driver.queues(), outbox?.stats()]);
    const names = [...new Set([defaultQueue, ...known, ...(onTheirWay?.keys() ?? [])])].sort();
    const all = await Promise.all(
      names.map(async (queue): Promise<QueueStats> => {
        const waiting = onTheirWay?.get(queue);
        if (waiting === undefined) return driver.stats(queue);
        const counted = await driver.stats(queue).catch((error) => {
          // The broker has no such queue, which is why the jobs wait.
          if (!driver.isRefusal?.(error)) throw error;
          return { queue, waiting: 0, delayed: 0, reserved: 0, oldestAge: null, isPaused: false };
        });
        return { ...counted, outbox: { size: waiting.size, oldestAge: waiting.oldestAge ?? 0 } };
      }),
    );
    const isUnknown = ({ waiting, oldestAge }: QueueStats): boolean => waiting > 0 && oldestAge === null;
    const workers = all.some(isUnknown) ? await this.workers() : [];
    return all.map((stats) => {
      const seen = isUnknown(stats)
        ? workers.flatMap(({ waited }) => (Object.hasOwn(waited, stats.queue) ? (waited[stats.queue] ?? []) : []))
        : [];
      return seen.length === 0 ? stats : { ...stats, oldestAge: Math.max(...seen) };
    });
  }

  /** What has been committed and has not reached its queue. It answers while the broker is down. */
  async outbox(): Promise<OutboxStats> {
    return totalOf([...((await this.#connection.outbox?.stats())?.values() ?? [])]);
  }

  /** The jobs that ended in each minute of the last hour, as of the workers' last heartbeats. */
  throughput(): Promise<ThroughputPoint[]> {
    return throughputOf(this.#connection);
  }

  /** The workers that are alive, in any process. */
  workers(): Promise<WorkerInfo[]> {
    return liveWorkers(this.#connection);
  }

  get #connection(): Connection {
    return this.#connections.open(this.#pinned);
  }

  #connectionFor([first]: readonly Job[], name: string | undefined): Connection {
    return this.#connections.open(name ?? (first && this.#connections.jobs.addClass(first.constructor).connection));
  }

  #queue(name: string | undefined): string {
    return name === undefined ? this.#connection.defaultQueue : checkedQueue(name);
  }

  #optionsFrom(where: Where): PushOptions {
    const options = typeof where === 'string' ? { queue: where } : where;
    return { ...options, connection: options?.connection ?? this.#pinned };
  }
}

/** Plain jobs that follow each other on one connection go together. Gives the ids, and null for each key that is held. */
async function sendInOrder(
  prepared: readonly (Prepared & { readonly connection: Connection })[],
): Promise<(string | null)[]> {
  const ids: (string | null)[] = [];
  let run: OutgoingJob[] = [];
  for (const [place, { connection, job, unique }] of prepared.entries()) {
    if (unique !== undefined) {
      ids.push((await connection.sender.sendUnique(job, unique)) ? job.id : null);
      continue;
    }
    ids.push(job.id);
    run.push(job);
    const next = prepared[place + 1];
    if (next?.connection === connection && next.unique === undefined) continue;
    await connection.sender.send({ jobs: run });
    run = [];
  }
  return ids;
}
