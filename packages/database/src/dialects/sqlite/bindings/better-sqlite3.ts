import type BetterSqlite3 from 'better-sqlite3';
import type { FunctionOptions, SqliteBinding, SqliteHandle, SqliteStatement, Stored } from './handle.js';

type Row = Record<string, Stored>;

export function betterSqlite3(Library: typeof BetterSqlite3): SqliteBinding {
  // Its native part loads with the first database, and is missing where its install script never ran.
  new Library(':memory:').close();
  return (path, timeout) => new BetterHandle(new Library(path, { timeout }));
}

class BetterHandle implements SqliteHandle {
  readonly #database: BetterSqlite3.Database;

  constructor(database: BetterSqlite3.Database) {
    this.#database = database.defaultSafeIntegers(true);
  }

  get isOpen(): boolean {
    return this.#database.open;
  }

  get inTransaction(): boolean {
    return this.#database.inTransaction;
  }

  exec(script: string): void {
    this.#database.exec(script);
  }

  prepare(sql: string): SqliteStatement {
    const statement = this.#database.prepare(sql);
    return {
      givesRows: statement.reader,
      onlyReads: statement.reader && statement.readonly,
      arrays: (values = []) => statement.raw(true).all(values) as Stored[][],
      objects: (values = []) =>
        sql.includes('__proto__') ? ownProperties(statement, values) : (statement.raw(false).all(values) as Row[]),
      run: (values) => statement.run(values),
    };
  }

  define(name: string, options: FunctionOptions, compute: (...values: Stored[]) => unknown): void {
    this.#database.function(name, options, compute);
  }

  close(): void {
    this.#database.close();
  }
}

/** The library assigns each column, so one that is called `__proto__` would become the row's prototype. */
function ownProperties(statement: BetterSqlite3.Statement, values: readonly unknown[]): Row[] {
  const rows = statement.raw(true).all(values) as Stored[][];
  const columns = statement.columns();
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, index) => [name, row[index] ?? null])));
}
