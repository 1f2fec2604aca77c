import { type BookkeepingOptions, type DatabaseContract, KeelsonError } from '@keelson/contracts';
import type { Clock } from './dialect.js';
import { installSchemas, isOutdated, type Schema } from './schema.js';
import { SqlClient } from './sql-client.js';

/** Below this, a busy server would be taken for a silent one. */
const SHORTEST_SILENCE = 1_000;

/** One connection's tables, and its three ways to them. Tables of an earlier format are upgraded on first use. */
export class QueueTables {
  /** In the caller's transaction, or else on the users' pool. For pushes. */
  readonly callers: SqlClient;
  /** For claims, renewals and acknowledgements. A silent connection is given up while a lease can still be renewed. */
  readonly leases: SqlClient;
  /** For the ledger and the outbox. */
  readonly books: SqlClient;
  /** The same connections, without waiting for the upgrade that it makes. */
  readonly #installer: SqlClient;
  readonly #schemas: Schema[] = [];
  #upgrading: Promise<void> | undefined;
  #isCurrent = false;

  constructor(database: DatabaseContract, lease: number, clock: Clock = 'server') {
    const upgrade = (): Promise<void> | undefined => (this.#isCurrent ? undefined : this.#upgrade());
    const apart = (options: BookkeepingOptions): DatabaseContract => database.bookkeeping?.(options) ?? database;
    const timeout = Math.max(SHORTEST_SILENCE, Math.ceil(lease / 4));
    this.callers = new SqlClient(database, clock, upgrade);
    this.leases = new SqlClient(apart({ name: "the queue's leases", size: 2, timeout }), clock, upgrade);
    this.books = new SqlClient(apart({ name: "the queue's bookkeeping", size: 4 }), clock, upgrade);
    this.#installer = new SqlClient(this.books.database, clock);
  }

  /** For reads that should see what the caller's transaction has pushed. */
  get reader(): SqlClient {
    return this.callers.database.inTransaction ? this.callers : this.books;
  }

  declare(...schemas: Schema[]): void {
    this.#schemas.push(...schemas);
  }

  async install(): Promise<void> {
    if (this.#schemas.length > 0) await this.#change(() => installSchemas(this.#installer, this.#schemas));
  }

  #upgrade(): Promise<void> {
    const upgrade = (): Promise<void> =>
      this.#change(async () => {
        if (await isOutdated(this.#installer, this.#schemas)) await installSchemas(this.#installer, this.#schemas);
      });
    // One that is shared would wait for the writer that this caller has.
    if (this.#mustJoin) return upgrade();
    this.#upgrading ??= upgrade().finally(() => {
      this.#upgrading = undefined;
    });
    return this.#upgrading;
  }

  async #change(work: () => Promise<void>): Promise<void> {
    const { database } = this.callers;
    const remember = (): void => {
      this.#isCurrent = true;
    };
    if (this.#mustJoin) return work().then(() => database.afterCommit(remember));
    await database.outsideTransaction(work);
    remember();
  }

  get #mustJoin(): boolean {
    return this.callers.dialect.hasOneWriter && this.callers.database.inTransaction;
  }
}

export function checkedTable(name: string): string {
  if (/^[a-z_][a-z\d_]{0,39}$/.test(name)) return name;
  throw new KeelsonError('E_QUEUE_CONFIG', `"${name}" cannot be a queue's table.`, {
    hint: 'use up to 40 lower-case letters, digits and underscores.',
  });
}
