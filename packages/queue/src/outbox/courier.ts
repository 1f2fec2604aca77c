import { KeelsonError } from '@keelson/contracts';
import type { OutgoingJob } from '../drivers/driver.js';
import { withLimitFromNow } from '../jobs/time-limit.js';
import { type Delivery, deliver, isPlain, type Target } from '../sending/delivery.js';
import { JOBS_PER_RECEIPT } from '../sending/parcels.js';
import type { StoredRow } from './outbox-table.js';

/** Below this age, a row's time limits are not worth restarting. */
const PROMPT = 100;

/** A row that has been read. */
export interface Row extends Omit<StoredRow, 'delivery'> {
  readonly delivery: Delivery;
}

/** Some rows, in order. */
export interface Page {
  /** Those that are this relay's to send. */
  readonly rows: readonly Row[];
  /** Where the page ended, if more rows may follow. */
  readonly end: number | undefined;
  /** Whether rows of the page stay in the table, so that the next must start after it. */
  readonly leavesRows: boolean;
}

/** Gets rows to one kind of driver, each once, however many processes relay. */
export interface Courier {
  /** Whether the broker knows a row that it has had. */
  readonly hasReceipts?: true;
  take(after: number, round: Round): Promise<Page>;
  /** Whether two rows that follow each other can go in one `send`. */
  canJoin(row: Row, next: Row): boolean;
  send(rows: readonly Row[]): Promise<void>;
  /** Ends the work on a page. */
  finish(sent: readonly Row[], unsent: readonly Row[]): Promise<void>;
  /** Has the ledger count what is on its way to a batch. */
  count(batchId: string): Promise<void>;
}

/** What a courier tells the round that it works for. */
export interface Round {
  /** Whether an earlier row that this one must not overtake stays behind. If so, this one does too. */
  isBlocked(row: Row): boolean;
  /** Whether it changes a batch whose start has been set aside. It then stays behind too, and holds up no others. */
  awaitsStart(row: Row): Promise<boolean>;
  /** Makes later rows wait for this one. */
  block(row: Row): void;
  refuse(row: Pick<Row, 'id' | 'relays'>, error: unknown): Promise<void>;
}

/** Gives an error, and does not throw it, for a row that Keelson did not write. */
export function readRow(row: StoredRow): Row | KeelsonError {
  try {
    const delivery: Delivery = JSON.parse(row.delivery);
    const isJob = ({ id, queue, body, delay }: OutgoingJob): boolean =>
      [id, queue, body].every((text) => typeof text === 'string') && Number.isFinite(delay);
    if (!delivery.jobs.every(isJob)) throw new Error('one of its jobs is malformed');
    return { ...row, delivery };
  } catch (cause) {
    return new KeelsonError('E_JOB_UNDECODABLE', `The outbox's row ${row.id} was not written by Keelson.`, { cause });
  }
}

/** A row's jobs as they stand now: a delay counts from the push, and a time limit from when the job is due. */
export function jobsOf({ delivery, age }: Row): readonly OutgoingJob[] {
  // The age is made a little smaller, so that rounding never starts a job early.
  const passed = Math.max(0, age - 1);
  return delivery.jobs.map((job) => {
    const due = job.delay === 0 ? job : { ...job, delay: Math.max(0, job.delay - passed) };
    return age > PROMPT ? withLimitFromNow(due) : due;
  });
}

export async function deliverRow({ id, delivery }: Row, to: Target): Promise<void> {
  const batch = delivery.batch?.id;
  if (!(await deliver(delivery, id, to)) && batch !== undefined)
    to.shared.logger.warn({ batch }, 'Jobs were added to a batch that has been deleted, and are dropped');
}

/** The characters of a row's jobs. */
export function lengthOf({ delivery }: Row): number {
  return delivery.jobs.reduce((sum, { body }) => sum + body.length, 0);
}

export function isSmallAndPlain({ delivery }: Row): boolean {
  return isPlain(delivery) && delivery.jobs.length <= JOBS_PER_RECEIPT;
}
