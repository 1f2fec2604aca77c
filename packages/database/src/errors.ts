import { isKeelsonError, KeelsonError } from '@keelson/contracts';
import type { Statement } from './driver/driver.js';

const SQL_IN_MESSAGE = 300;

/** A statement that the database refused. `cause` is the driver's own error. */
export class QueryError extends KeelsonError {
  static override readonly code = 'E_QUERY';

  /** The statement, without its bindings. */
  readonly sql: string;

  constructor(reason: string, sql: string, options: { readonly cause?: unknown; readonly hint?: string } = {}) {
    const shown = sql.length > SQL_IN_MESSAGE ? `${sql.slice(0, SQL_IN_MESSAGE)}…` : sql;
    super(QueryError.code, `${reason} (in: ${shown})`, options);
    this.sql = sql;
  }
}

/** A value that the database cannot take, such as text with a NUL character. Over HTTP it is a 422. */
export class InvalidValueError extends KeelsonError {
  static override readonly code = 'E_INVALID_VALUE';

  constructor(problem: string, cause?: unknown) {
    super(InvalidValueError.code, `A value ${problem}.`, { status: 422, cause });
  }
}

export function reasonOf(error: unknown): string {
  // A host with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError && error.message === '') return error.errors.map(reasonOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}

export function badUrl(problem: string): KeelsonError {
  return new KeelsonError('E_DATABASE_URL', `The database URL ${problem}.`, {
    hint: "use 'sqlite:path/to/file', 'sqlite::memory:', 'postgres://user:password@host/name' or 'mysql://…', with special characters in the password percent-encoded.",
  });
}

export function unreachable(place: string, cause: unknown, hint: string): KeelsonError {
  return new KeelsonError('E_DATABASE_UNREACHABLE', `Cannot open ${place}: ${reasonOf(cause)}`, { cause, hint });
}

export function connectionLost(cause: unknown): KeelsonError {
  if (isKeelsonError(cause)) return cause;
  return new KeelsonError('E_DATABASE_CONNECTION_LOST', `The database connection was lost: ${reasonOf(cause)}`, {
    cause,
  });
}

export function commitUncertain(lostBy: unknown, cause: unknown): KeelsonError {
  const message = `The connection was lost during COMMIT, which may have taken effect: ${reasonOf(lostBy)}`;
  return new KeelsonError('E_COMMIT_UNCERTAIN', message, { cause });
}

export function transactionConflict(cause: Error): KeelsonError {
  return new KeelsonError('E_TRANSACTION_CONFLICT', `The transaction lost to another: ${cause.message}`, {
    hint: 'let it run again: db.transaction(work, { retries: 3 }).',
    cause,
  });
}

export function databaseClosed(): KeelsonError {
  return new KeelsonError('E_DATABASE_CLOSED', 'The database has been closed.');
}

export function timedOut(waitedFor: string, timeout: number, hint: string): KeelsonError {
  return new KeelsonError('E_DATABASE_TIMEOUT', `Waited ${timeout} ms (the "timeout" option) for ${waitedFor}.`, {
    hint,
  });
}

export function transactionFinished(): KeelsonError {
  return new KeelsonError('E_TRANSACTION_FINISHED', 'The transaction that this work began in has finished.', {
    hint: 'await the work inside the transaction, or start it with afterCommit() or outsideTransaction().',
  });
}

export function transactionAborted(cause: unknown): KeelsonError {
  const message = `The transaction cannot go on or commit, because a statement in it failed: ${reasonOf(cause)}`;
  return new KeelsonError('E_TRANSACTION_ABORTED', message, {
    hint: 'to catch an error and carry on, run the statement in a nested transaction().',
    cause,
  });
}

export function transactionByHand(sql: string): QueryError {
  return new QueryError('The SQL left a transaction open, and was rolled back', sql, { hint: 'use db.transaction().' });
}

export function transactionEndedByHand(sql: string): QueryError {
  return new QueryError('The SQL ended the transaction that it ran in', sql, {
    hint: 'return from the callback to commit, or throw to roll back.',
  });
}

export function tooManyBindings({ sql, bindings }: Statement, limit: number): QueryError {
  return new QueryError(`A statement has ${bindings.length} bindings, and the database takes ${limit}`, sql, {
    hint: "send it in parts. A model's createMany() and whereIn() take any number.",
  });
}
