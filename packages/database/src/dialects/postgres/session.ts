import { KeelsonError } from '@keelson/contracts';
import { nextTurn } from '@keelson/contracts/runtime';
import { command, type Outcome, type Session, type Statement } from '../../driver/driver.js';
import { reasonOf, transactionAborted, transactionEndedByHand } from '../../errors.js';
import type { PostgresConnection } from './connection.js';
import { connectionLost } from './error-translator.js';
import type { Escort } from './request.js';
import { isSureToEncode } from './values.js';

const IN_FAILED_TRANSACTION = '25P02';
/** Past this, a caller waits for its statement, which keeps a loop from running ahead of the server. */
const MOST_DEFERRED = 16;
const LONGEST_DEFERRED_TEXT = 64_000;

export interface SessionHost {
  query(statement: Statement, escort?: Escort): Promise<Outcome>;
  release(): void;
}

/** A transaction. BEGIN, and statements that nobody waits for, share the round trip of the statement that follows them. */
export class PostgresSession implements Session {
  readonly #connection: PostgresConnection;
  readonly #host: SessionHost;
  readonly #begin: readonly Statement[];
  /** What has been accepted and not yet given its place among the round trips. */
  #ahead: Statement[];
  /** pg takes one round trip at a time. */
  #previous: Promise<unknown> | undefined;
  #lastFailure: unknown;
  #endedBy: unknown;

  constructor(connection: PostgresConnection, begin: readonly Statement[], host: SessionHost) {
    this.#connection = connection;
    this.#host = host;
    this.#begin = begin;
    this.#ahead = [...begin];
  }

  run(statement: Statement): Promise<Outcome> {
    // Without bindings it may be a script, or the ROLLBACK TO that has to run even if what is ahead of it fails.
    // With a value that pg may fail to write, it would give up without hearing what became of the others.
    if (statement.bindings.length === 0 || !statement.bindings.every(isSureToEncode)) this.#sendAhead();
    return this.#enqueue(statement, this.#takeAhead());
  }

  defer(statement: Statement): boolean {
    if (this.#ahead.length >= MOST_DEFERRED || !statement.bindings.every(isSmallScalar)) return false;
    if ((this.#connection.lostBy ?? this.#endedBy ?? this.#lastFailure) !== undefined) return false;
    this.#ahead.push(statement);
    // Held for longer, it would start a delay late, and let the server take a busy transaction for idle.
    void nextTurn().then(() => this.#ahead.includes(statement) && this.#sendAhead());
    return true;
  }

  async commit(): Promise<void> {
    const isEmpty = this.#previous === undefined && this.#ahead.length === this.#begin.length;
    const escort = this.#takeAhead();
    await this.#previous;
    const wasLost = this.#connection.lostBy !== undefined;
    let answer: unknown;
    try {
      if (wasLost || !isEmpty) answer = (await this.#send(command('commit'), escort)).detail;
    } catch (cause) {
      if (!wasLost && this.#connection.lostBy !== undefined) {
        const message = `The connection was lost during COMMIT, which may have taken effect: ${reasonOf(this.#connection.lostBy)}`;
        throw new KeelsonError('E_COMMIT_UNCERTAIN', message, { cause });
      }
      // COMMIT may never have been reached.
      if (!wasLost && (escort ?? this.#endedBy) !== undefined) await this.#sendRollback();
      throw cause;
    } finally {
      this.#host.release();
    }
    if (answer === 'ROLLBACK') throw transactionAborted(this.#lastFailure);
  }

  async rollback(): Promise<void> {
    this.#ahead = [];
    if (this.#previous !== undefined) await this.#previous.then(() => this.#sendRollback());
    this.#host.release();
  }

  async #sendRollback(): Promise<void> {
    await this.#host.query(command('rollback')).catch(() => this.#connection.end());
  }

  #takeAhead(): Escort | undefined {
    return this.#ahead.length === 0 ? undefined : { statements: this.#ahead.splice(0), completed: 0 };
  }

  /** A failure is told to whoever uses the transaction next. */
  #sendAhead(): void {
    const last = this.#ahead.pop();
    if (last !== undefined) void this.#enqueue(last, this.#takeAhead());
  }

  #enqueue(statement: Statement, escort: Escort | undefined): Promise<Outcome> {
    const send = (): Promise<Outcome> => this.#sendInside(statement, escort);
    const outcome = this.#previous?.then(send) ?? send();
    this.#previous = outcome.catch(() => undefined);
    return outcome;
  }

  async #sendInside(statement: Statement, escort: Escort | undefined): Promise<Outcome> {
    const outcome = await this.#send(statement, escort);
    if (this.#connection.client.getTransactionStatus() !== 'I') return outcome;
    this.#endedBy = transactionEndedByHand(statement.sql);
    throw this.#endedBy;
  }

  async #send(statement: Statement, escort: Escort | undefined): Promise<Outcome> {
    if (this.#connection.lostBy !== undefined) throw connectionLost(this.#connection.lostBy);
    // What followed would commit by itself.
    if (this.#endedBy !== undefined) throw transactionAborted(this.#endedBy);
    try {
      return await this.#host.query(statement, escort);
    } catch (error) {
      const { cause } = error as { cause?: { code?: string } };
      if (cause?.code === IN_FAILED_TRANSACTION) throw transactionAborted(this.#lastFailure);
      this.#lastFailure = error;
      const failed = escort?.statements[escort.completed] ?? statement;
      if (this.#begin.includes(failed)) this.#endedBy = error;
      throw failed === statement || this.#connection.lostBy !== undefined ? error : transactionAborted(error);
    }
  }
}

/** Nothing but the server can refuse such a value, and it aborts the transaction when it does. */
function isSmallScalar(value: unknown): boolean {
  if (typeof value === 'string') return value.length <= LONGEST_DEFERRED_TEXT;
  return value === null || typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}
