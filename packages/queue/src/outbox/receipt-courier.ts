import type { Connection } from '../connection.js';
import { LONGEST_LOAD, type PushMark, type QueueDriver } from '../drivers/driver.js';
import { envelopeOf } from '../jobs/envelope.js';
import { newId } from '../jobs/job-id.js';
import { endBatch, idsOf, isPlain, REMEMBERED_FOR, type Target } from '../sending/delivery.js';
import {
  type Courier,
  deliverRow,
  isSmallAndPlain,
  jobsOf,
  lengthOf,
  type Page,
  type Round,
  type Row,
  readRow,
} from './courier.js';
import type { OutboxTable } from './outbox-table.js';

/** How long a receipt outlasts its row, for another relay that has read the row and is slow to send it. */
const OUTLASTS_ROW = 15 * 60_000;

/**
 * For a broker that stores a receipt with each push. Sending a row twice does nothing there, so relays need no lock:
 * each sends all that is committed, in order, and one that dies or hangs holds up nobody.
 */
export class ReceiptCourier implements Courier {
  readonly hasReceipts = true;
  readonly #connection: Connection;
  readonly #table: OutboxTable;
  readonly #pushOnce: NonNullable<QueueDriver['pushOnce']>;
  /** By row, the receipts that this relay has taken. */
  readonly #taken = new WeakMap<Row, PushMark[]>();

  constructor(connection: Connection, table: OutboxTable, pushOnce: NonNullable<QueueDriver['pushOnce']>) {
    this.#connection = connection;
    this.#table = table;
    this.#pushOnce = pushOnce;
  }

  async take(after: number, round: Round): Promise<Page> {
    const { rows: stored, end } = await this.#table.page(after);
    const rows: Row[] = [];
    for (const each of stored) {
      const row = each.refusedFor > 0 ? undefined : readRow(each);
      if (row instanceof Error) await round.refuse(each, row);
      // A producer of format 1 takes the key again, and cuts a long row elsewhere, so its own relay is left the time.
      else if (row !== undefined && !(row.heldFor > 0 && (hasOldKey(row) || lengthOf(row) > LONGEST_LOAD)))
        rows.push(row);
    }
    return { rows, end, leavesRows: rows.length < stored.length };
  }

  canJoin(row: Row, next: Row): boolean {
    return (
      this.#connection.driver.pushEachOnce !== undefined &&
      [row, next].every((each) => isSmallAndPlain(each) && !hasOldKey(each))
    );
  }

  async send(rows: readonly Row[]): Promise<void> {
    const { driver, shared } = this.#connection;
    const [row] = rows as [Row];
    if (rows.length > 1)
      return driver.pushEachOnce?.(
        rows.map((each) => ({ mark: this.#receipt(each, `${each.id}:0`), jobs: jobsOf(each) })),
      );

    const [job] = row.delivery.jobs;
    const oldKey = job && hasOldKey(row) ? envelopeOf(job.body)?.unique : undefined;
    const target: Target = {
      ledger: driver.ledger,
      shared,
      push: (jobs) => driver.push(jobs),
      pushOnce: async (mark, jobs, terms) => {
        const isNew = await this.#pushOnce(mark, jobsOf({ ...row, delivery: { jobs } }), terms);
        if (isNew && job && oldKey) await driver.ledger.claim(oldKey.key, job.id, oldKey.ttl);
        return isNew;
      },
      expectsJobs: (batchId) => this.#table.hasJobsFor(batchId),
      receipt: (name) => this.#receipt(row, name),
    };
    await deliverRow(row, target);
  }

  async finish(sent: readonly Row[]): Promise<void> {
    const { driver, shared } = this.#connection;
    await this.#table.remove(sent.map(({ id }) => id));
    const receipts = sent.flatMap((row) => this.#taken.get(row) ?? []);
    if (receipts.length === 0) return;
    // No commit needs to wait for this.
    driver.ledger
      .shorten?.(
        receipts.map(({ key }) => key),
        OUTLASTS_ROW,
      )
      .catch((err) => shared.logger.debug({ err }, "The outbox's receipts stay for a day"));
  }

  async count(batchId: string): Promise<void> {
    const { ledger } = this.#connection.driver;
    for await (const stored of this.#table.ofBatch(batchId)) {
      const row = readRow(stored);
      if (row instanceof Error) continue;
      const { jobs, batch } = row.delivery;
      await (batch?.end === undefined
        ? ledger.addToBatch(batchId, idsOf(jobs), undefined)
        : endBatch(ledger, batchId, batch.end));
    }
  }

  /** It lasts through an outage of the database, which would keep the row from being removed. */
  #receipt(row: Row, name: string): PushMark {
    const ttl = this.#connection.driver.ledger.shorten === undefined ? OUTLASTS_ROW : REMEMBERED_FOR;
    const mark = { key: `relay:${name}`, owner: newId(), ttl };
    this.#taken.set(row, [...(this.#taken.get(row) ?? []), mark]);
    return mark;
  }
}

/** Format 1 took a unique key for a few minutes before the commit, and left the rest of its time to the relay. */
function hasOldKey({ delivery }: Row): boolean {
  return isPlain(delivery) && delivery.jobs.length === 1 && delivery.jobs[0]?.body.includes('"unique":') === true;
}
