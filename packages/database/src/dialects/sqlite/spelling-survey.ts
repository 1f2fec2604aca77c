import type BetterSqlite3 from 'better-sqlite3';
import { doubleQuote } from '../../driver/dialect.js';
import type { ValueKind } from '../../driver/sql-dialect.js';
import type { SqliteConnection } from './connection.js';
import { isOtherSpelling } from './spellings.js';

/** The most rows at each of the two places where one look reads. */
const NEWEST_ROWS = 10_000;
const OLDER_ROWS = 500;

/** What has been seen of one column. */
interface Sighting {
  hasOthers: boolean;
  /** The state of the database at the last look. */
  stamp: string | undefined;
  /** The greatest rowid then, and the one after which the round through the older rows goes on. */
  newest: bigint;
  reached: bigint;
  statement: BetterSqlite3.Statement | undefined;
}

const BEFORE_ALL = -(2n ** 63n);

/**
 * Finds the columns in which another program has spelt values its own way. Only those are compared through a function,
 * which keeps an index from giving their order. Reading a whole column for each query would cost more than that saves.
 * So after each write that no model made, the next query looks at the rows that are new, and at some more of the rest.
 */
export class SpellingSurvey {
  readonly #connection: SqliteConnection;
  readonly #version: BetterSqlite3.Statement;
  readonly #columns = new Map<string, Sighting>();

  constructor(connection: SqliteConnection) {
    this.#connection = connection;
    this.#version = connection.handle.prepare('pragma data_version').pluck();
  }

  hasOthers(table: string, column: string, kind: ValueKind): boolean {
    const isOther = isOtherSpelling(doubleQuote(column), kind);
    if (isOther === undefined) return false;
    const key = `${table}\0${isOther}`;
    let sighting = this.#columns.get(key);
    if (sighting === undefined) {
      sighting = { hasOthers: false, stamp: undefined, newest: BEFORE_ALL, reached: BEFORE_ALL, statement: undefined };
      this.#columns.set(key, sighting);
    }
    if (sighting.hasOthers) return true;
    try {
      const stamp = `${this.#version.get()} ${this.#connection.rawWrites}`;
      if (stamp !== sighting.stamp) this.#look(sighting, table.split('.').map(doubleQuote).join('.'), isOther);
      sighting.stamp = stamp;
      return sighting.hasOthers;
    } catch {
      // Comparing by value is right for any column, and the query itself will report what is wrong.
      sighting.statement = undefined;
      return true;
    }
  }

  #look(sighting: Sighting, table: string, isOther: string): void {
    sighting.statement ??= this.#prepare(table, isOther).raw();
    const { newest, reached, statement } = sighting;
    type Row = [hasOthers: bigint | null, last: bigint | null, count: bigint];
    const [fresh, older] = statement.all({ newest, reached }) as [Row, Row];
    sighting.hasOthers = Boolean(fresh[0] || older[0]);
    sighting.newest = fresh[1] ?? newest;
    sighting.reached = older[2] < OLDER_ROWS ? BEFORE_ALL : (older[1] ?? BEFORE_ALL);
  }

  #prepare(table: string, isOther: string): BetterSqlite3.Statement {
    const { handle } = this.#connection;
    const over = (id: string, rest: string): string =>
      `select max(other), max(id), count(*) from (select ${isOther} as other, ${id} as id from ${table} ${rest})`;
    try {
      const fresh = over('_rowid_', `where _rowid_ > @newest order by _rowid_ desc limit ${NEWEST_ROWS}`);
      const older = over('_rowid_', `where _rowid_ > @reached order by _rowid_ limit ${OLDER_ROWS}`);
      return handle.prepare(`${fresh} union all ${older}`);
    } catch {
      // A view, or a table without rowids, is judged by its first rows.
      return handle.prepare(`${over('@newest', `limit ${OLDER_ROWS}`)} union all select 0, @reached, 0`);
    }
  }
}
