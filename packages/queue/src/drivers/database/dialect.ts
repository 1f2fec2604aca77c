import type { Exchange, OutgoingJob, Reservation } from '../driver.js';
import type { SqlClient } from './sql-client.js';

/** A reserved row. It is known by its queue, time and number, and its holder by the token. */
export interface JobRow extends Reservation {
  readonly at: number;
  readonly seq: number;
  readonly token: string;
}

export interface Claim extends Exchange<JobRow> {
  readonly token: string;
  readonly lease: number;
}

/** What differs between databases in the queue's SQL. */
export interface QueueDialect {
  /** The server's clock, in whole milliseconds. */
  readonly now: string;
  /** Ends a subquery that picks rows to change, so that it passes over those that another is changing. */
  readonly skipLocked: string;
  /** A table of the texts in a JSON list, which is the one binding, under the column `value`. */
  readonly eachText: string;
  placeholder(position: number): string;
  lockInstall(sql: SqlClient): Promise<unknown>;
  hasTable(sql: SqlClient, name: string): Promise<boolean>;
  createJobs(table: string): string[];
  /** Inserts jobs in order, and notifies the channel that is named like the table with each of their queues. */
  push(sql: SqlClient, table: string, jobs: readonly OutgoingJob[]): Promise<unknown>;
  exchange(sql: SqlClient, table: string, claim: Claim): Promise<JobRow[]>;
  /** Gives the numbers of the rows that these holders still have. */
  renew(sql: SqlClient, table: string, held: readonly JobRow[], lease: number): Promise<number[]>;
}
