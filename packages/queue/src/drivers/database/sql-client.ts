import { type DatabaseContract, KeelsonError, type StatementOptions, type StatementResult } from '@keelson/contracts';
import type { QueueDialect } from './dialect.js';
import { postgresQueue } from './postgres.js';
import { sqliteQueue } from './sqlite.js';

const PREPARED: StatementOptions = { prepare: true };

/** The queue's way to its tables. Statements have `?` for each binding, and `NOW` for the server's milliseconds. */
export class SqlClient {
  readonly database: DatabaseContract;
  readonly dialect: QueueDialect;
  readonly #upgrade: () => Promise<void> | undefined;
  readonly #native = new Map<string, string>();

  /** `upgrade` gives what to wait for, until the tables are known to have today's format. */
  constructor(database: DatabaseContract, upgrade: () => Promise<void> | undefined = () => undefined) {
    this.database = database;
    this.dialect = database.dialect === 'postgres' ? postgresQueue : sqliteQueue;
    this.#upgrade = upgrade;
  }

  /** It begins after any upgrade, which may need the same connection. */
  async transaction<T>(work: () => T | Promise<T>): Promise<T> {
    const upgrading = this.#upgrade();
    if (upgrading !== undefined) await upgrading;
    return this.database.transaction(work);
  }

  async run<Row = never>(
    sql: string,
    bindings: readonly unknown[] = [],
    options: StatementOptions = PREPARED,
  ): Promise<StatementResult<Row>> {
    let native = this.#native.get(sql);
    if (native === undefined) {
      let position = 0;
      native = sql.replaceAll('NOW', this.dialect.now).replaceAll('?', () => this.dialect.placeholder(++position));
      this.#native.set(sql, native);
    }
    const upgrading = this.#upgrade();
    if (upgrading !== undefined) await upgrading;
    try {
      return await this.database.execute<Row>(native, bindings, options);
    } catch (cause) {
      if (!/no such table|(relation|function) .* does not exist/.test((cause as Error).message)) throw cause;
      throw new KeelsonError('E_QUEUE_NOT_INSTALLED', "The queue's tables do not exist.", {
        hint: 'call queue.install(), or run keelson migrate.',
        cause,
      });
    }
  }
}
