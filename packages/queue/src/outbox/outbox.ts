import { startTimer, withDeadline } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import type { QueueTables } from '../drivers/database/queue-tables.js';
import type { Delivery } from '../sending/delivery.js';
import type { TransactionState } from '../sending/transaction-state.js';
import type { Courier } from './courier.js';
import { LockingCourier } from './locking-courier.js';
import { type OutboxStats, OutboxTable, totalOf } from './outbox-table.js';
import { ReceiptCourier } from './receipt-courier.js';
import { RelayRound } from './relay-round.js';

/** The longest that a commit waits for its relay. After that the relay goes on without it. */
export const COMMIT_PATIENCE = 1_000;
const FIRST_RETRY = 25;
const SLOWEST_RETRY = 2_000;
const WARNING_INTERVAL = 60_000;

/** Keeps what a transaction asks in the database until the queue has it, so that it happens if and only if that commits. */
export class Outbox {
  readonly #connection: Connection;
  readonly #table: OutboxTable;
  readonly #courier: Courier;
  /** The commits that wait for the next round to start, and to get their jobs to the broker. */
  readonly #waiting: (() => void)[] = [];
  #running: Promise<boolean> | undefined;
  /** The round after the running one, which all who ask meanwhile share. */
  #next: Promise<boolean> | undefined;
  /** The rounds in a row that have left something behind. */
  #misses = 0;
  /** The commits that have gone on without their relay, and that no complete round has followed yet. */
  #unawaited = 0;
  #cancelRetry: (() => void) | undefined;
  #downUntil = 0;
  #warnedAt = Number.NEGATIVE_INFINITY;
  #isClosed = false;

  /** `name` is what its rows are known by. */
  constructor(connection: Connection, tables: QueueTables, name: string) {
    const { driver } = connection;
    this.#connection = connection;
    this.#table = new OutboxTable(tables, name);
    this.#courier =
      driver.pushOnce === undefined
        ? new LockingCourier(connection, this.#table, tables.books)
        : new ReceiptCourier(connection, this.#table, driver.pushOnce.bind(driver));
  }

  /** Whether this process knows of rows that are waiting. */
  get isBehind(): boolean {
    return this.#misses > 0 || this.#unawaited > 0 || this.isDown;
  }

  /** Whether the broker has just kept a caller waiting, so that the next should not wait too. */
  get isDown(): boolean {
    return this.#downUntil > 0 && performance.now() < this.#downUntil;
  }

  loseHope(): void {
    this.#downUntil = performance.now() + 5 * COMMIT_PATIENCE;
  }

  /** Call inside a transaction. */
  async add(delivery: Delivery, transaction: TransactionState): Promise<void> {
    transaction.hasOutboxRows = true;
    // This comes first, since the commit may follow the insert at once where nobody awaits the push.
    this.#connection.shared.services.database?.afterCommit(async () => {
      if (!transaction.hasOutboxRows) return;
      transaction.hasOutboxRows = false;
      if (this.isDown) this.#relayUnawaited();
      else await this.catchUp();
    });
    await this.#table.add(delivery);
  }

  /** Relays all that has been committed, and waits for that as long as a commit may. Never rejects. */
  async catchUp(): Promise<void> {
    let isLate = false;
    const arrived = new Promise<void>((resolve) => this.#waiting.push(resolve));
    const relaying = (async (): Promise<void> => {
      while (!(await this.#relay()) && !isLate) await new Promise((resolve) => setTimeout(resolve, FIRST_RETRY));
    })();
    await withDeadline(Promise.race([arrived, relaying.catch(ignore)]), COMMIT_PATIENCE, () => new Error('late')).catch(
      () => {
        isLate = true;
        this.loseHope();
        this.#relayUnawaited();
      },
    );
  }

  /** For workers: relays what other processes left behind, and warns of what has waited for longer than a lease. */
  async sweep(): Promise<void> {
    try {
      await this.#relay();
    } finally {
      await this.#warnIfOld();
    }
  }

  /** Has the ledger count what is on its way to a batch, which then cannot finish without it. */
  count(batchId: string): Promise<void> {
    return this.#courier.count(batchId);
  }

  /** Whether a batch's cancellation or deletion may be on its way. */
  async isEnding(batchId: string): Promise<boolean> {
    return (await this.#table.endingBatches()).includes(batchId);
  }

  stats(): Promise<Map<string, OutboxStats>> {
    return this.#table.stats(this.#connection.defaultQueue);
  }

  /** Lets the round that is under way end. What is left stays for a worker. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#cancelRetry?.();
    await Promise.allSettled([this.#running, this.#next]);
  }

  #relayUnawaited(): void {
    this.#unawaited++;
    this.#relay().catch(ignore);
  }

  /** A round that starts after this call. */
  #relay(): Promise<boolean> {
    if (this.#running === undefined) {
      this.#running = this.#connection.detached(() => this.#round());
      return this.#running;
    }
    const again = (): Promise<boolean> => {
      this.#next = undefined;
      return this.#running ?? this.#relay();
    };
    this.#next ??= this.#running.then(again, again);
    return this.#next;
  }

  async #round(): Promise<boolean> {
    const unawaited = this.#unawaited;
    const waiting = this.#waiting.splice(0);
    const arrived = (): void => {
      for (const resolve of waiting) resolve();
    };
    let isComplete = false;
    try {
      isComplete = await (this.#isClosed
        ? true
        : new RelayRound(this.#connection, this.#table, this.#courier).run(arrived));
      return isComplete;
    } catch (err) {
      const { name, shared } = this.#connection;
      if (this.#misses === 0)
        shared.logger.warn(
          { err, connection: name },
          'The outbox cannot be relayed for now, and keeps what was committed',
        );
      await this.#cancelAhead().catch(ignore);
      throw err;
    } finally {
      this.#running = undefined;
      this.#cancelRetry?.();
      if (isComplete) {
        [this.#misses, this.#downUntil] = [0, 0];
        this.#unawaited -= unawaited;
      } else if (!this.#isClosed) {
        const pause = Math.min(FIRST_RETRY * 2 ** this.#misses++, SLOWEST_RETRY);
        this.#cancelRetry = startTimer(pause, () => this.#relay().catch(ignore), { unref: true });
      }
    }
  }

  /** A broker that is too full for more jobs can still cancel a batch, whose jobs would otherwise go on running. */
  async #cancelAhead(): Promise<void> {
    if (!this.#isClosed) for (const id of await this.#table.endingBatches()) await this.count(id);
  }

  async #warnIfOld(): Promise<void> {
    const { name, lease, shared } = this.#connection;
    if (this.#isClosed || performance.now() - this.#warnedAt < WARNING_INTERVAL) return;
    const stats = totalOf([...(await this.stats()).values()]);
    if ((stats.oldestAge ?? 0) <= lease) return;
    this.#warnedAt = performance.now();
    shared.logger.warn(
      { connection: name, ...stats },
      'Committed jobs have waited in the outbox for longer than a lease',
    );
  }
}

/** A round logs its own failure, and is tried again. */
function ignore(): void {}
