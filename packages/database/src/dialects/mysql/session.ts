import { command, type Outcome, type Session, type Statement } from '../../driver/driver.js';
import {
  commitUncertain,
  connectionLost,
  QueryError,
  transactionAborted,
  transactionEndedByHand,
} from '../../errors.js';
import type { MysqlConnection } from './connection.js';
import { committingVerb } from './sql-text.js';

export interface SessionHost {
  readonly connection: MysqlConnection;
  /** What follows COMMIT or ROLLBACK, to leave the connection as it was. */
  readonly afterEnd: string;
  query(statement: Statement): Promise<Outcome>;
  release(): void;
}

/**
 * A failed statement undoes only itself, unless the server rolls the whole transaction back, as it does for a deadlock.
 * It then says nothing more, and commits each later statement by itself. So those are refused here.
 */
export class MysqlSession implements Session {
  protected readonly host: SessionHost;
  protected endedBy: unknown;
  /** A statement is sent only once the fate of the one before is known. */
  #previous: Promise<unknown> = Promise.resolve();

  constructor(host: SessionHost) {
    this.host = host;
  }

  run(statement: Statement): Promise<Outcome> {
    const send = async (): Promise<Outcome> => {
      this.#assertUsable();
      return this.send(statement);
    };
    const outcome = this.#previous.then(send, send);
    this.#previous = outcome;
    return outcome;
  }

  async commit(): Promise<void> {
    await Promise.allSettled([this.#previous]);
    try {
      this.#assertUsable();
    } catch (error) {
      await this.rollback();
      throw error;
    }
    const { connection, query, afterEnd } = this.host;
    try {
      await query(command(`commit${afterEnd}`));
    } catch (cause) {
      const { lostBy } = connection;
      await connection.end();
      throw lostBy === undefined ? cause : commitUncertain(lostBy, cause);
    } finally {
      this.release();
    }
  }

  async rollback(): Promise<void> {
    const { connection, query, afterEnd } = this.host;
    await Promise.allSettled([this.#previous]);
    await query(command(`rollback${afterEnd}`)).catch(() => connection.end());
    this.release();
  }

  protected async send(statement: Statement): Promise<Outcome> {
    const verb = committingVerb(statement.sql);
    if (verb !== undefined) {
      throw new QueryError(
        `MySQL and MariaDB commit the open transaction before ${verb}, so it was not run`,
        statement.sql,
        {
          hint: 'run it outside the transaction, or in a migration.',
        },
      );
    }
    let outcome: Outcome;
    try {
      outcome = await this.host.query(statement);
    } catch (error) {
      if (!(await this.isStillOpen())) this.endedBy = error;
      throw error;
    }
    if (this.host.connection.inTransaction) return outcome;
    this.endedBy = transactionEndedByHand(statement.sql);
    throw this.endedBy;
  }

  /** An error does not say, so this asks. */
  protected async isStillOpen(): Promise<boolean> {
    const [asked] = await Promise.allSettled([this.host.query(command('do 0'))]);
    return asked.status === 'fulfilled' && this.host.connection.inTransaction;
  }

  protected release(): void {
    if (!this.host.connection.isAtRest) void this.host.connection.end();
    this.host.release();
  }

  #assertUsable(): void {
    const { lostBy } = this.host.connection;
    if (lostBy !== undefined) throw connectionLost(lostBy);
    if (this.endedBy !== undefined) throw transactionAborted(this.endedBy);
  }
}
