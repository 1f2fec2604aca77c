import { type Token, token } from './key.js';

/** The databases that Keelson supports. `mysql` is MariaDB too. */
export type DialectName = 'mysql' | 'postgres' | 'sqlite';

/** How one statement is run. */
export interface StatementOptions {
  /** The statement runs often, so keep it prepared where the database allows that. */
  readonly prepare?: boolean;
  /**
   * Nobody needs its result. Inside a transaction it may then resolve at once, with no rows, and share the round trip of
   * the next statement or the commit. If it fails there, so does the transaction.
   */
  readonly deferrable?: boolean;
}

/** The rows of a statement, and how many it gave or changed. */
export interface StatementResult<Row> {
  /** Text is a string, and an integer a number, or a bigint where a number cannot hold it. */
  readonly rows: Row[];
  /** How many rows the statement returned or changed. */
  readonly rowCount: number;
}

/** A few connections that are kept apart from those of the users' queries and transactions. */
export interface BookkeepingOptions {
  /** What they are for, as errors should say it. Callers that give the same name share the connections. */
  readonly name: string;
  /** The most connections. They open when they are needed. */
  readonly size: number;
  /**
   * Milliseconds of silence after which a statement fails and its connection is replaced. The database's own timeout
   * is the default, and the most.
   */
  readonly timeout?: number | undefined;
}

/** A database whose current transaction follows the asynchronous call chain. */
export interface DatabaseContract {
  readonly dialect: DialectName;
  /**
   * Whether the caller is inside `transaction()`. Stays true for work that outlives its transaction,
   * whose statements and callbacks are then refused.
   */
  readonly inTransaction: boolean;
  /** Stands for the caller's outermost transaction, as the key of a `WeakMap`. */
  readonly transactionKey?: object | undefined;
  /** Whether the caller is inside a transaction of another database. */
  readonly inOtherTransaction?: boolean;
  /** Runs one statement, in the current transaction if there is one. Placeholders are the dialect's: `$1` or `?`. */
  execute<Row = Record<string, unknown>>(
    sql: string,
    bindings?: readonly unknown[],
    options?: StatementOptions,
  ): Promise<StatementResult<Row>>;
  /** Commits if `work` resolves and rolls back if it rejects. Inside another transaction it is a savepoint. */
  transaction<T>(work: () => T | Promise<T>): Promise<T>;
  /**
   * Runs `work`, and all that it starts, as if there were no current transaction. SQLite has one writer,
   * so there a transaction must not wait for such a write.
   */
  outsideTransaction<T>(work: () => T): T;
  /** Runs the callback after the outermost commit, or at once outside a transaction. Its error is reported, not thrown. */
  afterCommit(callback: () => unknown): void;
  /** Runs the callback, outside any transaction, once the current one is known not to commit. Without one, never. */
  afterRollback(callback: () => unknown): void;
  /** Wakes the channel's listeners once the current transaction commits: in every process on PostgreSQL, in this one elsewhere. */
  notify(channel: string, payload?: string): Promise<void>;
  /** Listens until the returned function is called. A notification can be missed while reconnecting, so poll as well. */
  listen(channel: string, listener: (payload: string) => void): Promise<() => Promise<void>>;
  /**
   * The same database, for short statements that must not wait behind the users' work. They ignore a user's transaction,
   * except on SQLite, whose one writer makes them join it. A transaction that begins there is current here too.
   */
  bookkeeping?(options: BookkeepingOptions): DatabaseContract;
}

export const DatabaseContract: Token<DatabaseContract> = token('DatabaseContract');
