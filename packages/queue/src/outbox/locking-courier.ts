import type { Connection } from '../connection.js';
import type { SqlClient } from '../drivers/database/sql-client.js';
import { groupedBy, type OutgoingJob } from '../drivers/driver.js';
import { inTransaction, isPlain } from '../sending/delivery.js';
import {
  type Courier,
  deliverRow,
  isSmallAndPlain,
  jobsOf,
  type Page,
  type Round,
  type Row,
  readRow,
} from './courier.js';
import type { OutboxTable } from './outbox-table.js';

const LONGEST_KEEP = 60_000;

/**
 * For a driver whose ledger is in the database. One transaction locks the rows and does their bookkeeping. Where the jobs
 * are in the database too, that is all. Otherwise it leaves plain rows, which it holds while it sends them.
 */
export class LockingCourier implements Courier {
  readonly #connection: Connection;
  readonly #table: OutboxTable;
  readonly #sql: SqlClient;
  #keeping: NodeJS.Timeout | undefined;

  constructor(connection: Connection, table: OutboxTable, sql: SqlClient) {
    this.#connection = connection;
    this.#table = table;
    this.#sql = sql;
  }

  async take(after: number, round: Round): Promise<Page> {
    // Most rounds find nothing, and those should not take SQLite's writer.
    if (!(await this.#table.hasRows(after))) return { rows: [], end: undefined, leavesRows: false };
    const page = await this.#take(after, round, false).catch((error) => {
      if (!this.#sql.dialect.isBadData(error)) throw error;
      return this.#take(after, round, true);
    });
    const ids = page.rows.map(({ id }) => id);
    const { lease, shared } = this.#connection;
    // A long relay keeps its rows, or another would take them for abandoned and send the same jobs again.
    const keep = (): Promise<void> =>
      this.#table
        .hold(ids, lease)
        .catch((err) => shared.logger.warn({ err }, 'A slow relay could not keep its rows, and may be repeated'));
    if (ids.length > 0) this.#keeping = setInterval(keep, Math.min(lease / 4, LONGEST_KEEP));
    return page;
  }

  canJoin(row: Row, next: Row): boolean {
    const queue = row.delivery.jobs[0]?.queue;
    const fits = (each: Row): boolean =>
      isSmallAndPlain(each) && each.delivery.jobs.every((job) => job.queue === queue);
    return this.#connection.driver.keepsOrder !== undefined && fits(row) && fits(next);
  }

  /** A broker may refuse one of a row's queues. The others still get their jobs, and only the rest stays in the row. */
  async send(rows: readonly Row[]): Promise<void> {
    const { driver } = this.#connection;
    const [row] = rows as [Row];
    const byQueue = groupedBy(rows.flatMap(jobsOf), ({ queue }) => queue);
    if (byQueue.size < 2 || driver.transactions === 'joins') return driver.push(rows.flatMap(jobsOf));
    const sent = new Set<string>();
    let failure: unknown;
    for (const [queue, jobs] of byQueue) {
      try {
        await driver.push(jobs);
        sent.add(queue);
      } catch (error) {
        failure = error;
        if (!driver.isRefusal?.(error)) break;
      }
    }
    if (sent.size === byQueue.size) return;
    if (sent.size > 0)
      await this.#table.makePlain(
        row.id,
        row.delivery.jobs.filter(({ queue }) => !sent.has(queue)),
      );
    throw failure;
  }

  async finish(sent: readonly Row[], unsent: readonly Row[]): Promise<void> {
    clearInterval(this.#keeping);
    await this.#table.remove(sent.map(({ id }) => id));
    await this.#table.hold(
      unsent.map(({ id }) => id),
      0,
    );
  }

  async count(batchId: string): Promise<void> {
    if ((await this.#table.firstOfBatch(batchId)) === undefined) return;
    await this.#sql.transaction(async () => {
      for await (const stored of this.#table.ofBatch(batchId, true)) {
        const row = readRow(stored);
        if (!(row instanceof Error) && (await this.#book(row)) === undefined) await this.#table.remove([row.id]);
      }
    });
  }

  /** With `isWary`, each row has a savepoint, so that one which the database refuses takes no others with it. */
  #take(after: number, round: Round, isWary: boolean): Promise<Page> {
    return this.#sql.transaction(async () => {
      const { rows: stored, end } = await this.#table.page(after, true);
      const [rows, done]: [Row[], string[]] = [[], []];
      for (const each of stored.filter(({ refusedFor }) => refusedFor <= 0)) {
        const row = readRow(each);
        if (row instanceof Error) await round.refuse(each, row);
        else if (row.heldFor > 0) round.block(row);
        else if (!(await round.awaitsStart(row))) {
          try {
            const left = await (isWary ? this.#sql.transaction(() => this.#book(row)) : this.#book(row));
            if (left === undefined) done.push(row.id);
            else if (!round.isBlocked(left)) rows.push(left);
          } catch (error) {
            if (!isWary || !this.#sql.dialect.isBadData(error)) throw error;
            await round.refuse(row, error);
          }
        }
      }
      await this.#table.remove(done);
      await this.#table.hold(
        rows.map(({ id }) => id),
        this.#connection.lease,
      );
      return { rows, end, leavesRows: rows.length + done.length < stored.length };
    });
  }

  /** Does what the database can do for a row, and gives what is left for a broker. */
  async #book(row: Row): Promise<Row | undefined> {
    const { driver, shared } = this.#connection;
    const joins = driver.transactions === 'joins';
    if (!joins && isPlain(row.delivery)) return row;
    let jobs: readonly OutgoingJob[] = [];
    const collect = async (more: readonly OutgoingJob[]): Promise<void> => {
      jobs = jobs.concat(more);
    };
    await deliverRow(row, {
      ...inTransaction(driver.ledger, shared, collect),
      expectsJobs: (id) => this.#table.hasJobsFor(id),
    });
    if (jobs.length === 0) return undefined;
    const left = { ...row, delivery: { jobs } };
    await (joins ? this.send([left]) : this.#table.makePlain(row.id, jobs));
    return joins ? undefined : left;
  }
}
