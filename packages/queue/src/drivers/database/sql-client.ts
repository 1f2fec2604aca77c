import {
  type DatabaseContract,
  type DialectName,
  isKeelsonError,
  KeelsonError,
  type StatementOptions,
  type StatementResult,
} from '@keelson/contracts';
import type { Clock, QueueDialect } from './dialect.js';
import { mysqlQueue } from './mysql/dialect.js';
import { postgresQueue } from './postgres.js';
import { sqliteQueue } from './sqlite.js';

const DIALECTS: Record<DialectName, (clock: Clock) => QueueDialect> = {
  mysql: () => mysqlQueue,
  postgres: postgresQueue,
  sqlite: () => sqliteQueue,
};
const TRIES = 5;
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
    this.database = database;
    this.dialect = DIALECTS[database.dialect](clock);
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
    tries: number = TRIES,
  ): Promise<StatementResult<Row>> {
    let native = this.#native.get(sql);
    if (native === undefined) {
      let position = 0;
      native = sql.replaceAll('?', () => this.dialect.placeholder(++position));
      if (this.#clock === 'server') native = native.replaceAll('NOW', this.dialect.now);
      native = this.dialect.spell?.(native) ?? native;
      this.#native.set(sql, native);
    }
    const upgrading = this.#upgrade();
    if (upgrading !== undefined) await upgrading;
    try {
      if (this.#clock === 'server') return await this.database.execute<Row>(native, bindings, options);
      const now = this.#clock === 'process' ? Date.now() : Math.floor(this.#clock());
      const time = `cast(${now} as bigint)`;
      return await this.database.execute<Row>(native.replaceAll('NOW', this.dialect.spell?.(time) ?? time), bindings);
    } catch (cause) {
      const mayRepeat = this.dialect.deadlocksAlone && tries > 1 && !this.database.inTransaction;
      if (mayRepeat && isKeelsonError(cause, 'E_TRANSACTION_CONFLICT'))
        return this.run(sql, bindings, options, tries - 1);
      if (!/no such table|^Table .* doesn't exist|(relation|function) .* does not exist/.test((cause as Error).message))
        throw cause;
      throw new KeelsonError('E_QUEUE_NOT_INSTALLED', "The queue's tables do not exist.", {
        hint: 'call queue.install(), or run keelson migrate.',
        cause,
      });
    }
  }
}
