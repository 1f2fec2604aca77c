import {
  type BeginOptions,
  command,
  type Lane,
  type Outcome,
  type Session,
  type Statement,
} from '../../driver/driver.js';
import type { Pool } from '../../driver/pool.js';
import type { Patience } from '../../driver/silence-watch.js';
import { transactionByHand } from '../../errors.js';
import type { MysqlConnection } from './connection.js';
import { asking, type MysqlConnector } from './connector.js';
import { isReadOnly, translateError } from './error-translator.js';
import { MigrationSession } from './migration-session.js';
import { MysqlSession, type SessionHost } from './session.js';

/** In seconds. It is the most that a server on Windows takes. */
export const LONGEST_IDLE_TIME = 2_147_483;
const IS_ONE_WRITE = /^\s*(insert|update|delete)\b[^;]*$/i;

export interface LaneParts {
  readonly connector: MysqlConnector;
  readonly pool: Pool<MysqlConnection>;
  readonly patience: Patience;
  /** Whether frequent statements stay prepared. */
  readonly prepares: boolean;
}

/** Runs statements and transactions on one pool's connections. */
export class MysqlLane implements Lane {
  readonly #parts: LaneParts;

  constructor(parts: LaneParts) {
    this.#parts = parts;
  }

  async run(statement: Statement, mayRetry = true): Promise<Outcome> {
    const { pool, patience } = this.#parts;
    const connection = pool.tryAcquire() ?? (await pool.acquire(patience.timeout));
    try {
      const outcome = await this.#query(connection, statement);
      if (!connection.isAtRest) throw transactionByHand(statement.sql);
      return outcome;
    } catch (error) {
      // The next borrower must not inherit a transaction that this SQL left open.
      if (!connection.isAtRest) await connection.end();
      // A demoted server wrote nothing, and a new connection may reach the one that took over.
      if (!mayRetry || !isReadOnly((error as Error).cause) || !IS_ONE_WRITE.test(statement.sql)) throw error;
    } finally {
      pool.release(connection);
    }
    return this.run(statement, false);
  }

  async begin({ isolation, altersSchema, onCommitted }: BeginOptions): Promise<Session> {
    const { pool, patience } = this.#parts;
    const connection = pool.tryAcquire() ?? (await pool.acquire(patience.timeout));
    const host: SessionHost = {
      connection,
      query: (statement) => this.#query(connection, statement),
      release: () => pool.release(connection),
      afterEnd: patience.allowsSlow ? '' : '; set wait_timeout = default',
    };
    const level = isolation === undefined ? '' : `set transaction isolation level ${isolation}; `;
    // The server ends the transaction of a bookkeeper that froze or vanished, and so frees its row locks.
    const seconds = Math.min(Math.ceil(patience.timeout / 1_000), LONGEST_IDLE_TIME);
    const limit = patience.allowsSlow ? '' : `set wait_timeout = ${seconds}; `;
    try {
      await host.query(command(altersSchema ? 'set autocommit = 0' : `${limit}${level}begin`));
    } catch (error) {
      void connection.end();
      host.release();
      throw error;
    }
    return altersSchema ? new MigrationSession(host, onCommitted) : new MysqlSession(host);
  }

  async #query(connection: MysqlConnection, statement: Statement): Promise<Outcome> {
    const { connector, patience, prepares } = this.#parts;
    try {
      return await connection.query(statement, patience, prepares && statement.prepare);
    } catch (error) {
      if (isReadOnly(error)) connector.retireAll();
      throw await translateError(error, statement.sql, {
        lostBy: connection.lostBy,
        runRaw: (sql, bindings) => connection.query(asking(sql, bindings), patience),
      });
    }
  }
}
