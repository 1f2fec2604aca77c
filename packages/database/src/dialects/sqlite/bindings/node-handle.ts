import type { FunctionOptions, SqliteBinding, SqliteHandle, SqliteStatement, Stored } from './handle.js';
import type { Flaws, NodeDatabase, NodeSqlite, NodeStatement } from './node-api.js';
import { asStored, CheckedStatement, type StatementHost } from './node-statement.js';
import { codeName, codeOfMessage } from './result-codes.js';

/** For `node:sqlite`, and for a library with its API. */
export function nodeSqlite(library: NodeSqlite, flaws: Flaws): SqliteBinding {
  return (path, timeout) => new NodeHandle(library, flaws, path, timeout);
}

class NodeHandle implements SqliteHandle, StatementHost {
  readonly flaws: Flaws;
  isOpen = true;
  readonly #database: NodeDatabase;
  /** What one of the functions threw during the statement that is running. */
  #thrown: unknown;

  constructor({ DatabaseSync }: NodeSqlite, flaws: Flaws, path: string, timeout: number) {
    this.flaws = flaws;
    this.#database = this.#try(() => new DatabaseSync(path, { timeout, defensive: true }));
  }

  get inTransaction(): boolean {
    return this.isOpen && this.#database.isTransaction;
  }

  exec(script: string): void {
    this.#try(() => this.#database.exec(script));
  }

  prepare(sql: string): SqliteStatement {
    return new CheckedStatement(this, sql);
  }

  compile(sql: string): NodeStatement {
    const statement = this.#try(() => this.#database.prepare(sql));
    statement.setReadBigInts(true);
    statement.setReturnArrays(true);
    return statement;
  }

  define(name: string, options: FunctionOptions, compute: (...values: Stored[]) => unknown): void {
    const guarded = (...values: unknown[]): unknown => {
      try {
        return compute(...values.map(asStored));
      } catch (error) {
        // A throw would make @photostructure/sqlite swallow the connection's next error. An object only stops the statement.
        this.#thrown = error;
        return {};
      }
    };
    Object.defineProperty(guarded, 'length', { value: compute.length });
    this.#database.function(name, { ...options, useBigIntArguments: true }, guarded);
  }

  close(): void {
    if (!this.isOpen) return;
    if (this.flaws.closesLate) this.#letGo();
    this.isOpen = false;
    this.#database.close();
  }

  failure(error: unknown): unknown {
    const thrown = this.#thrown;
    this.#thrown = undefined;
    if (thrown !== undefined) return thrown;
    const { code, errcode, message } = error as { code?: unknown; errcode?: unknown; message: string };
    if (code !== undefined && code !== 'ERR_SQLITE_ERROR') return error;
    // @photostructure/sqlite gives no number with the errors of a statement that returns rows.
    return Object.assign(error as Error, { code: errcode ? codeName(Number(errcode)) : codeOfMessage(message) });
  }

  /** Does what closing would: frees the lock and the memory, and leaves every commit in the database's own file. */
  #letGo(): void {
    if (this.inTransaction) this.exec('rollback');
    try {
      this.exec('pragma busy_timeout = 0; pragma shrink_memory; pragma wal_checkpoint(truncate)');
    } catch {
      // As when SQLite itself closes, what cannot be moved stays in the log, where the next connection finds it.
    }
  }

  #try<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.failure(error);
    }
  }
}
