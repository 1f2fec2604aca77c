import { type DatabaseContract, KeelsonError, type StatementOptions, type StatementResult } from '@keelson/contracts';
import type { Clock, QueueDialect } from './dialect.js';
import { postgresQueue } from './postgres.js';
import { sqliteQueue } from './sqlite.js';

const PREPARED: StatementOptions = { prepare: true };
const DEFERRABLE: StatementOptions = { prepare: true, deferrable: true };

/** The queue's way to its tables. Statements have `?` for each binding, and `NOW` for the clock's milliseconds. */
export class SqlClient {
  readonly database: DatabaseContract;
  readonly dialect: QueueDialect;
  readonly #clock: Clock;
  readonly #upgrade: () => Promise<void> | undefined;
  readonly #inserted = new Set<string>();
  readonly #native = new Map<string, string>();

  /** `upgrade` gives what to wait for, until the tables are known to have today's format. */
  constructor(database: DatabaseContract, clock: Clock, upgrade: () => Promise<void> | undefined = () => undefined) {
    if (database.dialect === 'mysql')
      throw new KeelsonError('E_QUEUE_CONFIG', 'The queue cannot keep its tables in MySQL or MariaDB.');
    this.database = database;
    this.dialect = database.dialect === 'postgres' ? postgresQueue(clock) : sqliteQueue;
    this.#clock = clock;
    this.#upgrade = upgrade;
  }

  /** It begins after any upgrade, which may need the same connection. */
  async transaction<T>(work: () => T | Promise<T>): Promise<T> {
    const upgrading = this.#upgrade();
    if (upgrading !== undefined) await upgrading;
    return this.database.transaction(work);
  }

  /** Runs an insert that a transaction need not wait for. The first does wait, to say if the tables are missing. */
  async insert(sql: string, bindings: readonly unknown[]): Promise<void> {
    await this.run(sql, bindings, this.#inserted.has(sql) ? DEFERRABLE : PREPARED);
    this.#inserted.add(sql);
  }

  async run<Row = never>(
    sql: string,
    bindings: readonly unknown[] = [],
    options: StatementOptions = PREPARED,
  ): Promise<StatementResult<Row>> {
    let native = this.#native.get(sql);
    if (native === undefined) {
      let position = 0;
      native = sql.replaceAll('?', () => this.dialect.placeholder(++position));
      if (this.#clock === 'server') native = native.replaceAll('NOW', this.dialect.now);
      this.#native.set(sql, native);
    }
    const upgrading = this.#upgrade();
    if (upgrading !== undefined) await upgrading;
    try {
      if (this.#clock === 'server') return await this.database.execute<Row>(native, bindings, options);
      const now = this.#clock === 'process' ? Date.now() : Math.floor(this.#clock());
      return await this.database.execute<Row>(native.replaceAll('NOW', `cast(${now} as bigint)`), bindings);
    } catch (cause) {
      if (!/no such table|(relation|function) .* does not exist/.test((cause as Error).message)) throw cause;
      throw new KeelsonError('E_QUEUE_NOT_INSTALLED', "The queue's tables do not exist.", {
        hint: 'call queue.install(), or run keelson migrate.',
        cause,
      });
    }
  }
}
