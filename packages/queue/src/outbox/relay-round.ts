import type { Connection } from '../connection.js';
import { LONGEST_LOAD } from '../drivers/driver.js';
import { JOBS_PER_RECEIPT } from '../sending/parcels.js';
import { type Courier, isSmallAndPlain, lengthOf, type Round, type Row, readRow } from './courier.js';
import type { OutboxTable } from './outbox-table.js';

/** Where a driver cannot tell a refusal from an outage, a row holds up its queue for this many failures. */
const BENEFIT_OF_DOUBT = 3;
const LONGEST_PAUSE_IN_LEASES = 10;

/**
 * One pass over the outbox. A row never overtakes an earlier one of its queue or its batch, unless the broker has
 * refused that one: it is then set aside, reported, and tried again later. Nothing overtakes the start of its own batch.
 */
export class RelayRound implements Round {
  readonly #connection: Connection;
  readonly #table: OutboxTable;
  readonly #courier: Courier;
  readonly #blocked = new Set<string>();
  /** Rows that failed in a way that tells nothing, unless a later one gets through. */
  #doubtful: { readonly row: Row; readonly error: unknown }[] = [];
  #isComplete = true;

  constructor(connection: Connection, table: OutboxTable, courier: Courier) {
    this.#connection = connection;
    this.#table = table;
    this.#courier = courier;
  }

  /**
   * False where rows wait for another process. Rejects where the broker or the database has failed. `arrived` may be called
   * earlier, when all that is left is to remove rows that would do nothing if they were sent again.
   */
  async run(arrived: () => void): Promise<boolean> {
    for (let after: number | undefined = 0; after !== undefined; ) {
      const { rows, end, leavesRows } = await this.#courier.take(after, this);
      const sent = new Set<Row>();
      try {
        for (const run of this.#runsOf(rows)) await this.#send(run, sent);
        const isAllSent =
          end === undefined && sent.size === rows.length && this.#isComplete && this.#doubtful.length === 0;
        if (isAllSent && this.#courier.hasReceipts && rows.every(isSmallAndPlain)) arrived();
      } finally {
        await this.#courier.finish(
          [...sent],
          rows.filter((row) => !sent.has(row)),
        );
      }
      // Reading from the same place again also finds an early row that has committed meanwhile.
      if (end === undefined || leavesRows || sent.size < rows.length) after = end;
    }
    if (this.#doubtful.length > 0) throw this.#doubtful[0]?.error;
    return this.#isComplete;
  }

  isBlocked(row: Row): boolean {
    if (this.#blocked.size === 0 || !this.#linesOf(row).some((line) => this.#blocked.has(line))) return false;
    this.block(row);
    this.#isComplete = false;
    return true;
  }

  async awaitsStart({ delivery: { batch } }: Row): Promise<boolean> {
    if (batch === undefined || batch.settings !== undefined) return false;
    if ((await this.#connection.driver.ledger.findBatch(batch.id)) !== undefined) return false;
    // If the start has left since that look, the delivery finds the batch.
    const stored = await this.#table.firstOfBatch(batch.id);
    const first = stored && readRow(stored);
    return first instanceof Error || first?.delivery.batch?.settings !== undefined;
  }

  block(row: Row): void {
    for (const line of this.#linesOf(row)) this.#blocked.add(line);
  }

  async refuse({ id, relays }: Pick<Row, 'id' | 'relays'>, err: unknown): Promise<void> {
    const { name, lease, shared } = this.#connection;
    const pause = lease * Math.min(relays + 1, LONGEST_PAUSE_IN_LEASES);
    await this.#table.refuse(id, err instanceof Error ? err.message : String(err), pause);
    shared.logger.error(
      { err, connection: name, row: id },
      'A committed push was refused. It stays in the outbox, and will be tried again',
    );
  }

  async #send(run: readonly Row[], sent: Set<Row>): Promise<void> {
    const rows = run.filter((row) => !this.isBlocked(row));
    const [row] = rows;
    if (row === undefined) return;
    try {
      if (await this.awaitsStart(row)) return;
      await this.#courier.send(rows);
    } catch (error) {
      const isRefusal = this.#connection.driver.isRefusal?.(error);
      if (isRefusal === false) throw error;
      if (rows.length > 1) for (const each of rows) await this.#send([each], sent);
      else await (isRefusal ? this.refuse(row, error) : this.#doubt(row, error));
      return;
    }
    for (const each of rows) sent.add(each);
    const refused = this.#doubtful.filter((failure) => failure.row.relays >= BENEFIT_OF_DOUBT);
    this.#doubtful = this.#doubtful.filter((failure) => !refused.includes(failure));
    for (const failure of refused) await this.refuse(failure.row, failure.error);
  }

  async #doubt(row: Row, error: unknown): Promise<void> {
    this.#doubtful.push({ row, error });
    if (row.relays >= BENEFIT_OF_DOUBT) return;
    this.block(row);
    await this.#table.countFailure(row.id);
  }

  *#runsOf(rows: readonly Row[]): Generator<Row[]> {
    let [run, size, length]: [Row[], number, number] = [[], 0, 0];
    for (const row of rows) {
      const last = run.at(-1);
      size += row.delivery.jobs.length;
      const own = lengthOf(row);
      length += own;
      if (
        last !== undefined &&
        (size > JOBS_PER_RECEIPT || length > LONGEST_LOAD || !this.#courier.canJoin(last, row))
      ) {
        yield run;
        [run, size, length] = [[], row.delivery.jobs.length, own];
      }
      run.push(row);
    }
    yield run;
  }

  /** What a row keeps its order in. */
  #linesOf({ delivery: { jobs, batch } }: Row): string[] {
    const { driver } = this.#connection;
    const queues = [...new Set(jobs.map(({ queue }) => queue))].filter((queue) => driver.keepsOrder?.(queue) ?? true);
    return batch === undefined ? queues : [...queues, `batch ${batch.id}`];
  }
}
