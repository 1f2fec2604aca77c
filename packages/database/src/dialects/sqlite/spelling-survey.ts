import { doubleQuote } from '../../driver/dialect.js';
import type { ValueKind } from '../../driver/sql-dialect.js';
import type { SqliteStatement } from './bindings/handle.js';
import type { SqliteConnection } from './connection.js';
import { isOtherSpelling } from './spellings.js';

/** How many rows the first look at a column reads, the most that a later one does, and the least. */
const FIRST_LOOK = 200_000;
const LONGEST_LOOK = 20_000;
const SHORTEST_LOOK = 100;
/** Looking takes about a hundredth of the time, however many queries there are. */
const ROWS_PER_MILLISECOND = 50;
const BEFORE_ALL = -(2n ** 63n);

/** Whether any of some rows has another spelling, their last rowid, and their number. */
type Seen = [hasOthers: bigint | null, last: bigint | null, count: bigint];

/**
 * Finds the columns in which another program has spelt values its own way. Only those are compared through a function,
 * which keeps an index from giving their order. Reading a whole column for each query would cost more than that saves.
 * So after a write, the next query looks at the new rows, and queries go on through the rest until they have seen all.
 */
export class SpellingSurvey {
  readonly #connection: SqliteConnection;
  readonly #version: SqliteStatement;
  readonly #columns = new Map<string, ColumnWatch>();

  constructor(connection: SqliteConnection) {
    this.#connection = connection;
    this.#version = connection.handle.prepare('pragma data_version');
  }

  hasOthers(table: string, column: string, kind: ValueKind): boolean {
    const isOther = isOtherSpelling(doubleQuote(column), kind);
    if (isOther === undefined) return false;
    const key = `${table}\0${isOther}`;
    try {
      const watch = this.#columns.get(key) ?? new ColumnWatch(this.#prepare(table, isOther));
      this.#columns.set(key, watch);
      return watch.hasOthers(`${this.#version.arrays()[0]?.[0]} ${this.#connection.writes}`);
    } catch {
      // Comparing by value is right for any column, and the query itself will report what is wrong.
      this.#columns.delete(key);
      return true;
    }
  }

  /** Its values are the newest rowid seen, the one that the round has reached, and how many rows to read from there. */
  #prepare(name: string, isOther: string): SqliteStatement {
    const { handle } = this.#connection;
    const table = name.split('.').map(doubleQuote).join('.');
    const over = (id: string, rest: string): string =>
      `select max(other), max(id), count(*) from (select ${isOther} as other, ${id} as id from ${table} ${rest})`;
    try {
      const fresh = over('_rowid_', `where _rowid_ > ? order by _rowid_ desc limit ${LONGEST_LOOK}`);
      const older = over('_rowid_', 'where _rowid_ > ? order by _rowid_ limit ?');
      return handle.prepare(`${fresh} union all ${older}`);
    } catch {
      // A view, or a table without rowids, is judged by its first rows.
      return handle.prepare(`select 0, ?, 0 union all ${over('?', 'limit min(?, 1000)')}`);
    }
  }
}

/** What has been seen of one column. */
class ColumnWatch {
  readonly #statement: SqliteStatement;
  #hasOthers = false;
  /** The state of the database at the start of the round through the rows. */
  #roundStamp: string | undefined;
  #newest = BEFORE_ALL;
  #reached = BEFORE_ALL;
  #allowance = FIRST_LOOK;
  #lookedAt = performance.now();

  constructor(statement: SqliteStatement) {
    this.#statement = statement;
  }

  hasOthers(stamp: string): boolean {
    if (this.#hasOthers || (this.#reached === BEFORE_ALL && this.#roundStamp === stamp)) return this.#hasOthers;
    const now = performance.now();
    if (this.#roundStamp !== undefined)
      this.#allowance = Math.min(LONGEST_LOOK, this.#allowance + (now - this.#lookedAt) * ROWS_PER_MILLISECOND);
    if (this.#reached === BEFORE_ALL) this.#roundStamp = stamp;
    const rows = BigInt(Math.floor(Math.max(SHORTEST_LOOK, this.#allowance)));
    const [fresh, older] = this.#statement.arrays([this.#newest, this.#reached, rows]) as [Seen, Seen];
    this.#hasOthers = Boolean(fresh[0] || older[0]);
    this.#newest = fresh[1] ?? this.#newest;
    this.#reached = older[2] < rows ? BEFORE_ALL : (older[1] ?? BEFORE_ALL);
    this.#allowance = Math.max(0, this.#allowance - Number(older[2]));
    this.#lookedAt = now;
    return this.#hasOthers;
  }
}
