import type { Socket } from 'node:net';
import { startDeadline } from '@keelson/contracts/runtime';
import type { Connection, FieldPacket, QueryOptions, ResultSetHeader, TypedParameter } from 'mysql2';
import type { Outcome, Statement } from '../../driver/driver.js';
import type { Pooled } from '../../driver/pool.js';
import { type Patience, SilenceWatch } from '../../driver/silence-watch.js';
import { databaseClosed, QueryError } from '../../errors.js';
import { exactInteger, narrowRows, spreadValues, toParameter } from './values.js';

const GOODBYE_DEADLINE = 1_000;
const STATUS = { inTransaction: 1, autocommit: 2 };
/** A shutdown, a packet that is too large, a KILL and an idle time-out: the server's last words before it hangs up. */
const ENDS_SESSION: readonly unknown[] = [1053, 1153, 1927, 4031];
/** The code of the error with which a silent connection is destroyed. */
export const NO_ANSWER = 'NO_ANSWER';

const READING = {
  arrays: { rowsAsArray: true, dateStrings: true, jsonStrings: true },
  objects: { rowsAsArray: false, dateStrings: ['DATE'], jsonStrings: false },
};

/** What the driver's typings leave out. */
type Client = Connection & { readonly stream: Socket; readonly serverStatus: number };
type Fields = FieldPacket[] | undefined;

/** The server's thread behind a connection. */
export interface Thread {
  readonly id: number;
  /** The client's address and port, which tell it from a thread with the same number on another server. */
  readonly host: string;
  /** The most bytes in a statement. */
  readonly maxPacket: number;
}

export interface SilenceHandler {
  /** Whether the server may still be working on the connection's statement. Never rejects. */
  mayBeWorking(connection: MysqlConnection): Promise<boolean>;
  abandoned(connection: MysqlConnection): void;
}

/** One connection to the server. Its errors are the driver's own. */
export class MysqlConnection implements Pooled {
  lostBy: unknown;
  generation = 0;
  idleSince = 0;
  /** Known once it is set up. */
  thread: Thread | undefined;
  onEnd: (() => void) | undefined;

  readonly #client: Client;
  readonly #types: TypedParameter;
  readonly #watch: SilenceWatch;
  /** The driver drops the callback of a connection that is ended while it waits. */
  #fail: ((error: unknown) => void) | undefined;
  #ending: Promise<void> | undefined;

  constructor(client: Connection, types: TypedParameter, handler: SilenceHandler) {
    this.#client = client as Client;
    this.#types = types;
    this.#watch = new SilenceWatch({
      bytesRead: () => this.#client.stream.bytesRead,
      // The server cannot start on a statement that is still being sent.
      mayBeWorking: async () => this.#client.stream.writableLength > 0 || handler.mayBeWorking(this),
      giveUp: (timeout) => {
        this.lostBy ??= Object.assign(new Error(`no answer within ${timeout} ms`), { code: NO_ANSWER });
        void this.end();
        handler.abandoned(this);
      },
    });
  }

  /** As of the last statement that succeeded. */
  get inTransaction(): boolean {
    return (this.#client.serverStatus & STATUS.inTransaction) !== 0;
  }

  /** Whether its next statement would commit by itself. */
  get isAtRest(): boolean {
    return (this.#client.serverStatus & (STATUS.inTransaction | STATUS.autocommit)) === STATUS.autocommit;
  }

  open(patience: Patience): Promise<void> {
    return new Promise<void>((resolve, reject) => {
      this.#wait(patience, reject);
      this.#client.connect((error) => (error ? reject(error) : resolve()));
    }).finally(() => this.#stopWaiting());
  }

  /** `keeps` leaves the statement prepared on the server. */
  query(statement: Statement, patience: Patience, keeps = false): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.lostBy !== undefined) throw this.lostBy;
      const spread = spreadValues(statement);
      const { sql, bindings } = spread ?? statement;
      const isKept = keeps && spread?.isRepeatable !== false;
      const isPrepared = isKept || bindings.length > 0;
      const values = bindings.map((value) => toParameter(value, this.#types));
      this.#checkSize(sql, values, statement);
      const options = { sql, values: isPrepared ? values : undefined, ...READING[statement.rowsAs] } as QueryOptions;

      const answered = (
        error: (Error & { errno?: number; fatal?: boolean }) | null,
        result: unknown,
        fields: Fields,
      ): void => {
        this.#stopWaiting();
        if (error?.fatal || ENDS_SESSION.includes(error?.errno)) this.lostBy ??= error;
        if (isPrepared && !isKept && this.lostBy === undefined) this.#client.unprepare(options as never);
        if (error) reject(error);
        else resolve(outcomeOf(result, fields, statement));
      };
      this.#wait(patience, reject);
      if (isPrepared) this.#client.execute(options, answered);
      else this.#client.query(options, answered);
    });
  }

  keepAlive(keep: boolean): void {
    if (keep) this.#client.stream.ref();
    else this.#client.stream.unref();
  }

  /** Says goodbye, and hangs up on a server that is busy or does not answer. */
  end(): Promise<void> {
    const isIdle = this.lostBy === undefined && this.#fail === undefined;
    this.lostBy ??= databaseClosed();
    this.#fail?.(this.lostBy);
    this.#stopWaiting();
    this.#ending ??= new Promise<void>((resolve) => {
      const { stream } = this.#client;
      if (stream.closed) return resolve();
      const hangUp = (): void => {
        this.#client.destroy();
        stream.destroy();
      };
      const cancel = startDeadline(GOODBYE_DEADLINE, hangUp);
      stream.once('close', () => {
        cancel();
        resolve();
      });
      if (isIdle) this.#client.end(() => undefined);
      else hangUp();
    }).then(this.onEnd);
    return this.#ending;
  }

  #wait(patience: Patience, fail: (error: unknown) => void): void {
    this.#fail = fail;
    this.#watch.start(patience);
  }

  #stopWaiting(): void {
    this.#fail = undefined;
    this.#watch.stop();
  }

  /** The server would hang up, mostly before it has said why. */
  #checkSize(sql: string, values: readonly unknown[], statement: Statement): void {
    const limit = this.thread?.maxPacket ?? Number.POSITIVE_INFINITY;
    let bytes = 0;
    for (const value of values)
      if (typeof value === 'string' || value instanceof Uint8Array) bytes += Buffer.byteLength(value);
    if (Math.max(bytes, sql.length) < limit) return;
    throw new QueryError(`A statement is over the server's max_allowed_packet of ${limit} bytes`, statement.sql, {
      hint: 'send less at once, or raise that setting.',
    });
  }
}

function outcomeOf(result: unknown, fields: Fields, statement: Statement): Outcome {
  if (fields === undefined || statement.isBatch) {
    const headers = [result].flat() as ResultSetHeader[];
    const rowCount = (statement.isBatch ? headers : headers.slice(-1)).reduce(
      (sum, each) => sum + each.affectedRows,
      0,
    );
    return {
      rows: [],
      rowCount,
      detail: undefined,
      insertedKeys: headers.map(({ insertId }) => exactInteger(insertId)),
    };
  }
  const rows = result as unknown[];
  if (fields[0] === undefined || Array.isArray(fields[0])) {
    // A script answers with its last statement. A procedure's rows come before the word that it has ended.
    const last = /^\s*call\b[^;]*;?\s*$/i.test(statement.sql) ? -2 : -1;
    return outcomeOf(rows.at(last), fields.at(last) as Fields, statement);
  }
  narrowRows(rows, fields, statement.rowsAs === 'objects');
  return { rows, rowCount: rows.length, detail: fields };
}
