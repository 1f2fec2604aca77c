import type { SqliteStatement, Stored } from './handle.js';
import type { Flaws, NodeStatement } from './node-api.js';
import { bareSql, countStatements, placeholdersIn } from './sql-text.js';

const QUERY = /^[\s;]*(select|values|with)\b/i;
const WRITE = /\b(insert|update|delete|replace)\b(?!\s*\()/i;
/** A star that stands for columns, and not for a product or the rows of `count(*)`. */
const ALL_COLUMNS = /(\.|,|\b(select|distinct|all|returning))\s*\*/i;
const NAMED_PARAMETER = /(?<![\w$\P{ASCII}])[:@$]\w|\?\d/u;
/** The instructions by which `sqlite3_stmt_readonly()` knows a write, besides a `Transaction` that asks for the lock. */
const WRITING_OPCODES = new Set<unknown>(['Vacuum', 'JournalMode', 'Checkpoint']);

export interface StatementHost {
  readonly flaws: Flaws;
  compile(sql: string): NodeStatement;
  /** The error to throw for one of the library's. */
  failure(error: unknown): unknown;
}

/** Adds the checks that `node:sqlite` leaves out. It would ignore a second statement, and bind NULL for a missing value. */
export class CheckedStatement implements SqliteStatement {
  readonly givesRows: boolean;
  readonly #host: StatementHost;
  readonly #sql: string;
  readonly #bare: string;
  readonly #changesRows: boolean;
  readonly #placeholders: readonly number[];
  readonly #native: NodeStatement;
  /** Undefined where they follow the schema, which may change while the statement is kept. */
  readonly #names: readonly string[] | undefined;
  #onlyReads: boolean | undefined;

  constructor(host: StatementHost, sql: string) {
    const bare = bareSql(sql);
    const count = countStatements(bare);
    if (count !== 1) throw new RangeError(`The SQL has ${count} statements, where one is expected`);
    this.#host = host;
    this.#sql = sql;
    this.#bare = bare;
    this.#changesRows = /^[\s;]*(insert|update|delete|replace|with)\b/i.test(bare);
    this.#placeholders = placeholdersIn(bare);
    this.#native = host.compile(sql);
    if (NAMED_PARAMETER.test(bare)) throw new TypeError('A parameter has a name or a number, where only ? is bound');
    const names = this.#readNames();
    this.givesRows = names.length > 0;
    this.#names = ALL_COLUMNS.test(bare) ? undefined : names;
  }

  get onlyReads(): boolean {
    this.#onlyReads ??= this.givesRows && !this.#writes();
    return this.#onlyReads;
  }

  arrays(values: readonly unknown[] = []): Stored[][] {
    const [statement, bound] = this.#bind(values);
    let rows: unknown[][];
    try {
      const mayChange = this.#names === undefined && this.#host.flaws.countsColumnsEarly;
      rows = mayChange ? drain(statement.iterate(...bound)) : statement.all(...bound);
    } catch (error) {
      throw this.#host.failure(error);
    }
    for (const row of rows) {
      for (let index = 0; index < row.length; index++) {
        if (typeof row[index] === 'object') row[index] = asStored(row[index]);
      }
    }
    return rows as Stored[][];
  }

  /** Built here, since the library's own objects have no prototype, and are slower to make. */
  objects(values: readonly unknown[] = []): Record<string, Stored>[] {
    const rows = this.arrays(values);
    if (rows.length === 0) return [];
    const names = this.#names ?? this.#readNames();
    // Copying it makes each name an own property first, `__proto__` too.
    const blank: Record<string, Stored> = Object.fromEntries(names.map((name) => [name, null]));
    return rows.map((row) => {
      const object = { ...blank };
      for (let index = 0; index < names.length; index++) object[names[index] as string] = row[index] as Stored;
      return object;
    });
  }

  run(values: readonly unknown[]): ReturnType<SqliteStatement['run']> {
    const [statement, bound] = this.#bind(values);
    try {
      const result = statement.run(...bound);
      // SQLite's count is that of the last statement that could change rows.
      return this.#changesRows ? result : { ...result, changes: 0 };
    } catch (error) {
      throw this.#host.failure(error);
    }
  }

  #bind(values: readonly unknown[]): [NodeStatement, readonly unknown[]] {
    if (values.length !== this.#placeholders.length) {
      throw new RangeError(
        `Too ${values.length < this.#placeholders.length ? 'few' : 'many'} parameter values were provided`,
      );
    }
    for (const value of values) {
      // The library would read an object as named parameters.
      if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
        throw new TypeError('SQLite can only bind numbers, strings, bigints, buffers, and null');
      if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value)
        throw new RangeError('The bound bigint is too big');
    }
    return this.#host.flaws.losesTinyNumbers && values.some(isTiny) ? this.#negated(values) : [this.#native, values];
  }

  /** With the other sign such a number is bound rightly, and SQLite changes that without rounding. */
  #negated(values: readonly unknown[]): [NodeStatement, readonly unknown[]] {
    const sql = this.#placeholders.reduceRight(
      (text, place, index) => (isTiny(values[index]) ? `${text.slice(0, place)}(-?)${text.slice(place + 1)}` : text),
      this.#sql,
    );
    return [this.#host.compile(sql), values.map((value) => (isTiny(value) ? -value : value))];
  }

  #readNames(): string[] {
    return this.#native.columns().map(({ name }) => name);
  }

  #writes(): boolean {
    if (QUERY.test(this.#bare)) return WRITE.test(this.#bare);
    if (!/^[\s;]*pragma\b/i.test(this.#bare)) return !/^[\s;]*explain\b/i.test(this.#bare);
    const program = this.#host.compile(`explain ${this.#sql.slice(this.#bare.search(/\w/))}`).all();
    return program.some(([, opcode, , p2]) => (opcode === 'Transaction' ? p2 !== 0n : WRITING_OPCODES.has(opcode)));
  }
}

/** The library reads bytes as a `Uint8Array`. */
export function asStored(value: unknown): Stored {
  return value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.length) : (value as Stored);
}

/** Unless it is ended, a statement that met another's lock stays under way, and the connection cannot commit. */
function drain(rows: IterableIterator<unknown[]>): unknown[][] {
  try {
    return [...rows];
  } finally {
    rows.return?.();
  }
}

/** The library takes a number that is a tiny fraction above a whole one for an integer. */
function isTiny(value: unknown): value is number {
  return typeof value === 'number' && !Number.isInteger(value) && value - Math.floor(value) < Number.EPSILON;
}
