import {
  type BookkeepingOptions,
  type DatabaseContract,
  isKeelsonError,
  type StatementResult,
} from '@keelson/contracts';
import type { CacheCounter, CacheStore } from '../cache-store.js';
import type { CacheSql, Run } from './database-dialects.js';
import { CacheTable } from './database-table.js';

export interface DatabaseStoreConfig {
  /** Defaults to `keelson_cache`. It is created on first use. */
  readonly table?: string | undefined;
}

/** Every so many writes remove more expired rows than they could have added, so the table needs no sweeper. */
const WRITES_PER_PRUNING = 100;
/** InnoDB can find a deadlock even between two writes of one key. The loser has changed nothing. */
const TRIES = 5;

/** Locks have connections of their own, so that a renewal is not late for the sake of large values. */
const VALUE_CONNECTIONS: BookkeepingOptions = { name: 'cache', size: 4 };
const LOCK_CONNECTIONS: BookkeepingOptions = { name: 'cache locks', size: 2 };

/** Entries in the table, through one set of connections. */
class TableStore implements CacheStore {
  readonly #database: DatabaseContract;
  readonly #table: CacheTable;
  readonly #sql: CacheSql;
  #writes = 0;

  constructor(database: DatabaseContract, table: CacheTable) {
    this.#database = database;
    this.#table = table;
    this.#sql = table.dialect.sql(table.name);
  }

  async get(key: string): Promise<string | undefined> {
    return (await this.#run<{ value: string }>(this.#sql.get, [key])).rows[0]?.value;
  }

  async put(key: string, text: string, ttl: number | undefined): Promise<void> {
    await this.#write(() => this.#execute(this.#sql.put, [key, text, ttl ?? null]));
  }

  add(key: string, text: string, ttl: number): Promise<boolean> {
    return this.#write(() => this.#sql.add(this.#execute, key, text, ttl));
  }

  increment(key: string, by: number, ttl: number | undefined): Promise<CacheCounter | undefined> {
    const change = { key, by, ttl: ttl ?? null };
    return this.#write(() => this.#sql.increment(this.#execute, change, (work) => this.#database.transaction(work)));
  }

  async forget(key: string, text?: string): Promise<boolean> {
    const { forget, forgetIf } = this.#sql;
    return (await (text === undefined ? this.#run(forget, [key]) : this.#run(forgetIf, [key, text]))).rowCount > 0;
  }

  async renew(key: string, text: string, ttl: number): Promise<boolean> {
    return (await this.#run(this.#sql.renew, [ttl, key, text])).rowCount > 0;
  }

  async flush(prefix: string): Promise<void> {
    await this.#run(this.#sql.flush, [prefix, prefix]);
  }

  install(): Promise<void> {
    return this.#table.install();
  }

  async close(): Promise<void> {}

  readonly #execute: Run = (sql, bindings) => this.#database.execute(sql, bindings, { prepare: true });

  async #write<T>(work: () => Promise<T>): Promise<T> {
    if (this.#writes++ % WRITES_PER_PRUNING === 0) await this.#run(this.#sql.prune, []);
    return this.#attempt(work);
  }

  #run<Row>(sql: string, bindings: readonly unknown[]): Promise<StatementResult<Row>> {
    return this.#attempt(() => this.#execute<Row>(sql, bindings));
  }

  async #attempt<T>(work: () => Promise<T>, tries = TRIES): Promise<T> {
    if (!this.#table.isInstalled) await this.install();
    const { joinsTransaction } = this.#table.dialect;
    try {
      return await (!joinsTransaction && this.#database.inTransaction
        ? this.#database.outsideTransaction(work)
        : work());
    } catch (error) {
      if (joinsTransaction || tries === 1 || !isKeelsonError(error, 'E_TRANSACTION_CONFLICT')) throw error;
      return this.#attempt(work, tries - 1);
    }
  }
}

export class DatabaseStore extends TableStore {
  readonly locks: CacheStore;

  constructor(database: DatabaseContract, { table: name = 'keelson_cache' }: DatabaseStoreConfig) {
    const values = database.bookkeeping?.(VALUE_CONNECTIONS) ?? database;
    const table = new CacheTable(values, name);
    super(values, table);
    this.locks = new TableStore(database.bookkeeping?.(LOCK_CONNECTIONS) ?? database, table);
  }
}
