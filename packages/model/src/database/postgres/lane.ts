import { type BeginOptions, command, type Lane, type Outcome, type Session, type Statement } from '../driver.js';
import { transactionByHand } from '../errors.js';
import type { PostgresConnection } from './connection.js';
import { isStalePlan, type PostgresErrorTranslator } from './error-translator.js';
import type { PostgresPool } from './pool.js';
import type { PreparedNames } from './prepared-names.js';
import { PostgresSession } from './session.js';

const BEGINS = /\b(begin|start\s+transaction)\b/i;
const LONGEST_SETTING = 2 ** 31 - 1;

export interface LaneParts {
  readonly pool: PostgresPool;
  readonly names: PreparedNames | undefined;
  readonly errors: PostgresErrorTranslator;
  /** Milliseconds of silence that a connection is allowed. */
  readonly timeout: number;
  readonly isBookkeeping: boolean;
}

/** Runs statements and transactions on one pool's connections. */
export class PostgresLane implements Lane {
  readonly #parts: LaneParts;

  constructor(parts: LaneParts) {
    this.#parts = parts;
  }

  async run(statement: Statement, mayRetry = true): Promise<Outcome> {
    const { pool, timeout } = this.#parts;
    const connection = pool.tryAcquire() ?? (await pool.acquire(timeout));
    try {
      const outcome = await this.#query(connection, statement);
      if (connection.client.getTransactionStatus() !== 'I') throw transactionByHand(statement.sql);
      return outcome;
    } catch (error) {
      // The next borrower must not inherit a transaction that this SQL left open.
      if (BEGINS.test(statement.sql)) await connection.end();
      if (!mayRetry || !isStalePlan((error as Error).cause ?? {})) throw error;
    } finally {
      pool.release(connection);
    }
    return this.run(statement, false);
  }

  async begin({ isolation, altersSchema }: BeginOptions): Promise<Session> {
    const { pool, names, timeout, isBookkeeping } = this.#parts;
    const connection = pool.tryAcquire() ?? (await pool.acquire(timeout));
    const release = (): void => {
      if (altersSchema) names?.forget();
      pool.release(connection);
    };
    const begin = isolation === undefined ? 'begin' : `begin isolation level ${isolation}`;
    return this.open(connection, isBookkeeping ? beginBookkeeping(timeout) : begin, release);
  }

  /** Begins a transaction on a connection, which need not be the pool's. */
  async open(connection: PostgresConnection, begin: string, release: () => void): Promise<Session> {
    try {
      await this.#query(connection, command(begin));
    } catch (error) {
      void connection.end();
      release();
      throw error;
    }
    return new PostgresSession(connection, { query: (statement) => this.#query(connection, statement), release });
  }

  async #query(connection: PostgresConnection, statement: Statement): Promise<Outcome> {
    const { names, errors, timeout, isBookkeeping } = this.#parts;
    const name = statement.prepare ? names?.nameOf(statement.sql) : undefined;
    try {
      return await connection.query(statement, name, isBookkeeping ? timeout : undefined);
    } catch (error) {
      if (isStalePlan(error)) names?.forget();
      throw await errors.translate(error, statement.sql, connection);
    }
  }
}

/** The server ends the transaction of a client that froze or vanished, and so frees its row locks. */
function beginBookkeeping(timeout: number): string {
  const limit = Math.min(Math.ceil(timeout), LONGEST_SETTING);
  return `begin isolation level read committed; set local idle_in_transaction_session_timeout = ${limit}`;
}
