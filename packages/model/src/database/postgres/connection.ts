import type { Socket } from 'node:net';
import { importPeer, redactUrl, startTimer } from '@keelson/contracts/runtime';
import type { Client, QueryConfig, QueryResult } from 'pg';
import type { DriverSettings, Outcome, Statement } from '../driver.js';
import { databaseClosed, unreachable } from '../errors.js';
import { SilenceWatch } from './silence-watch.js';
import { type TypeParsers, toPostgresValue, typeParsers } from './values.js';

const SET_UP = "set time zone 'UTC'; set datestyle = 'ISO'";
const GOODBYE_DEADLINE = 1_000;

/** One connection to the server. Its errors are the driver's own. */
export class PostgresConnection {
  readonly client: Client;
  /** Why the connection is no longer usable. */
  lostBy: unknown;
  /** A pool lends it only while this is the connector's generation. */
  generation = 0;
  idleSince = 0;

  readonly #parsers: TypeParsers;
  readonly watch: SilenceWatch;
  #ending: Promise<void> | undefined;

  constructor(client: Client, parsers: TypeParsers, onSilence: () => void) {
    this.client = client;
    this.watch = new SilenceWatch(
      () => (client.connection.stream as Socket).bytesRead,
      (timeout) => {
        onSilence();
        client.connection.stream.destroy(new Error(`no answer within ${timeout} ms`));
      },
    );
    this.#parsers = parsers;
  }

  query({ sql, bindings, rowsAs }: Statement, name?: string, timeout?: number): Promise<Outcome> {
    const config = {
      text: sql,
      values: bindings.map(toPostgresValue),
      name,
      rowMode: rowsAs === 'arrays' ? 'array' : undefined,
      types: this.#parsers[rowsAs],
    };
    return new Promise((resolve, reject) => {
      if (timeout !== undefined) this.watch.start(timeout);
      this.client.query(config as QueryConfig, (error: Error | null, answer: QueryResult | QueryResult[]) => {
        this.watch.stop();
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
  generation = 0;

  readonly #settings: DriverSettings;
  readonly #open = new Set<PostgresConnection>();
  #closed = false;

  constructor(settings: DriverSettings) {
    this.#settings = settings;
  }

  /** Keeps the pools from lending any connection that is open now. Those in use finish their work. */
  retireAll(): void {
    this.generation++;
  }

  async connect(timeout: number = this.#settings.timeout): Promise<PostgresConnection> {
    const { url, logger } = this.#settings;
    const { default: pg } = await importPeer('pg', 'A PostgreSQL database', () => import('pg'));
    if (this.#closed) throw databaseClosed();

    let connection: PostgresConnection | undefined;
    try {
      const client = new pg.Client({ connectionString: url, keepAlive: true, keepAliveInitialDelayMillis: 30_000 });
      const opened = new PostgresConnection(client, typeParsers(pg.types.getTypeParser), () => this.retireAll());
      opened.generation = this.generation;
      opened.watch.start(timeout);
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
      connection?.watch.stop();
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
