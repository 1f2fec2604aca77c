import type { DatabaseContract } from '@keelson/contracts';
import { type Delivery, isPlain } from './delivery.js';

/** What one open transaction has asked of one connection. */
export class TransactionState {
  /** Whether it has rows in the outbox that its commit has not yet waited for. */
  hasOutboxRows = false;
  readonly #database: DatabaseContract;
  readonly #firstByKey = new Map<string, string>();
  readonly #deferred = new Set<Delivery>();
  readonly #startedBatches = new Set<string>();

  constructor(database: DatabaseContract) {
    this.#database = database;
  }

  /** The id of the first job that it pushed with a unique key, which may be this one. */
  firstWith(key: string, id: string): string {
    const first = this.#firstByKey.get(key);
    if (first !== undefined) return first;
    this.#firstByKey.set(key, id);
    this.#database.afterRollback(() => this.#firstByKey.delete(key));
    return id;
  }

  /** Remembers a delivery that waits in memory for the commit. */
  defer(delivery: Delivery): void {
    this.#deferred.add(delivery);
    this.#database.afterRollback(() => this.#deferred.delete(delivery));
  }

  addsTo(batchId: string): boolean {
    return [...this.#deferred].some(({ batch, jobs }) => batch?.id === batchId && jobs.length > 0);
  }

  /** Whether a delivery can be carried out inside it: it would overtake nothing, and lock no row that others need. */
  mayJoin(delivery: Delivery, locksRows: boolean): boolean {
    const { batch, jobs } = delivery;
    const isStart = batch?.settings !== undefined;
    // An empty batch would finish at once, although the transaction may yet add to it.
    if (this.hasOutboxRows || (isStart && jobs.length === 0)) return false;
    if (isStart) this.#startedBatches.add(batch.id);
    return !locksRows || (batch === undefined ? isPlain(delivery) : this.#startedBatches.has(batch.id));
  }
}
