/** A value as SQLite keeps it. */
export type Stored = string | number | bigint | Buffer | null;

/** What Keelson needs of a connection, whichever library makes it. An error of SQLite's has a `code` such as `SQLITE_BUSY`. */
export interface SqliteHandle {
  readonly isOpen: boolean;
  readonly inTransaction: boolean;
  exec(script: string): void;
  /** Throws a `RangeError` for a script of several statements, or of none. */
  prepare(sql: string): SqliteStatement;
  /** Adds an SQL function with as many arguments as `compute` has. What it throws, the statement throws. */
  define(name: string, options: FunctionOptions, compute: (...values: Stored[]) => unknown): void;
  /** Rolls back an open transaction. */
  close(): void;
}

export interface FunctionOptions {
  readonly deterministic?: boolean;
  readonly directOnly?: boolean;
}

/** It takes a value for each `?`, and reads every integer as a bigint. */
export interface SqliteStatement {
  readonly givesRows: boolean;
  /** Whether it gives rows and changes nothing. */
  readonly onlyReads: boolean;
  arrays(values?: readonly unknown[]): Stored[][];
  objects(values?: readonly unknown[]): Record<string, Stored>[];
  run(values: readonly unknown[]): { readonly changes: number | bigint; readonly lastInsertRowid: number | bigint };
}

/** Opens a file, or `:memory:`. `timeout` is how many milliseconds a statement blocks while another process has the lock. */
export type SqliteBinding = (path: string, timeout: number) => SqliteHandle;

/** The first column of each row. */
export function pluck(handle: SqliteHandle, sql: string, ...values: unknown[]): Stored[] {
  return handle
    .prepare(sql)
    .arrays(values)
    .map(([first = null]) => first);
}
