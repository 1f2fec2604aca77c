import type {
  BookkeepingOptions,
  DatabaseContract,
  DialectName,
  StatementOptions,
  StatementResult,
} from '@keelson/contracts';
import type { Knex } from 'knex';
import { positionBindings } from './driver/bindings.js';
import type { Statement } from './driver/driver.js';
import { checkNotification, guardListener } from './driver/notifications.js';
import { Bookkeeping } from './engine/bookkeeping.js';
import { Engine, type ExecutedQuery } from './engine/engine.js';
import type { DatabaseOptions } from './engine/options.js';
import type { TransactionOptions } from './engine/transaction-manager.js';
import { createTables } from './schema/create-tables.js';
import type { DescribesTable } from './tables/table-description.js';

/** A PostgreSQL, MySQL or SQLite database. It connects on first use, and its current transaction follows the call chain. */
export class Database implements DatabaseContract {
  readonly dialect: DialectName;
  readonly #engine: Engine;

  constructor(options: DatabaseOptions) {
    this.#engine = new Engine(options);
    this.dialect = this.#engine.dialect.name;
  }

  /** @internal */
  get $engine(): Engine {
    return this.#engine;
  }

  /** Whether the caller is inside `transaction()`. */
  get inTransaction(): boolean {
    return this.#engine.transaction !== undefined;
  }

  /** Stands for the caller's outermost transaction, as the key of a `WeakMap`. */
  get transactionKey(): object | undefined {
    return this.#engine.transaction?.root;
  }

  /** Whether the caller is inside a transaction of another database. */
  get inOtherTransaction(): boolean {
    return this.#engine.transactions.inOther;
  }

  /** A knex query builder. It runs when awaited, in the transaction that is current then. */
  table<Row extends object = Record<string, unknown>>(name: string): Knex.QueryBuilder<Row, Row[]> {
    return this.#engine.knex<Row, Row[]>(name);
  }

  /** Runs SQL at once, with `?` for each binding on every database. Without bindings it may be a whole script. */
  async raw<Row = Record<string, unknown>>(
    sql: string,
    bindings: readonly unknown[] = [],
  ): Promise<StatementResult<Row>> {
    const positioned = bindings.length === 0 ? sql : positionBindings(sql, this.#engine.dialect.placeholder);
    const { rows, rowCount } = await this.#engine.runRaw(positioned, bindings);
    return { rows: rows as Row[], rowCount };
  }

  /** Runs one statement exactly as written, with the dialect's own placeholders: `$1` or `?`. */
  async execute<Row = Record<string, unknown>>(
    sql: string,
    bindings: readonly unknown[] = [],
    { prepare = false, deferrable = false }: StatementOptions = {},
  ): Promise<StatementResult<Row>> {
    const statement: Statement = { sql, bindings, prepare, rowsAs: 'objects' };
    if (deferrable && this.#engine.defer(statement)) return { rows: [], rowCount: 0 };
    const { rows, rowCount } = await this.#engine.send(statement);
    return { rows: rows as Row[], rowCount };
  }

  /** Commits if `work` resolves and rolls back if it rejects. Inside another transaction it is a savepoint. */
  transaction<T>(work: () => T | PromiseLike<T>, { isolation, retries }: TransactionOptions = {}): Promise<T> {
    return this.#engine.transact(work, { isolation, retries });
  }

  /** Runs `work`, and all that it starts, as if there were no current transaction. */
  outsideTransaction<T>(work: () => T): T {
    return this.#engine.transactions.outside(work);
  }

  /** Runs the callback after the outermost commit, or at once outside a transaction. Its error is only logged. */
  afterCommit(callback: () => unknown): void {
    this.#engine.transactions.afterCommit(callback);
  }

  /** Runs the callback, outside any transaction, once the current one is known not to commit. */
  afterRollback(callback: () => unknown): void {
    this.#engine.transactions.afterRollback(callback);
  }

  /** Wakes the channel's listeners on commit: in every process on PostgreSQL, in this one elsewhere. */
  async notify(channel: string, payload = ''): Promise<void> {
    checkNotification(channel, payload);
    await this.#engine.driver.notify(channel, payload, this);
  }

  /** Listens until the returned function is called. Notifications sent while reconnecting are missed. */
  async listen(channel: string, listener: (payload: string) => void): Promise<() => Promise<void>> {
    checkNotification(channel);
    return this.#engine.driver.listen(channel, guardListener(listener, this.#engine.logger));
  }

  /** The same database, for short statements that must not wait behind the users' work. */
  bookkeeping(options: BookkeepingOptions): DatabaseContract {
    return new Bookkeeping(this, this.#engine, options);
  }

  /** Reports each finished statement, except connection set-up and transaction control. Returns the way to stop. */
  onQuery(listener: (query: ExecutedQuery) => void): () => void {
    const entry = (query: ExecutedQuery): void => listener(query);
    this.#engine.queryListeners.add(entry);
    return () => void this.#engine.queryListeners.delete(entry);
  }

  /** Creates those of the models' tables that are missing, with their indexes and references. */
  createTables(models: readonly DescribesTable[]): Promise<void> {
    return createTables(this.#engine, models);
  }

  /** Gives running work up to five seconds to finish, then closes every connection. */
  close(): Promise<void> {
    return this.#engine.close();
  }
}
