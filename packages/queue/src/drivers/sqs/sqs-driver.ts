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
import { UnansweredClaims } from '../unanswered-claims.js';
import type { SqsQueueConfig } from './config.js';
import { type HeldMessage, Intake } from './intake.js';
import { MessageTable } from './message-table.js';
import { checkName, isFifo } from './queue-names.js';
import { SideSteps } from './side-steps.js';
import { MESSAGES_PER_BATCH, SqsApi } from './sqs-api.js';
import { isRefusal, SqsClient } from './sqs-client.js';
import { messageSize, type Received } from './sqs-message.js';

/** In seconds. A poll that does not wait asks only some of SQS's servers, and can be empty while messages wait. */
const SHORTEST_POLL = 1;
const LONGEST_POLL = 20;
/** SQS hides a message for 12 hours from its receipt at most. A minute is left for the time since then. */
const LONGEST_HIDING = 12 * 3_600 - 60;

/** Amazon SQS carries the jobs. Their attempts and leases, and all other bookkeeping, are in the database. */
export class SqsDriver implements QueueDriver<HeldMessage> {
  readonly transactions = 'outbox';
  readonly longPolls = true;
  readonly sizeOf = messageSize;
  readonly isRefusal = isRefusal;
  readonly keepsOrder = isFifo;
  readonly ledger: DatabaseLedger;
  readonly #client: SqsClient;
  readonly #api: SqsApi;
  readonly #table: MessageTable;
  readonly #aside: SideSteps;
  readonly #intake: Intake;
  readonly #unanswered: UnansweredClaims;
  readonly #lease: number;
  readonly #leaseSeconds: number;
  /** What has been handed out and not ended, each with the start of its lease. */
  readonly #held = new Map<HeldMessage, number>();
  readonly #released = new WeakSet<HeldMessage>();
  /** The latest renewal's request to SQS, which would undo a release that overtook it. */
  #hiding: Promise<void> | undefined;

  constructor(tables: QueueTables, config: SqsQueueConfig, lease: number) {
    const table = checkedTable(config.table ?? 'keelson_sqs');
    this.#client = new SqsClient(config);
    this.#api = new SqsApi(this.#client);
    const { region = '', account = '', prefix } = this.#client.location;
    this.#table = new MessageTable(tables, `${table}_messages`, `${region}/${account}/${prefix}`, lease);
    this.#aside = new SideSteps(Math.ceil(lease / 4));
    this.#intake = new Intake(this.#api, this.#table, this.#aside);
    this.#unanswered = new UnansweredClaims(lease, (token, queues) => this.#table.giveBack(token, queues));
    this.#lease = lease;
    this.#leaseSeconds = Math.min(LONGEST_HIDING, Math.ceil(lease / 1_000));
    this.ledger = new DatabaseLedger(tables.books, table);
    tables.declare(this.ledger.schema);
  }

  /** The connection installs the tables that were declared. */
  async install(): Promise<void> {}

  checkQueue(queue: string): void {
    checkName(this.#client.location.prefix + queue);
  }

  async push(jobs: readonly OutgoingJob[]): Promise<void> {
    const now = Date.now();
    for (const [queue, own] of groupedBy(jobs, (job) => job.queue)) {
      const messages = own.map(({ id, body, delay }) => ({ id, queue, body, spent: 0, dueAt: delay && now + delay }));
      // SQS would not hand these to a clearing: they are delayed, or may be behind a running job of their group.
      const hidden = messages.filter(({ dueAt }) => dueAt > 0 || isFifo(queue));
      if (hidden.length > 0) await this.#aside.take(this.#table.note(hidden));
      try {
        await this.#api.send(queue, messages);
      } catch (error) {
        if (hidden.length > 0) await this.#aside.take(this.#table.forget(hidden.map(({ id }) => id)));
        throw error;
      }
    }
  }

  async exchange(exchange: Exchange<HeldMessage>): Promise<HeldMessage[]> {
    for (const held of exchange.done) this.#held.delete(held);
    await this.#api.delete(await this.#table.finish(exchange.done));
    const reserved = await this.#unanswered.claim(exchange, (token) => this.#reserve(exchange, token));
    for (const held of reserved) this.#held.set(held, performance.now());
    return reserved;
  }

  async renew(all: readonly HeldMessage[]): Promise<HeldMessage[]> {
    const kept = new Set(await this.#table.renew(all));
    const running = [...kept].filter((held) => !this.#released.has(held));
    for (const held of running) if (this.#held.has(held)) this.#held.set(held, performance.now());
    // The lease is the row's, so a slow SQS must not delay the news that it has been renewed.
    this.#hiding = this.#aside.take(this.#api.hide(running, this.#leaseSeconds));
    return all.filter((held) => !kept.has(held));
  }

  async release(held: HeldMessage, delay: number, refund: boolean, yields = false): Promise<boolean> {
    if (this.#released.has(held)) return false;
    this.#held.delete(held);
    const next = { ...held, spent: held.attempts - Number(refund), dueAt: delay && Date.now() + delay };
    if ((await this.#table.release(held, next, refund && held.wasInterrupted === true)).length === 0) return false;
    if (delay > 0 || yields) await this.#api.replace(held.queue, [next]);
    else {
      await this.#hiding;
      await this.#api.hide([held], 0);
    }
    this.#released.add(held);
    return true;
  }

  async watch(): Promise<() => Promise<void>> {
    return async () => undefined;
  }

  queues(): Promise<string[]> {
    return this.#api.queues();
  }

  /** To SQS, a message is in flight whether its job runs, waits for its time, or went to a poll that nobody heard. */
  async stats(queue: string): Promise<QueueStats> {
    const [messages, rows, isPaused] = await Promise.all([
      this.#api.counts(queue),
      this.#table.counts(queue),
      this.#isPaused(queue),
    ]);
    const { reserved, cleared } = rows;
    const idle = Math.max(0, messages.total - cleared - reserved);
    const delayed = Math.min(idle, Math.max(rows.delayed, messages.delayed - cleared));
    return { queue, waiting: idle - delayed, delayed, reserved, oldestAge: null, isPaused };
  }

  /** A purge would also take running jobs, and those of the next minute, and say nothing of what it took. */
  async clear(
    queue: string,
    onRemoved: (jobs: readonly Pick<Reservation, 'id' | 'body'>[]) => Promise<void>,
  ): Promise<void> {
    await this.#table.clearNoted(queue, onRemoved);
    for (const running = new Set<string>(); ; ) {
      const waiting = { seconds: SHORTEST_POLL };
      const messages = await this.#api.receive(queue, MESSAGES_PER_BATCH, this.#leaseSeconds, waiting);
      if (messages.every(({ id }) => running.has(id))) return;
      await this.#table.clear(queue, messages, onRemoved);
      const standings = await this.#table.standings(messages);
      await this.#intake.dropEnded(messages, standings);
      for (const { id, state } of standings.values()) if (state === 'taken') running.add(id);
    }
  }

  async setPaused(queue: string, isPaused: boolean): Promise<void> {
    await (isPaused
      ? this.ledger.putRecord('pause', queue, JSON.stringify(queue), Date.now())
      : this.ledger.removeRecord('pause', queue));
  }

  async tidy(): Promise<void> {
    this.#forgetLapsed();
    await this.ledger.pruneClaims();
    await this.#table.prune();
    this.#aside.report();
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  async #reserve(exchange: Exchange<HeldMessage>, token: string): Promise<HeldMessage[]> {
    const open: string[] = [];
    for (const queue of exchange.limit > 0 ? exchange.queues : []) if (!(await this.#isPaused(queue))) open.push(queue);
    for (const [queue, seconds] of this.#pollsOf(open, exchange)) {
      const reserved = await this.#poll(queue, seconds, exchange, token);
      if (reserved.length > 0) return reserved;
    }
    return [];
  }

  /** The queues to ask in turn, each with the seconds to wait for. A wait on one delays the others, so it comes last. */
  #pollsOf(open: readonly string[], { queues, wait }: Exchange<HeldMessage>): [string, number][] {
    const isLast = (queue: string): boolean => queue === open.at(-1);
    if (wait !== undefined)
      return open.map((queue) => [queue, !isLast(queue) ? 0 : queues.length === 1 ? LONGEST_POLL : SHORTEST_POLL]);
    // This caller takes an empty answer for an empty queue. But a group that it holds itself will give nothing.
    const isLocked = (queue: string): boolean => isFifo(queue) && this.#holds(queue);
    return [
      ...(open.length > 1 ? open : []).map((queue): [string, number] => [queue, 0]),
      ...open.map((queue): [string, number] => [queue, isLocked(queue) ? 0 : SHORTEST_POLL]),
    ];
  }

  /** Goes on past messages whose jobs cannot start, until they come round again. */
  async #poll(queue: string, seconds: number, exchange: Exchange<HeldMessage>, token: string): Promise<HeldMessage[]> {
    const { limit, interrupted = limit, wait: signal } = exchange;
    // SQS gives several messages of a group at once, and gives no more of it while any is in flight.
    const most = isFifo(queue) ? 1 : limit;
    const seen = new Set<string>();
    const keyOf = ({ id, dueAt }: Received): string => `${id} ${dueAt}`;
    for (const startedAt = performance.now(); ; ) {
      const messages = await this.#api.receive(queue, most, this.#leaseSeconds, { seconds, signal });
      if (messages.length === 0) return [];
      try {
        if (seconds > 0 && (await this.#isPaused(queue))) return await this.#intake.putBack(messages).then(() => []);
        const reserved = await this.#intake.reserve(messages, token, interrupted);
        if (reserved.length > 0 || messages.every((message) => seen.has(keyOf(message)))) return reserved;
      } catch (error) {
        await this.#intake.putBack(messages);
        throw error;
      }
      for (const message of messages) seen.add(keyOf(message));
      // A worker has other queues to look at, or jobs to acknowledge, and will ask again.
      if (performance.now() - startedAt > this.#lease / 4 && (signal !== undefined || this.#holds())) return [];
    }
  }

  #holds(queue?: string): boolean {
    this.#forgetLapsed();
    return [...this.#held.keys()].some((held) => (queue ?? held.queue) === held.queue);
  }

  #forgetLapsed(): void {
    for (const [held, since] of this.#held) if (performance.now() - since > this.#lease) this.#held.delete(held);
  }

  async #isPaused(queue: string): Promise<boolean> {
    return (await this.ledger.getRecord('pause', queue)) !== undefined;
  }
}
