import { DatabaseLedger } from '../database/database-ledger.js';
import { checkedTable, type QueueTables } from '../database/queue-tables.js';
import {
  type Exchange,
  groupedBy,
  type OutgoingJob,
  type QueueDriver,
  type QueueStats,
  type Reservation,
} from '../driver.js';
import type { SqsQueueConfig } from './config.js';
import { isFifo, SqsApi } from './sqs-api.js';
import { fromMessage, type HeldMessage, messageSize, type SqsJob, secondsUntil } from './sqs-message.js';

const LONGEST_POLL = 20;
/** SQS hides a message for 12 hours from its receipt at most. A minute is left for the time since then. */
const LONGEST_HIDING = 12 * 3_600 - 60;

/** Amazon SQS. The lease is the visibility timeout, and bookkeeping is in the database. */
export class SqsDriver implements QueueDriver<HeldMessage> {
  readonly transactions = 'outbox';
  readonly longPolls = true;
  readonly sizeOf = messageSize;
  readonly ledger: DatabaseLedger;
  readonly #api: SqsApi;
  readonly #leaseSeconds: number;

  constructor(tables: QueueTables, config: SqsQueueConfig, lease: number) {
    this.#api = new SqsApi(config);
    this.#leaseSeconds = Math.min(LONGEST_HIDING, Math.ceil(lease / 1_000));
    this.ledger = new DatabaseLedger(tables.books, checkedTable(config.table ?? 'keelson_sqs'));
    tables.declare(this.ledger.schema);
  }

  /** The connection installs the tables that were declared. */
  async install(): Promise<void> {}

  async push(jobs: readonly OutgoingJob[]): Promise<void> {
    const now = Date.now();
    for (const [queue, own] of groupedBy(jobs, (job) => job.queue)) {
      await this.#api.send(
        queue,
        own.map(({ id, body, delay }) => ({ id, body, spent: 0, dueAt: delay && now + delay })),
      );
    }
  }

  async exchange({ done, queues, limit, wait }: Exchange<HeldMessage>): Promise<HeldMessage[]> {
    for (const [queue, own] of groupedBy(done.filter(isLeased), (held) => held.queue))
      await this.#api.delete(queue, own);
    const reserved: HeldMessage[] = [];
    const open: string[] = [];
    for (const queue of limit > 0 ? queues : []) if (!(await this.#isPaused(queue))) open.push(queue);
    for (const queue of open) {
      if (reserved.length > 0) break;
      // Only one queue can be waited on, so with several the wait is short and on the last.
      const waitFor = wait === undefined || queue !== open.at(-1) ? 0 : queues.length === 1 ? LONGEST_POLL : 1;
      reserved.push(...(await this.#receive(queue, limit, waitFor, wait)));
    }
    return reserved;
  }

  async renew(all: readonly HeldMessage[]): Promise<HeldMessage[]> {
    const lost = new Set(all.filter((held) => !isLeased(held)));
    const until = Date.now() + this.#leaseSeconds * 1_000;
    for (const [queue, own] of groupedBy(
      all.filter((held) => !lost.has(held)),
      (held) => held.queue,
    )) {
      for (const held of await this.#api.hide(queue, own, this.#leaseSeconds)) lost.add(held);
    }
    for (const held of all) held.leasedUntil = lost.has(held) ? 0 : until;
    return [...lost];
  }

  /** SQS counts every receipt, so only a new message can say how many attempts were spent. */
  async release(held: HeldMessage, delay: number, refund: boolean): Promise<boolean> {
    if (!isLeased(held)) return false;
    await this.#replace(held, { ...held, spent: held.attempts - Number(refund), dueAt: delay && Date.now() + delay });
    return true;
  }

  async watch(): Promise<() => Promise<void>> {
    return async () => undefined;
  }

  queues(): Promise<string[]> {
    return this.#api.queues();
  }

  async stats(queue: string): Promise<QueueStats> {
    return { queue, ...(await this.#api.counts(queue)), oldestAge: null, isPaused: await this.#isPaused(queue) };
  }

  /** What can be received is removed one by one, for its bookkeeping. Delayed messages can only be purged, unseen. */
  async clear(queue: string, onRemoved: (jobs: readonly Reservation[]) => Promise<void>): Promise<void> {
    for (;;) {
      const messages = await this.#api.receive(queue, Number.POSITIVE_INFINITY, this.#leaseSeconds, 1);
      if (messages.length === 0) break;
      const jobs = messages.map((message) => fromMessage(message, queue, 0));
      await this.#api.delete(queue, jobs);
      await onRemoved(jobs);
    }
    if ((await this.#api.counts(queue)).delayed > 0) await this.#api.purge(queue);
  }

  async setPaused(queue: string, isPaused: boolean): Promise<void> {
    await (isPaused
      ? this.ledger.putRecord('pause', queue, JSON.stringify(queue), Date.now())
      : this.ledger.removeRecord('pause', queue));
  }

  tidy(): Promise<void> {
    return this.ledger.pruneClaims();
  }

  close(): Promise<void> {
    return this.#api.close();
  }

  async #receive(
    queue: string,
    limit: number,
    waitFor: number,
    signal: AbortSignal | undefined,
  ): Promise<HeldMessage[]> {
    const messages = await this.#api.receive(queue, limit, this.#leaseSeconds, waitFor, signal);
    const until = Date.now() + this.#leaseSeconds * 1_000;
    const isPaused = messages.length > 0 && waitFor > 0 && (await this.#isPaused(queue));
    const ready: HeldMessage[] = [];
    for (const held of messages.map((message) => fromMessage(message, queue, until))) {
      const isEarly = held.dueAt > Date.now();
      // Hiding a message has counted as a receipt, which must not become an attempt.
      const wasHidden = isFifo(queue) && held.dueAt > 0 && held.receives > 1;
      if (isEarly && isFifo(queue) && !wasHidden)
        await this.#api.hide(queue, [held], Math.min(LONGEST_HIDING, secondsUntil(held.dueAt)));
      else if (isEarly || wasHidden) await this.#replace(held, { ...held, dueAt: isEarly ? held.dueAt : 0 });
      else if (isPaused) await this.release(held, 0, true);
      else ready.push(held);
    }
    return ready;
  }

  /** Sent first, so that a crash in between repeats the job and does not lose it. */
  async #replace(held: HeldMessage, next: SqsJob): Promise<void> {
    await this.#api.send(held.queue, [next]);
    await this.#api.delete(held.queue, [held]);
    held.leasedUntil = 0;
  }

  async #isPaused(queue: string): Promise<boolean> {
    return (await this.ledger.getRecord('pause', queue)) !== undefined;
  }
}

function isLeased({ leasedUntil }: HeldMessage): boolean {
  return leasedUntil > Date.now();
}
