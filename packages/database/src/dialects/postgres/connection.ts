import type { Socket } from 'node:net';
import { startDeadline } from '@keelson/contracts/runtime';
import type { Client } from 'pg';
import type { Outcome, Statement } from '../../driver/driver.js';
import { type Patience, SilenceWatch } from '../../driver/silence-watch.js';
import { databaseClosed } from '../../errors.js';
import type { Backend } from './backend.js';
import type { Escort, Prepared, RequestClass } from './request.js';

const GOODBYE_DEADLINE = 1_000;
/** The code of the error with which a silent connection is destroyed. */
export const NO_ANSWER = 'NO_ANSWER';

export interface SilenceHandler {
  /** Whether the server may still be working on the connection's statement. Never rejects. */
  mayBeWorking(connection: PostgresConnection, texts: readonly string[]): Promise<boolean>;
  abandoned(connection: PostgresConnection): void;
}

/** One connection to the server. Its errors are the driver's own. */
export class PostgresConnection {
  readonly client: Client;
  /** Why the connection is no longer usable. */
  lostBy: unknown;
  /** A pool lends it only while this is the connector's generation. */
  generation = 0;
  idleSince = 0;
  /** Known once it is set up. */
  backend: Backend | undefined;
  /** Whether it leads to a pooler, which may give each transaction to another backend. */
  isPooled = false;

  readonly #Request: RequestClass;
  readonly #handler: SilenceHandler;
  readonly #watch: SilenceWatch;
  #lastText = '';
  #lastEscort: Escort | undefined;
  #ending: Promise<void> | undefined;

  constructor(client: Client, Request: RequestClass, handler: SilenceHandler) {
    this.client = client;
    this.#Request = Request;
    this.#handler = handler;
    this.#watch = new SilenceWatch({
      bytesRead: () => this.#socket.bytesRead,
      // The server cannot start on a statement that is still being sent.
      mayBeWorking: async () => this.#socket.writableLength > 0 || handler.mayBeWorking(this, this.#lastTexts),
      giveUp: (timeout) => {
        this.#socket.destroy(Object.assign(new Error(`no answer within ${timeout} ms`), { code: NO_ANSWER }));
        handler.abandoned(this);
      },
    });
  }

  async open(patience: Patience): Promise<void> {
    this.#watch.start(patience);
    try {
      // pg never settles `connect()` for a client that is ended meanwhile.
      await Promise.race([this.client.connect(), new Promise((resolve) => this.client.once('end', resolve))]);
    } finally {
      this.#watch.stop();
    }
  }

  /** A pooler greets its clients with a process number of its own making. */
  identify(backend: Backend): void {
    this.backend = backend;
    this.isPooled = backend.pid !== (this.client as Client & { processID: number | null }).processID;
  }

  query(statement: Statement, patience: Patience, prepared?: Prepared, escort?: Escort): Promise<Outcome> {
    this.#lastText = prepared?.text ?? statement.sql;
    this.#lastEscort = escort;
    return new Promise((resolve, reject) => {
      const request = new this.#Request(statement, prepared, escort, (error, answer) => {
        this.#watch.stop();
        if (!error) return resolve(request.outcomeOf(answer));
        const isInDoubt = leavesInDoubt(error, statement, escort);
        // Left alone, the server's process would go on waiting, and keep its locks.
        if (isInDoubt && error.message === 'Query read timeout') this.#handler.abandoned(this);
        if (isInDoubt || endsSession(error)) this.lostBy ??= error;
        reject(error);
      });
      this.#watch.start(patience);
      this.client.query(request);
    });
  }

  /** Whether the process stays alive for this connection. */
  keepAlive(keep: boolean): void {
    const client = this.client as Client & { ref(): void; unref(): void };
    if (keep) client.ref();
    else client.unref();
  }

  /** Says goodbye, and hangs up on a server that does not answer. */
  end(): Promise<void> {
    this.lostBy ??= databaseClosed();
    this.#ending ??= new Promise((resolve) => {
      const cancel = startDeadline(GOODBYE_DEADLINE, () => {
        this.#socket.destroy();
        resolve();
      });
      this.client.end(() => {
        cancel();
        resolve();
      });
    });
    return this.#ending;
  }

  /** The server answers a round trip only at its end, so it may be at any of these statements. */
  get #lastTexts(): string[] {
    return [...(this.#lastEscort?.statements ?? []).map(({ sql }) => sql), this.#lastText];
  }

  /** pg replaces it when TLS starts. */
  get #socket(): Socket {
    return this.client.connection.stream as Socket;
  }
}

/** The server's last words arrive before its socket closes. */
function endsSession(error: Error & { severity?: string; code?: string }): boolean {
  return error.severity === 'FATAL' || error.severity === 'PANIC' || /^57P0/.test(error.code ?? '');
}

/** At its `query_timeout`, pg stops waiting while the server goes on, through all that it has been sent. */
function leavesInDoubt(error: Error, { sql }: Statement, escort: Escort | undefined): boolean {
  if ((error as { severity?: string }).severity !== undefined) return false;
  return sql === 'commit' || (escort !== undefined && escort.completed < escort.statements.length);
}
