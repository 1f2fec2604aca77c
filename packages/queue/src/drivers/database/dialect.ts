import type { Exchange, OutgoingJob, Reservation } from '../driver.js';
import type { BatchState } from '../ledger.js';
import type { SchemaPart } from './schema.js';
import type { SqlClient } from './sql-client.js';

/** A reserved row. It is known by its queue, time and number, and its holder by the token. */
export interface JobRow extends Reservation {
  readonly at: number;
  readonly seq: number;
  /** Ends in "!" where the job was interrupted before. A row that is free and has a token, even an empty one, is such a job. */
  readonly token: string;
}

export interface Claim extends Exchange<JobRow> {
  readonly token: string;
  readonly lease: number;
}

/** Whose time a statement means by `NOW`. */
export type Clock = 'server' | 'process' | (() => number);

/** A function in the database that does a ledger's `completeInBatch`. */
export interface BatchRoutine {
  schema(table: string): SchemaPart[];
  /** A table with the batch's row. Its bindings are those of `completeInBatch`. */
  call(table: string): string;
}

/** Functions in the database for the two statements of every relay. */
export interface OutboxRoutines {
  schema(table: string): SchemaPart[];
  /** A table of the first rows. Its bindings are the connection, the number that they follow, and the limit. */
  page(table: string): string;
  /** A statement whose binding is a list of ids. */
  remove(table: string): string;
}

/** The ledger's steps that standard SQL takes with ON CONFLICT or RETURNING. `table` is that of the jobs. */
export interface LedgerSteps {
  schema(table: string): SchemaPart[];
  claim(sql: SqlClient, table: string, key: string, owner: string, ttl: number): Promise<boolean>;
  /** Gives the number of those that it removed. */
  pruneClaims(sql: SqlClient, table: string, limit: number): Promise<number>;
  /** False where a row has its key. */
  insertUnlessThere(sql: SqlClient, insert: string, bindings: readonly unknown[]): Promise<boolean>;
  startBatch(sql: SqlClient, table: string, id: string, settings: string): Promise<unknown>;
  /** Gives the number of jobs that were new to it. */
  addToBatch(sql: SqlClient, table: string, id: string, jobIds: readonly string[]): Promise<number>;
  /** Runs an update of one batch in a transaction, and gives those columns of its row. */
  updateBatch(
    sql: SqlClient,
    update: string,
    bindings: readonly unknown[],
    batch: { readonly table: string; readonly id: string; readonly columns: string },
  ): Promise<BatchState | undefined>;
}

/** For a database whose locking reads wait for rows that are not committed yet. */
export interface OutboxSteps {
  schema(table: string): SchemaPart[];
  /** Locks and gives the first rows that match, in order. */
  lockFirst<Row>(
    sql: SqlClient,
    table: string,
    query: { readonly columns: string; readonly where: string; readonly bindings: unknown[]; readonly limit: number },
  ): Promise<Row[]>;
  /** Without `changes`, it deletes the rows. */
  change(
    sql: SqlClient,
    table: string,
    ids: readonly string[],
    changes: string | undefined,
    bindings: readonly unknown[],
  ): Promise<void>;
}

/** What differs between databases in the queue's SQL. */
export interface QueueDialect {
  /** The server's clock, in whole milliseconds. */
  readonly now: string;
  /** Ends a subquery that picks rows to change, so that it passes over those that another is changing. */
  readonly skipLocked: string;
  /** Ends a query whose rows are about to be changed. */
  readonly forUpdate: string;
  /** With one writer a transaction shuts out all others anyway, and bookkeeping has to join it. */
  readonly hasOneWriter: boolean;
  /** Whether transactions that notify commit one at a time. `push` then heeds `isQuiet`, and leaves that out. */
  readonly notifyingLocks?: boolean;
  /** The column that numbers the outbox's rows as they were written. */
  readonly outboxOrder: string;
  /** A table of the texts in a JSON list, which is the one binding, under the column `value`. */
  readonly eachText: string;
  /** Without one, a batch's jobs are counted by a statement each. */
  readonly batchRoutine?: BatchRoutine;
  /** For a planner that would otherwise scan the outbox. */
  readonly outboxRoutines?: OutboxRoutines;
  readonly ledgerSteps: LedgerSteps;
  readonly outboxSteps?: OutboxSteps;
  /** What makes a common table expression be worked out once. */
  readonly materialized: string;
  /** Whether a statement outside any transaction can lose a deadlock, and is then to run again. */
  readonly deadlocksAlone?: boolean;
  /** For a database that cannot create tables in a transaction: its table of versions, and how a row of that is replaced. */
  readonly installAlone?: { versions(table: string): SchemaPart; readonly orReplace: string };
  /** Turns the standard spelling of names and casts into its own. */
  spell?(sql: string): string;
  /** Removes and gives jobs that are not running, in a transaction, where DELETE cannot do both. */
  takeOut?(sql: SqlClient, table: string, queue: string, limit: number): Promise<JobRow[]>;
  placeholder(position: number): string;
  /** Makes installers take turns, and give up on any lock after that many milliseconds. */
  lockInstall(patience: number): string[];
  isLockTimeout(error: unknown): boolean;
  /** Whether an error is about the values of a statement, which would fail again. */
  isBadData(error: unknown): boolean;
  /** A query with a row where that part exists, and its bindings. */
  find(part: SchemaPart['part']): [sql: string, bindings: string[]];
  jobsSchema(table: string): SchemaPart[];
  /** What keeps the outbox's rows in order. */
  outboxOrderSchema(table: string): SchemaPart[];
  /** Inserts jobs in order, and notifies the channel that is named like the table with each of their queues. */
  push(sql: SqlClient, table: string, jobs: readonly OutgoingJob[], isQuiet?: boolean): Promise<unknown>;
  exchange(sql: SqlClient, table: string, claim: Claim): Promise<JobRow[]>;
  /** Gives the numbers of the rows that these holders still have. */
  renew(sql: SqlClient, table: string, held: readonly JobRow[], lease: number): Promise<number[]>;
}
