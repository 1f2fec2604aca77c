import type {
  BookkeepingOptions,
  DatabaseContract,
  DialectName,
  StatementOptions,
  StatementResult,
} from '@keelson/contracts';
import type { Lane } from '../driver/driver.js';
import { checkNotification } from '../driver/notifications.js';
import type { Engine } from './engine.js';
import { laneSettingsFrom } from './options.js';

/** A database as the queue and the cache see it: through a lane that the users' work cannot block. */
export class Bookkeeping implements DatabaseContract {
  readonly dialect: DialectName;
  readonly #database: DatabaseContract;
  readonly #engine: Engine;
  readonly #lane: Lane;

  constructor(database: DatabaseContract, engine: Engine, options: BookkeepingOptions) {
    this.dialect = database.dialect;
    this.#database = database;
    this.#engine = engine;
    this.#lane = engine.driver.bookkeeping(laneSettingsFrom(options, engine.settings));
  }

  get inTransaction(): boolean {
    return this.transactionKey !== undefined;
  }

  get transactionKey(): object | undefined {
    return this.#engine.transactions.currentFor(this.#lane)?.root;
  }

  get inOtherTransaction(): boolean {
    return this.#engine.transactions.inOther;
  }

  async execute<Row = Record<string, unknown>>(
    sql: string,
    bindings: readonly unknown[] = [],
    { prepare = false }: StatementOptions = {},
  ): Promise<StatementResult<Row>> {
    const { rows, rowCount } = await this.#engine.send({ sql, bindings, prepare, rowsAs: 'objects' }, this.#lane);
    return { rows: rows as Row[], rowCount };
  }

  transaction<T>(work: () => T | Promise<T>): Promise<T> {
    return this.#apart(() => this.#engine.transact(work, {}, this.#lane));
  }

  outsideTransaction<T>(work: () => T): T {
    return this.#database.outsideTransaction(work);
  }

  afterCommit(callback: () => unknown): void {
    this.#apart(() => this.#database.afterCommit(callback));
  }

  afterRollback(callback: () => unknown): void {
    this.#apart(() => this.#database.afterRollback(callback));
  }

  async notify(channel: string, payload = ''): Promise<void> {
    checkNotification(channel, payload);
    await this.#engine.driver.notify(channel, payload, this);
  }

  listen(channel: string, listener: (payload: string) => void): Promise<() => Promise<void>> {
    return this.#database.listen(channel, listener);
  }

  bookkeeping(options: BookkeepingOptions): DatabaseContract {
    return new Bookkeeping(this.#database, this.#engine, options);
  }

  /** Runs `work` outside a transaction that this lane does not join. */
  #apart<T>(work: () => T): T {
    return this.inTransaction ? work() : this.outsideTransaction(work);
  }
}
