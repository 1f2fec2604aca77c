import { KeelsonError } from '@keelson/contracts';
import { command, type Outcome, type Session, type Statement } from '../../driver/driver.js';
import { reasonOf, transactionAborted, transactionEndedByHand } from '../../errors.js';
import type { PostgresConnection } from './connection.js';
import { connectionLost } from './error-translator.js';

const IN_FAILED_TRANSACTION = '25P02';

export interface SessionHost {
  query(statement: Statement): Promise<Outcome>;
  release(): void;
}

export class PostgresSession implements Session {
  readonly #connection: PostgresConnection;
  readonly #host: SessionHost;
  /** pg takes one statement at a time. */
  #previous: Promise<unknown> = Promise.resolve();
  #lastFailure: unknown;
  #endedBy: Error | undefined;

  constructor(connection: PostgresConnection, host: SessionHost) {
    this.#connection = connection;
    this.#host = host;
  }

  run(statement: Statement): Promise<Outcome> {
    const send = (): Promise<Outcome> => this.#sendInside(statement);
    const outcome = this.#previous.then(send, send);
    this.#previous = outcome;
    return outcome;
  }

  async commit(): Promise<void> {
    await Promise.allSettled([this.#previous]);
    const wasLost = this.#connection.lostBy !== undefined;
    let answer: unknown;
    try {
      answer = (await this.#send(command('commit'))).detail;
    } catch (cause) {
      if (wasLost || this.#connection.lostBy === undefined) throw cause;
      const message = `The connection was lost during COMMIT, which may have taken effect: ${reasonOf(this.#connection.lostBy)}`;
      throw new KeelsonError('E_COMMIT_UNCERTAIN', message, { cause });
    } finally {
      this.#host.release();
    }
    if (answer === 'ROLLBACK') throw transactionAborted(this.#lastFailure);
  }

  async rollback(): Promise<void> {
    await Promise.allSettled([this.#previous]);
    await this.#host.query(command('rollback')).catch(() => this.#connection.end());
    this.#host.release();
  }

  async #sendInside(statement: Statement): Promise<Outcome> {
    const outcome = await this.#send(statement);
    if (this.#connection.client.getTransactionStatus() !== 'I') return outcome;
    this.#endedBy = transactionEndedByHand(statement.sql);
    throw this.#endedBy;
  }

  async #send(statement: Statement): Promise<Outcome> {
    if (this.#connection.lostBy !== undefined) throw connectionLost(this.#connection.lostBy);
    // What followed would commit by itself.
    if (this.#endedBy !== undefined) throw transactionAborted(this.#endedBy);
    try {
      return await this.#host.query(statement);
    } catch (error) {
      const { cause } = error as { cause?: { code?: string } };
      if (cause?.code === IN_FAILED_TRANSACTION) throw transactionAborted(this.#lastFailure);
      this.#lastFailure = error;
      throw error;
    }
  }
}
