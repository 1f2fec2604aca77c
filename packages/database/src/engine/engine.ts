import type { CacheContract, LoggerContract } from '@keelson/contracts';
import { startDeadline } from '@keelson/contracts/runtime';
import type { Knex } from 'knex';
import { dialectForUrl } from '../dialects/dialect-for-url.js';
import { checkBindings } from '../driver/bindings.js';
import type { Dialect } from '../driver/dialect.js';
import type { BeginOptions, Driver, DriverSettings, Lane, Outcome, Statement } from '../driver/driver.js';
import { createKnex } from '../driver/knex-bridge.js';
import { tooManyBindings } from '../errors.js';
import { type DatabaseOptions, settingsFrom } from './options.js';
import { type Read, type ReadShape, SharedReads, type StoredRows } from './shared-reads.js';
import { TableVersions } from './table-versions.js';
import type { Transaction } from './transaction.js';
import { TransactionManager, type TransactionOptions } from './transaction-manager.js';

/** How long `close()` lets running work finish. */
const DRAIN_DEADLINE = 5_000;

/** One finished statement, as `onQuery` reports it. */
export interface ExecutedQuery {
  readonly sql: string;
  readonly bindings: readonly unknown[];
  /** Milliseconds, with any wait for a connection. */
  readonly duration: number;
  /** Why it failed, if it did. */
  readonly error?: unknown;
}

/** The inside of a `Database`, which models and migrations use: every statement passes through here. */
export class Engine {
  readonly dialect: Dialect;
  readonly settings: DriverSettings;
  readonly driver: Driver;
  readonly transactions: TransactionManager;
  readonly cache: CacheContract | undefined;
  readonly logger: LoggerContract;
  readonly queryListeners = new Set<(query: ExecutedQuery) => void>();

  readonly #versions = new TableVersions();
  readonly #sharedReads = new SharedReads(
    (read) => this.#sendUnreported(read),
    (work) => {
      this.#running++;
      void work.then(() => this.#finished());
    },
  );
  #knex: Knex | undefined;
  #running = 0;
  #expiries = 0;
  #onIdle: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  constructor(options: DatabaseOptions) {
    this.settings = settingsFrom(options);
    this.dialect = dialectForUrl(this.settings.url);
    this.driver = this.dialect.createDriver(this.settings);
    this.transactions = new TransactionManager(this.driver, this.dialect, this.settings, ({ root }) =>
      this.#versions.settle(root),
    );
    this.cache = options.cache;
    this.logger = this.settings.logger;
  }

  /** Builds SQL. It has no connections of its own: an awaited builder runs through this engine. */
  get knex(): Knex {
    this.#knex ??= createKnex(this.dialect.knex, {
      logger: this.logger,
      run: (sql, bindings) => this.runRaw(sql, bindings),
      transaction: (work) => this.transact(work, {}),
    });
    return this.#knex;
  }

  /** The caller's transaction or savepoint. */
  get transaction(): Transaction | undefined {
    return this.transactions.current;
  }

  /**
   * Grows with all after which a reader expects fresh rows: a transaction's start or end, and any statement but a compiled
   * read. Which table it names says nothing, since cascades and triggers write to others.
   */
  get epoch(): number {
    return this.transactions.boundaries + this.#expiries;
  }

  /** Moves the epoch on, for a read that takes a lock or asks for what is current. */
  expireReads(): void {
    this.#expiries++;
  }

  /**
   * Whether a read of the caller's should go through `share`. With nothing else under way there is nobody to wait for, and
   * a database within the process has no round trips to save.
   */
  get sharesReads(): boolean {
    return this.#running > 0 && !this.dialect.singleWriter && this.transaction === undefined;
  }

  /** A number that changes when a statement writes to the table, and again when that write commits or rolls back. */
  versionOf(table: string): number {
    return this.#versions.of(table);
  }

  /** Runs compiled SQL, and gives each row as an array of values as they are stored. */
  run(sql: string, bindings: readonly unknown[], isRepeatable: boolean): Promise<Outcome<unknown[]>> {
    const prepare = isRepeatable && this.dialect.isSafeToPrepare(sql, bindings);
    return this.send({ sql, bindings, prepare, rowsAs: 'arrays' }) as Promise<Outcome<unknown[]>>;
  }

  /** Gives the rows of `shape.write(keys)`, from a statement that it may share with others of this tick. */
  share(shape: ReadShape, keys: readonly unknown[]): Promise<StoredRows> {
    if (this.queryListeners.size === 0) return this.#sharedReads.read(shape, keys);
    const [asked, startedAt] = [shape.write(keys), performance.now()];
    return this.#sharedReads.read(shape, keys).then(
      (rows) => {
        this.#report(asked, startedAt, {});
        return rows;
      },
      (error) => {
        this.#report(asked, startedAt, { error });
        throw error;
      },
    );
  }

  /** Hands a statement to the caller's transaction, to run with its next. False where it has to be sent instead. */
  defer(statement: Statement): boolean {
    const { transaction } = this;
    this.#check(statement);
    // Bookkeeping tells a bad row from an outage by the error of its own statement.
    if (transaction === undefined || this.transactions.isBookkeeping(transaction) || !transaction.defer(statement))
      return false;
    this.#versions.record(statement.sql, transaction.root);
    this.#expiries++;
    if (this.queryListeners.size > 0) this.#report(statement, performance.now(), {});
    return true;
  }

  /** Runs a user's own SQL, and gives each row as an object of parsed values. */
  runRaw(sql: string, bindings: readonly unknown[]): Promise<Outcome> {
    return this.send({ sql, bindings, prepare: false, rowsAs: 'objects' });
  }

  async send(statement: Statement, lane: Lane = this.driver): Promise<Outcome> {
    this.#check(statement);
    const startedAt = this.queryListeners.size > 0 ? performance.now() : undefined;
    this.#running++;
    try {
      const transaction = this.transactions.currentFor(lane);
      const outcome = await (transaction ?? lane).run(statement);
      this.#versions.record(statement.sql, transaction?.root);
      if (startedAt !== undefined) this.#report(statement, startedAt, {});
      return outcome;
    } catch (error) {
      if (startedAt !== undefined) this.#report(statement, startedAt, { error });
      throw error;
    } finally {
      if (statement.rowsAs !== 'arrays' || !statement.sql.startsWith('select')) this.#expiries++;
      this.#finished();
    }
  }

  async transact<T>(
    work: () => T | PromiseLike<T>,
    options: TransactionOptions & BeginOptions,
    lane: Lane = this.driver,
  ): Promise<T> {
    this.#running++;
    try {
      return await this.transactions.run(work, options, lane);
    } finally {
      this.#finished();
    }
  }

  close(): Promise<void> {
    this.#closing ??= this.#running === 0 ? this.driver.close() : this.#drain().then(() => this.driver.close());
    return this.#closing;
  }

  async #sendUnreported({ sql, bindings }: Read): Promise<StoredRows> {
    const prepare = this.dialect.isSafeToPrepare(sql, bindings);
    const statement: Statement = { sql, bindings, prepare, rowsAs: 'arrays' };
    this.#check(statement);
    return (await this.driver.run(statement)).rows as StoredRows;
  }

  #check(statement: Statement): void {
    const { maxBindings } = this.dialect;
    if (statement.bindings.length > maxBindings) throw tooManyBindings(statement, maxBindings);
    checkBindings(statement.bindings, statement.sql);
  }

  #finished(): void {
    if (--this.#running === 0) this.#onIdle?.();
  }

  #drain(): Promise<void> {
    return new Promise((resolve) => {
      const cancel = startDeadline(DRAIN_DEADLINE, () => {
        this.logger.warn({ running: this.#running }, 'Closing the database while work is still running');
        resolve();
      });
      this.#onIdle = () => {
        cancel();
        resolve();
      };
    });
  }

  #report({ sql, bindings }: Read, startedAt: number, failure: { error?: unknown }): void {
    const query = { sql, bindings, duration: performance.now() - startedAt, ...failure };
    for (const listener of this.queryListeners) {
      try {
        listener(query);
      } catch (err) {
        this.logger.error({ err }, 'An onQuery listener failed');
      }
    }
  }
}
