import type { Connection } from '../connection.js';
import type { Reservation } from '../drivers/driver.js';
import type { BatchState } from '../drivers/ledger.js';
import { Gatherer } from '../gatherer.js';
import { type Member, settle, settleTogether } from './settle.js';

const MOST = { size: 1_000, length: 0 };

interface Success {
  readonly member: Member;
  readonly reservation: Reservation;
}

/** What a worker asks for each job of a batch. The jobs that start or succeed in one turn share their round trips. */
export class BatchSteps {
  readonly #connection: Connection;
  readonly #reads: Gatherer<void, BatchState | undefined>;
  readonly #successes: Gatherer<Success, ReadonlySet<Reservation>>;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#reads = new Gatherer(MOST, (id) => connection.driver.ledger.findBatch(id));
    this.#successes = new Gatherer(MOST, (id, successes) => this.#count(id, successes));
  }

  find(id: string): Promise<BatchState | undefined> {
    return this.#mayShare ? this.#reads.ask(id) : this.#connection.driver.ledger.findBatch(id);
  }

  /** Counts a job as done, unless its lease has been lost, which gives false. It does no harm to repeat it. */
  async succeed(member: Member, reservation: Reservation): Promise<boolean> {
    if (this.#mayShare && !member.isRetry)
      return !(await this.#successes.ask(member.batch, { member, reservation })).has(reservation);
    if ((await this.#connection.driver.renew([reservation])).length > 0) return false;
    await settle(this.#connection, member, false);
    return true;
  }

  get #mayShare(): boolean {
    const { driver, shared } = this.#connection;
    return driver.ledger.completeInBatch !== undefined && !shared.services.database?.inTransaction;
  }

  /** Gives the reservations that were lost. */
  async #count(batch: string, successes: readonly Success[]): Promise<ReadonlySet<Reservation>> {
    const lost = new Set(await this.#connection.driver.renew(successes.map(({ reservation }) => reservation)));
    const ids = successes.filter(({ reservation }) => !lost.has(reservation)).map(({ member }) => member.id);
    if (ids.length > 0) await settleTogether(this.#connection, batch, [...new Set(ids)]);
    return lost;
  }
}
