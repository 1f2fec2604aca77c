import { type Exchange, type OutgoingJob, partsOf, type QueueDriver, type QueueStats } from '../driver.js';
import { DatabaseLedger } from './database-ledger.js';
import type { JobRow } from './dialect.js';
import { checkedTable, type SqlClient } from './sql-client.js';

const JOBS_PER_STATEMENT = 5_000;

export interface DatabaseQueueConfig {
  /** Defaults to `keelson_jobs`. The bookkeeping tables' names start with it. */
  readonly table?: string | undefined;
}

/** Jobs as rows, so that a push is part of the caller's transaction. */
export class DatabaseDriver implements QueueDriver<JobRow> {
  readonly transactions = 'joins';
  readonly ledger: DatabaseLedger;
  readonly #sql: SqlClient;
  readonly #table: string;
  readonly #lease: number;

  constructor(sql: SqlClient, { table = 'keelson_jobs' }: DatabaseQueueConfig, lease: number) {
    this.#sql = sql;
    this.#table = checkedTable(table);
    this.#lease = lease;
    this.ledger = new DatabaseLedger(sql, table);
  }

  async install(): Promise<void> {
    await this.ledger.install();
    await this.#sql.install(this.#table, this.#sql.dialect.createJobs(this.#table));
  }

  async push(jobs: readonly OutgoingJob[]): Promise<void> {
    const insert = async (): Promise<void> => {
      for (const part of partsOf(jobs, JOBS_PER_STATEMENT)) await this.#sql.dialect.push(this.#sql, this.#table, part);
    };
    await (jobs.length > JOBS_PER_STATEMENT ? this.#sql.database.transaction(insert) : insert());
  }

  exchange(exchange: Exchange<JobRow>): Promise<JobRow[]> {
    const token = crypto.randomUUID().slice(-12);
    return this.#sql.dialect.exchange(this.#sql, this.#table, { ...exchange, token, lease: this.#lease });
  }

  async renew(held: readonly JobRow[]): Promise<JobRow[]> {
    // One worker can hold a row twice: under a token that has lapsed, and under a newer one. So each token asks alone.
    const lost: JobRow[] = [];
    for (let rest = held; rest.length > 0; ) {
      const round = new Map(rest.map((row) => [row.seq, row]));
      const kept = new Set(await this.#sql.dialect.renew(this.#sql, this.#table, [...round.values()], this.#lease));
      lost.push(...[...round.values()].filter(({ seq }) => !kept.has(seq)));
      rest = rest.filter((row) => round.get(row.seq) !== row);
    }
    return lost;
  }

  /** Without a delay, the job keeps its place. */
  async release({ queue, at, seq, token }: JobRow, delay: number, refund: boolean): Promise<boolean> {
    const { rowCount } = await this.#sql.run(
      `update "${this.#table}" set available_at = coalesce(NOW + ?, available_at), attempts = attempts - ?, leased_until = 0, token = null
      where queue = ? and available_at = ? and seq = ? and token = ?`,
      [delay === 0 ? null : delay + 1, Number(refund), queue, at, seq, token],
    );
    if (delay === 0) await this.#sql.database.notify(this.#table, queue);
    return rowCount > 0;
  }

  watch(queues: readonly string[], wake: () => void): Promise<() => Promise<void>> {
    return this.#sql.database.listen(this.#table, (queue) => {
      if (queues.includes(queue)) wake();
    });
  }

  async queues(): Promise<string[]> {
    const statement = `select queue from "${this.#table}" union select id from "${this.#table}_records" where kind = 'pause'`;
    return (await this.#sql.run<{ queue: string }>(statement)).rows.map(({ queue }) => queue);
  }

  async stats(queue: string): Promise<QueueStats> {
    const isWaiting = 'leased_until <= clock.time and available_at <= clock.time';
    const { rows } = await this.#sql.run<Omit<QueueStats, 'queue' | 'isPaused'>>(
      `with clock as materialized (select NOW as time) select
        count(*) filter (where ${isWaiting}) as waiting,
        count(*) filter (where available_at > clock.time) as delayed,
        count(*) filter (where leased_until > clock.time) as reserved,
        max(clock.time - available_at) filter (where ${isWaiting}) as "oldestAge"
      from clock, "${this.#table}" where queue = ?`,
      [queue],
    );
    return {
      queue,
      ...(rows[0] as (typeof rows)[number]),
      isPaused: (await this.ledger.getRecord('pause', queue)) !== undefined,
    };
  }

  async clear(queue: string, onRemoved: (jobs: readonly JobRow[]) => Promise<void>): Promise<void> {
    const picked = `select available_at, seq from "${this.#table}" where queue = ? and leased_until <= NOW limit ${JOBS_PER_STATEMENT} ${this.#sql.dialect.skipLocked}`;
    for (;;) {
      const { rows } = await this.#sql.run<JobRow>(
        `delete from "${this.#table}" where queue = ? and (available_at, seq) in (${picked}) returning id, body`,
        [queue, queue],
      );
      await onRemoved(rows);
      if (rows.length < JOBS_PER_STATEMENT) return;
    }
  }

  async setPaused(queue: string, isPaused: boolean): Promise<void> {
    await (isPaused
      ? this.ledger.putRecord('pause', queue, JSON.stringify(queue), Date.now())
      : this.ledger.removeRecord('pause', queue));
    await this.#sql.database.notify(this.#table, queue);
  }

  /** The database belongs to whoever gave it. */
  async close(): Promise<void> {}
}
