import { importPeer, redactUrl, startTimer } from '@keelson/contracts/runtime';
import type { Client, QueryConfig, QueryResult } from 'pg';
import type { DriverSettings, Outcome, Statement } from '../driver.js';
import { databaseClosed, unreachable } from '../errors.js';
import { type TypeParsers, toPostgresValue, typeParsers } from './values.js';

const SET_UP = "set time zone 'UTC'; set datestyle = 'ISO'";
const GOODBYE_DEADLINE = 1_000;

/** One connection to the server. Its errors are the driver's own. */
export class PostgresConnection {
  readonly client: Client;
  /** Why the connection is no longer usable. */
  lostBy: unknown;
  /** The generation of the prepared statements that it holds. */
  generation = 0;
  idleSince = 0;

  readonly #parsers: TypeParsers;
  #ending: Promise<void> | undefined;

  constructor(client: Client, parsers: TypeParsers) {
    this.client = client;
    this.#parsers = parsers;
  }

  query({ sql, bindings, rowsAs }: Statement, name?: string): Promise<Outcome> {
    const config = {
      text: sql,
      values: bindings.map(toPostgresValue),
      name,
      rowMode: rowsAs === 'arrays' ? 'array' : undefined,
      types: this.#parsers[rowsAs],
    };
    return new Promise((resolve, reject) => {
      this.client.query(config as QueryConfig, (error: Error | null, answer: QueryResult | QueryResult[]) => {
        if (error) {
          if (endsSession(error)) this.lostBy ??= error;
          reject(error);
          return;
        }
        const { rows, rowCount, command } = Array.isArray(answer) ? (answer.at(-1) as QueryResult) : answer;
        resolve({ rows, rowCount: rowCount ?? rows.length, detail: command });
      });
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
      const cancel = startTimer(GOODBYE_DEADLINE, () => {
        this.client.connection.stream.destroy();
        resolve();
      });
      this.client.end(() => {
        cancel();
        resolve();
      });
    });
    return this.#ending;
  }
}

/** Opens connections, and keeps track of them so that all can be closed. */
export class Connector {
  readonly #settings: DriverSettings;
  readonly #open = new Set<PostgresConnection>();
  #closed = false;

  constructor(settings: DriverSettings) {
    this.#settings = settings;
  }

  async connect(): Promise<PostgresConnection> {
    const { url, timeout, logger } = this.#settings;
    const { default: pg } = await importPeer('pg', 'A PostgreSQL database', () => import('pg'));
    if (this.#closed) throw databaseClosed();

    let connection: PostgresConnection | undefined;
    const cancel = startTimer(timeout, () => {
      connection?.client.connection.stream.destroy(new Error(`no answer within ${timeout} ms`));
    });
    try {
      const client = new pg.Client({ connectionString: url, keepAlive: true, keepAliveInitialDelayMillis: 30_000 });
      const opened = new PostgresConnection(client, typeParsers(pg.types.getTypeParser));
      connection = opened;
      this.#open.add(opened);
      const ended = new Promise<void>((resolve) => client.once('end', resolve)).then(() => this.#open.delete(opened));
      client.on('error', (err) => {
        if (opened.lostBy === undefined) logger.warn({ err }, `Lost a connection to ${redactUrl(url)}`);
        opened.lostBy ??= err;
      });
      // pg never settles `connect()` for a client that is ended meanwhile.
      await Promise.race([client.connect(), ended]);
      await client.query(SET_UP);
      return opened;
    } catch (cause) {
      await connection?.end();
      if (this.#closed) throw databaseClosed();
      throw unreachable(redactUrl(url), cause, 'check that the server is running, and the URL and its credentials.');
    } finally {
      cancel();
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#open].map((connection) => connection.end()));
  }
}

/** The server's last words arrive before its socket closes. */
function endsSession(error: Error & { severity?: string; code?: string }): boolean {
  return error.severity === 'FATAL' || error.severity === 'PANIC' || /^57P0/.test(error.code ?? '');
}
