import type { DatabaseError } from 'pg';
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
import type { PostgresConnection } from './connection.js';
import type { Connector } from './connector.js';
import type { PostgresErrorTranslator } from './error-translator.js';
import type { PreparedStatements } from './prepared-statements.js';
import type { Escort, Prepared } from './request.js';
import { PostgresSession } from './session.js';
import { mayBeDueToPreparing } from './stale-statements.js';

const BEGINS = /\b(begin|start\s+transaction)\b/i;
const COMMITS = /\b(commit|call)\b/i;
const READ_ONLY = '25006';
const LONGEST_SETTING = 2 ** 31 - 1;

export interface LaneParts {
  readonly connector: Connector;
  readonly statements: PreparedStatements;
  readonly errors: PostgresErrorTranslator;
  readonly pool: Pool<PostgresConnection>;
  readonly patience: Patience;
}

/** Runs statements and transactions on one pool's connections. */
export class PostgresLane implements Lane {
  readonly #parts: LaneParts;

  constructor(parts: LaneParts) {
    this.#parts = parts;
  }

  async run(statement: Statement, mayRetry = true): Promise<Outcome> {
    const { pool, patience, statements } = this.#parts;
    const { sql } = statement;
    const connection = pool.tryAcquire() ?? (await pool.acquire(patience.timeout));
    try {
      const prepared = statement.prepare ? statements.of(sql, connection) : undefined;
      const outcome = await this.#query(connection, statement, prepared);
      if (connection.client.getTransactionStatus() !== 'I') throw transactionByHand(sql);
      return outcome;
    } catch (error) {
      // The next borrower must not inherit a transaction that this SQL left open.
      if (BEGINS.test(sql)) await connection.end();
      // A demoted server wrote nothing, and a new connection may reach the one that took over.
      const isRepeatable = codeOf((error as Error).cause) === READ_ONLY && !BEGINS.test(sql) && !COMMITS.test(sql);
      if (!mayRetry || !isRepeatable) throw error;
    } finally {
      pool.release(connection);
    }
    return this.run(statement, false);
  }

  async begin({ isolation, altersSchema }: BeginOptions): Promise<Session> {
    const { pool, patience, statements } = this.#parts;
    const connection = pool.tryAcquire() ?? (await pool.acquire(patience.timeout));
    const release = (): void => {
      if (altersSchema) statements.renew();
      pool.release(connection);
    };
    const begin = isolation === undefined ? 'begin' : `begin isolation level ${isolation}`;
    return this.open(connection, patience.allowsSlow ? [begin] : beginBookkeeping(patience), release);
  }

  /**
   * Begins a transaction on a connection, which need not be the pool's. Its statements are sent whole: one that was
   * prepared before a migration, or that a pooler lost, would abort work that cannot be repeated here.
   */
  open(connection: PostgresConnection, begin: readonly string[], release: () => void): Session {
    const query = (statement: Statement, escort?: Escort): Promise<Outcome> =>
      this.#query(connection, statement, undefined, escort);
    return new PostgresSession(connection, begin.map(command), { query, release });
  }

  async #query(
    connection: PostgresConnection,
    statement: Statement,
    prepared?: Prepared,
    escort?: Escort,
  ): Promise<Outcome> {
    const { connector, errors, patience } = this.#parts;
    try {
      return await connection.query(statement, patience, prepared, escort);
    } catch (error) {
      if (prepared !== undefined && mayBeDueToPreparing(error)) {
        return this.#sendWhole(connection, statement, prepared, error);
      }
      if (codeOf(error) === READ_ONLY) connector.retireAll();
      throw await errors.translate(error, (escort?.statements[escort.completed] ?? statement).sql, connection);
    }
  }

  /** If the statement fares differently when it is not prepared, then that was the cause of `refusal`. */
  async #sendWhole(
    connection: PostgresConnection,
    statement: Statement,
    prepared: Prepared,
    refusal: unknown,
  ): Promise<Outcome> {
    let isSame = false;
    try {
      return await this.#query(connection, statement);
    } catch (error) {
      isSame = codeOf((error as Error).cause) === codeOf(refusal);
      throw error;
    } finally {
      if (!isSame) this.#parts.statements.blame(statement.sql, prepared, refusal);
    }
  }
}

/** The server ends the transaction of a client that froze or vanished, and so frees its row locks. */
function beginBookkeeping({ timeout }: Patience): string[] {
  const limit = Math.min(Math.ceil(timeout), LONGEST_SETTING);
  return ['begin isolation level read committed', `set local idle_in_transaction_session_timeout = ${limit}`];
}

function codeOf(error: unknown): string | undefined {
  return (error as DatabaseError | undefined)?.code;
}
