import type { DatabaseContract, LoggerContract } from '@keelson/contracts';
import type { ValueKind } from './sql-dialect.js';

/** What a transaction sees of others. */
export type IsolationLevel = 'read committed' | 'repeatable read' | 'serializable';

export interface Statement {
  readonly sql: string;
  readonly bindings: readonly unknown[];
  readonly prepare: boolean;
  /** It is several writes, sent together, whose counts are added. Only for a database that lacks RETURNING. */
  readonly isBatch?: boolean;
  /** Arrays hold values as they are stored, for a model's casts. Objects hold parsed ones. */
  readonly rowsAs: 'arrays' | 'objects';
}

/** What a statement gave. */
export interface Outcome<Row = unknown> {
  readonly rows: Row[];
  readonly rowCount: number;
  /** What else the driver said, which knex needs to shape its answer. */
  readonly detail: unknown;
  /** The first key that the database counted for each statement, where it lacks RETURNING. */
  readonly insertedKeys?: readonly (number | bigint)[];
}

export interface BeginOptions {
  readonly isolation?: IsolationLevel | undefined;
  /** The transaction may alter tables. */
  readonly altersSchema?: boolean | undefined;
  /** Hears of each of its statements that a change of the schema has committed early. */
  readonly onCommitted?: ((sql: string) => void) | undefined;
}

/** A connection with an open transaction. It runs statements in the order given, and frees itself when it ends. */
export interface Session {
  run(statement: Statement): Promise<Outcome>;
  /** Takes a statement to run in its turn, whose failure fails the transaction. False where it has to be `run`. */
  defer?(statement: Statement): boolean;
  commit(): Promise<void>;
  /** Never rejects: a connection that cannot roll back is closed, which does the same. */
  rollback(): Promise<void>;
}

export interface DriverSettings {
  readonly url: string;
  readonly logger: LoggerContract;
  /** Undefined prepares statements except through a pooler. */
  readonly prepare: boolean | undefined;
  readonly synchronous: 'normal' | 'full';
  readonly poolSize: number;
  /** Milliseconds to wait for a connection, a lock or a sign of life. */
  readonly timeout: number;
}

export interface LaneSettings {
  readonly name: string;
  readonly size: number;
  readonly timeout: number;
}

/** A way to the database, with a line of its own to wait in. */
export interface Lane {
  /** Runs a statement as a transaction of its own. */
  run(statement: Statement): Promise<Outcome>;
  begin(options: BeginOptions): Promise<Session>;
}

/** One database's connections, and the users' lane. Every error that leaves a driver is a Keelson error. */
export interface Driver extends Lane {
  /** A lane that does not wait behind the users'. */
  bookkeeping(settings: LaneSettings): Lane;
  notify(channel: string, payload: string, via: Pick<DatabaseContract, 'execute' | 'afterCommit'>): Promise<void>;
  listen(channel: string, listener: (payload: string) => void): Promise<() => Promise<void>>;
  /** Takes the lock that all processes' migrators share, which a crash frees. Gives undefined if it is held. */
  tryMigrationLock(): Promise<(() => Promise<void>) | undefined>;
  /** Whether a column may hold values that are spelt otherwise than a binding is. Left out where a value has one spelling. */
  hasOtherSpellings?(table: string, column: string, kind: ValueKind): boolean;
  /** Closes every connection at once, which rolls back what is still open. */
  close(): Promise<void>;
}

/** A statement with no bindings, whose rows nobody reads. */
export function command(sql: string): Statement {
  return { sql, bindings: [], prepare: false, rowsAs: 'arrays' };
}
