import { type Exchange, loadsOf, type OutgoingJob, type QueueDriver, type QueueStats } from '../driver.js';
import { UnansweredClaims } from '../unanswered-claims.js';
import { DatabaseLedger } from './database-ledger.js';
import type { JobRow } from './dialect.js';
import { checkedTable, type QueueTables } from './queue-tables.js';
import type { SqlClient } from './sql-client.js';
import { WakeUps } from './wake-ups.js';

const JOBS_PER_STATEMENT = 5_000;

export interface DatabaseQueueConfig {
  /** Defaults to `keelson_jobs`. The bookkeeping tables' names start with it. */
  readonly table?: string | undefined;
}

/** Jobs as rows, so that a push is part of the caller's transaction. */
export class DatabaseDriver implements QueueDriver<JobRow> {
  readonly transactions = 'joins';
  readonly table: string;
  readonly isLocal: boolean;
  readonly ledger: DatabaseLedger;
  readonly callerLedger: DatabaseLedger | undefined;
  readonly #tables: QueueTables;
  readonly #sql: SqlClient;
  readonly #lease: number;
  readonly #unanswered: UnansweredClaims;
  readonly #wakeUps: WakeUps | undefined;

  constructor(tables: QueueTables, { table = 'keelson_jobs' }: DatabaseQueueConfig, lease: number) {
    const { books, callers } = tables;
    this.#tables = tables;
    this.#sql = books;
    this.table = checkedTable(table);
    this.#lease = lease;
    this.#unanswered = new UnansweredClaims(lease, (token, queues) => this.#giveBack(token, queues));
    if (books.dialect.notifyingLocks) this.#wakeUps = new WakeUps(callers.database, books.database, table);
    this.isLocal = books.dialect.hasOneWriter;
    this.ledger = new DatabaseLedger(books, table, callers);
    this.callerLedger = books.dialect.hasOneWriter ? undefined : new DatabaseLedger(callers, table);
    tables.declare(this.ledger.schema, { name: table, parts: books.dialect.jobsSchema(table) });
  }

  /** The connection installs the tables that were declared. */
  async install(): Promise<void> {}

  async push(jobs: readonly OutgoingJob[]): Promise<void> {
    const sql = this.#tables.callers;
    const loads = loadsOf(jobs, JOBS_PER_STATEMENT);
    const isQuiet = this.#wakeUps?.takeOver(jobs);
    const insert = async (): Promise<void> => {
      for (const load of loads) await sql.dialect.push(sql, this.table, load, isQuiet);
    };
    await (loads.length > 1 ? sql.transaction(insert) : insert());
  }

  exchange(exchange: Exchange<JobRow>): Promise<JobRow[]> {
    const sql = this.#tables.leases;
    return this.#unanswered.claim(exchange, (token) =>
      sql.dialect.exchange(sql, this.table, { ...exchange, token, lease: this.#lease }),
    );
  }

  async renew(held: readonly JobRow[]): Promise<JobRow[]> {
    // One worker can hold a row twice: under a token that has lapsed, and under a newer one. So each token asks alone.
    const lost: JobRow[] = [];
    for (let rest = held; rest.length > 0; ) {
      const round = new Map(rest.map((row) => [row.seq, row]));
      const kept = new Set(
        await this.#sql.dialect.renew(this.#tables.leases, this.table, [...round.values()], this.#lease),
      );
      lost.push(...[...round.values()].filter(({ seq }) => !kept.has(seq)));
      rest = rest.filter((row) => round.get(row.seq) !== row);
    }
    return lost;
  }

  async release(held: JobRow, delay: number, refund: boolean, yields = false): Promise<boolean> {
    const { queue, at, seq, token, wasInterrupted } = held;
    const sql = this.#tables.leases;
    // The clock is rounded down, so a delay gets a millisecond more in order never to end early.
    const wait = delay > 0 ? delay + 1 : yields ? 0 : null;
    const { rowCount } = await sql.run(
      `update "${this.table}" set available_at = coalesce(NOW + ?, available_at), attempts = attempts - ?, leased_until = 0, token = ?
      where queue = ? and available_at = ? and seq = ? and token = ?`,
      [wait, Number(refund), refund && wasInterrupted ? '' : null, queue, at, seq, token],
    );
    if (delay === 0) await sql.database.notify(this.table, queue);
    return rowCount > 0;
  }

  watch(queues: readonly string[], wake: () => void): Promise<() => Promise<void>> {
    return this.#tables.callers.database.listen(this.table, (queue) => {
      if (queues.includes(queue)) wake();
    });
  }

  async queues(): Promise<string[]> {
    const statement = `select queue from "${this.table}" union select id from "${this.table}_records" where kind = 'pause'`;
    return (await this.#tables.reader.run<{ queue: string }>(statement)).rows.map(({ queue }) => queue);
  }

  async stats(queue: string): Promise<QueueStats> {
    const isWaiting = 'leased_until <= clock.time and available_at <= clock.time';
    const { rows } = await this.#tables.reader.run<Omit<QueueStats, 'queue' | 'isPaused'>>(
      `with clock as ${this.#sql.dialect.materialized} (select NOW as time) select
        count(case when ${isWaiting} then 1 end) as waiting,
        count(case when available_at > clock.time then 1 end) as "delayed",
        count(case when leased_until > clock.time then 1 end) as reserved,
        max(case when ${isWaiting} then clock.time - available_at end) as "oldestAge"
      from clock, "${this.table}" where queue = ?`,
      [queue],
    );
    return {
      queue,
      ...(rows[0] as (typeof rows)[number]),
      isPaused: (await this.ledger.getRecord('pause', queue)) !== undefined,
    };
  }

  async clear(queue: string, onRemoved: (jobs: readonly JobRow[]) => Promise<void>): Promise<void> {
    const picked = `select available_at, seq from "${this.table}" where queue = ? and leased_until <= NOW limit ${JOBS_PER_STATEMENT} ${this.#sql.dialect.skipLocked}`;
    const clearSome = async (): Promise<number> => {
      const statement = `delete from "${this.table}" where queue = ? and (available_at, seq) in (${picked}) returning id, body`;
      const rows =
        (await this.#sql.dialect.takeOut?.(this.#sql, this.table, queue, JOBS_PER_STATEMENT)) ??
        (await this.#sql.run<JobRow>(statement, [queue, queue])).rows;
      await onRemoved(rows);
      return rows.length;
    };
    while ((await this.#sql.transaction(clearSome)) === JOBS_PER_STATEMENT);
  }

  async setPaused(queue: string, isPaused: boolean): Promise<void> {
    await (isPaused
      ? this.ledger.putRecord('pause', queue, JSON.stringify(queue), Date.now())
      : this.ledger.removeRecord('pause', queue));
    await this.#sql.database.notify(this.table, queue);
  }

  tidy(): Promise<void> {
    return this.ledger.pruneClaims();
  }

  /** The database belongs to whoever gave it. */
  async close(): Promise<void> {
    await this.#wakeUps?.close();
  }

  /** It reads all of a queue's due rows, which is too slow for the leases' connections, and is rarely needed. */
  async #giveBack(token: string, queues: readonly string[]): Promise<void> {
    for (const queue of queues) {
      await this.#sql.run(
        `update "${this.table}" set attempts = attempts - 1, leased_until = 0, token = case when token = ? then null else '' end
        where queue = ? and available_at <= NOW and token in (?, ?)`,
        [token, queue, token, `${token}!`],
      );
    }
  }
}
