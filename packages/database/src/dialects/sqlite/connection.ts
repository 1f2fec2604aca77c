import { narrowInteger } from '../../driver/bindings.js';
import type { Outcome, Statement } from '../../driver/driver.js';
import { databaseClosed } from '../../errors.js';
import type { SqliteHandle, SqliteStatement } from './bindings/handle.js';
import { defineConversion } from './conversion.js';
import { translateSqliteError } from './error-translator.js';
import { NORMAL_INSTANT, normalInstant } from './spellings.js';
import { narrowRows, toSqliteValue } from './values.js';

const MOST_STATEMENTS = 1_000;

/** The driver blocks the process while it waits for another's lock, so it waits only this long at a time. */
export const BUSY_TIMEOUT = 20;

/** One handle on a database, which runs statements synchronously. */
export class SqliteConnection {
  readonly handle: SqliteHandle;
  /** Counts the statements that may have written. */
  writes = 0;
  readonly #timeout: number;
  readonly #prepared = new Map<string, SqliteStatement>();

  constructor(handle: SqliteHandle, timeout: number) {
    this.handle = handle;
    this.#timeout = timeout;
    handle.define(NORMAL_INSTANT, { deterministic: true }, normalInstant);
    defineConversion(handle);
  }

  run(statement: Statement): Outcome {
    if (!this.handle.isOpen) throw databaseClosed();
    const values = statement.bindings.map(toSqliteValue);
    try {
      const prepared = this.#prepare(statement);
      if (!prepared?.onlyReads) this.writes++;
      if (prepared === undefined) return this.#runScript(statement.sql);
      if (prepared.givesRows) {
        const rows = narrowRows(statement.rowsAs === 'arrays' ? prepared.arrays(values) : prepared.objects(values));
        return { rows, rowCount: rows.length, detail: undefined };
      }
      const { changes, lastInsertRowid } = prepared.run(values);
      return { rows: [], rowCount: Number(changes), detail: narrowInteger(BigInt(lastInsertRowid)) };
    } catch (error) {
      throw translateSqliteError(error, { handle: this.handle, sql: statement.sql, values });
    }
  }

  /** False too for a statement that this connection cannot compile: the writer may be about to create its table. */
  onlyReads(statement: Statement): boolean {
    try {
      return this.#prepare(statement)?.onlyReads === true;
    } catch {
      return false;
    }
  }

  /** Gives undefined for a script of several statements, or of none. */
  #prepare({ sql, bindings, prepare }: Statement): SqliteStatement | undefined {
    let prepared = this.#prepared.get(sql);
    if (prepared !== undefined) return prepared;
    try {
      prepared = this.handle.prepare(sql);
    } catch (error) {
      if (error instanceof RangeError && bindings.length === 0) return undefined;
      throw error;
    }
    if (!prepare) return prepared;
    if (this.#prepared.size === MOST_STATEMENTS) this.#prepared.clear();
    this.#prepared.set(sql, prepared);
    return prepared;
  }

  /** A script that stopped half-way cannot be tried again, so here the driver does all of the waiting. */
  #runScript(sql: string): Outcome {
    this.handle.exec(`pragma busy_timeout = ${Math.min(Math.ceil(this.#timeout), 2 ** 31 - 1)}`);
    try {
      this.handle.exec(sql);
    } finally {
      this.handle.exec(`pragma busy_timeout = ${BUSY_TIMEOUT}`);
    }
    return { rows: [], rowCount: 0, detail: undefined };
  }
}
