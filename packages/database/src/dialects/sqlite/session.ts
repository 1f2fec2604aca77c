import { ForeignKeyViolationError } from '../../constraint-errors.js';
import { type BeginOptions, command, type Outcome, type Session, type Statement } from '../../driver/driver.js';
import { QueryError, reasonOf, transactionAborted, transactionEndedByHand, transactionFinished } from '../../errors.js';
import type { SqliteConnection } from './connection.js';
import { type ForeignKey, foreignKeysOf, watchOrphans } from './foreign-keys.js';

const BEGIN = { ...command('begin immediate'), prepare: true };
const COMMIT = { ...command('commit'), prepare: true };

export class SqliteSession implements Session {
  readonly #connection: SqliteConnection;
  readonly #release: () => void;
  readonly #altersSchema: boolean;
  #newlyBrokenKey: (() => ForeignKey | undefined) | undefined;
  #lastFailure: unknown;
  #ended = false;

  constructor(connection: SqliteConnection, { altersSchema = false }: BeginOptions, release: () => void) {
    this.#connection = connection;
    this.#altersSchema = altersSchema;
    this.#release = release;
  }

  /** Can be called again while the database is busy. */
  begin(): void {
    const { handle } = this.#connection;
    // Altering a table drops it, which would cascade. The pragma has no effect inside a transaction,
    // so keys are off throughout, and checked before the commit.
    if (this.#altersSchema) this.#connection.run(command('pragma foreign_keys = off'));
    this.#connection.run(BEGIN);
    if (this.#altersSchema)
      this.#newlyBrokenKey = checkingKeys(() => watchOrphans(handle, () => foreignKeysOf(handle)));
  }

  async run(statement: Statement): Promise<Outcome> {
    const outcome = this.#send(statement);
    if (this.#connection.handle.inTransaction) return outcome;
    this.#lastFailure = transactionEndedByHand(statement.sql);
    throw this.#lastFailure;
  }

  async commit(): Promise<void> {
    try {
      const broken = this.#newlyBrokenKey && checkingKeys(this.#newlyBrokenKey);
      if (broken !== undefined) throw new ForeignKeyViolationError(broken);
      this.#send(COMMIT);
    } finally {
      this.end();
    }
  }

  async rollback(): Promise<void> {
    this.end();
  }

  /** Rolls back whatever has not been committed, and lets the next writer in. */
  end(): void {
    if (this.#ended) return;
    this.#ended = true;
    const { handle } = this.#connection;
    try {
      if (handle.isOpen && handle.inTransaction) handle.exec('rollback');
      if (handle.isOpen && this.#altersSchema) handle.exec('pragma foreign_keys = on');
    } finally {
      this.#release();
    }
  }

  #send(statement: Statement): Outcome {
    const { handle } = this.#connection;
    // Some failures, such as a full disk, end the whole transaction. What followed would commit by itself.
    if (handle.isOpen && !handle.inTransaction) throw transactionAborted(this.#lastFailure ?? transactionFinished());
    try {
      return this.#connection.run(statement);
    } catch (error) {
      this.#lastFailure = error;
      throw error;
    }
  }
}

/** The check itself fails on a key whose parent columns are gone, or no longer unique. */
function checkingKeys<T>(check: () => T): T {
  try {
    return check();
  } catch (cause) {
    throw new QueryError(reasonOf(cause), 'pragma foreign_key_check', { cause });
  }
}
