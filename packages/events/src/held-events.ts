import { type DatabaseContract, KeelsonError } from '@keelson/contracts';

/** Counts, for each open transaction, the events and listeners' calls that wait for its commit. */
export class HeldEvents {
  readonly #database: DatabaseContract | undefined;
  readonly #counts = new WeakMap<object, number>();

  constructor(database: DatabaseContract | undefined) {
    this.#database = database;
  }

  /** Whether the caller's transaction has any. */
  get isAnyWaiting(): boolean {
    if (!this.#database?.inTransaction) return false;
    const key = this.#database.transactionKey;
    if (key !== undefined) return (this.#counts.get(key) ?? 0) > 0;
    throw new KeelsonError('E_MISSING_OPTION', 'hasAfterCommitEvents needs a database that has "transactionKey".');
  }

  /** Notes one in the caller's transaction, until that ends or the savepoint that the caller is in rolls back. */
  add(): void {
    const key = this.#database?.transactionKey;
    if (key === undefined) return;
    const count = (by: number): void => void this.#counts.set(key, (this.#counts.get(key) ?? 0) + by);
    this.#database?.afterCommit(() => count(-1));
    this.#database?.afterRollback(() => count(-1));
    count(1);
  }
}
