import { importPeer, redactUrl } from '@keelson/contracts/runtime';
import type { DriverSettings, Outcome, Statement } from '../../driver/driver.js';
import type { Patience } from '../../driver/silence-watch.js';
import { databaseClosed, unreachable } from '../../errors.js';
import { type Backend, findWork, SET_UP, terminate } from './backend.js';
import { NO_ANSWER, PostgresConnection, type SilenceHandler } from './connection.js';
import { type RequestClass, requestClass } from './request.js';
import { typeParsers } from './values.js';

/** A server that is busy with a slow statement may be slow to take a connection too. */
const SHORTEST_INQUIRY = 5_000;
const HOST_IS_GONE: readonly unknown[] = [NO_ANSWER, 'ETIMEDOUT', 'EHOSTUNREACH', 'ENETUNREACH'];
const UNTRUSTED_CERTIFICATE = /SELF_SIGNED_CERT|^UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|^ERR_TLS_CERT_ALTNAME_INVALID$/;

/** Made when pg is loaded. */
let Request: RequestClass | undefined;

/** Opens connections, and keeps track of them so that all can be retired or closed. */
export class Connector implements SilenceHandler {
  generation = 0;
  /** For statements that are always quick. */
  readonly patience: Patience;

  readonly #settings: DriverSettings;
  readonly #inquiry: Patience;
  readonly #open = new Set<PostgresConnection>();
  #closed = false;

  constructor(settings: DriverSettings) {
    this.#settings = settings;
    this.patience = { timeout: settings.timeout, allowsSlow: false };
    this.#inquiry = { timeout: Math.max(settings.timeout, SHORTEST_INQUIRY), allowsSlow: false };
  }

  /** Keeps the pools from lending any connection that is open now. Those in use finish their work. */
  retireAll(): void {
    this.generation++;
  }

  connect(timeout: number = this.#settings.timeout): Promise<PostgresConnection> {
    const patience = { timeout, allowsSlow: false };
    return this.#connect(patience, async (connection) => {
      connection.identify((await connection.query(SET_UP, patience)).rows[0] as Backend);
    });
  }

  /** Runs a statement on a connection of its own, with the server's default settings. */
  async ask(statement: Statement, patience: Patience = this.#inquiry): Promise<Outcome> {
    const connection = await this.#connect(patience);
    try {
      return await connection.query(statement, patience);
    } finally {
      await connection.end();
    }
  }

  async mayBeWorking({ backend, isPooled }: PostgresConnection, texts: readonly string[]): Promise<boolean> {
    if (backend === undefined) return false;
    try {
      // The server only moves forward through them, so asking in their order cannot miss it.
      for (const text of isPooled ? texts : texts.slice(-1))
        if ((await this.ask(findWork(backend, isPooled, text))).rowCount > 0) return true;
      return false;
    } catch (error) {
      // A server that refuses us, or a pooler with no connection to spare, says nothing against the statement.
      return !HOST_IS_GONE.includes((error as { cause?: { code?: unknown } }).cause?.code);
    }
  }

  abandoned({ backend, isPooled }: PostgresConnection): void {
    if (backend === undefined) return;
    // What cut off one connection has probably cut off the idle ones.
    this.retireAll();
    if (isPooled) return;
    // The server may never hear that we hung up, and would keep the process and its locks.
    this.ask(terminate(backend)).catch((err: unknown) => {
      if (!this.#closed) this.#settings.logger.warn({ err }, 'Could not end the server process of a silent connection');
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#open].map((connection) => connection.end()));
  }

  async #connect(
    patience: Patience,
    setUp?: (connection: PostgresConnection) => Promise<void>,
  ): Promise<PostgresConnection> {
    const { url, logger } = this.#settings;
    const { default: pg } = await importPeer('pg', 'A PostgreSQL database', () => import('pg'));
    if (this.#closed) throw databaseClosed();

    let connection: PostgresConnection | undefined;
    try {
      const { arrays, objects: types } = typeParsers(pg.types.getTypeParser);
      const client = new pg.Client({
        connectionString: url,
        types,
        keepAlive: true,
        keepAliveInitialDelayMillis: 30_000,
      });
      Request ??= requestClass(pg.Query, arrays);
      const opened = new PostgresConnection(client, Request, this);
      connection = opened;
      opened.generation = this.generation;
      this.#open.add(opened);
      client.once('end', () => this.#open.delete(opened));
      client.on('error', (err) => {
        // Until it is set up, whoever opens it reports its failure.
        const isNews = opened.lostBy === undefined && opened.backend !== undefined;
        if (isNews) logger.warn({ err }, `Lost a connection to ${redactUrl(url)}`);
        opened.lostBy ??= err;
      });
      await opened.open(patience);
      await setUp?.(opened);
      return opened;
    } catch (cause) {
      await connection?.end();
      if (this.#closed) throw databaseClosed();
      throw unreachable(redactUrl(url), cause, hintFor(cause));
    }
  }
}

function hintFor(cause: unknown): string {
  return UNTRUSTED_CERTIFICATE.test(String((cause as { code?: unknown }).code))
    ? "pg checks the certificate and its host name even with sslmode=require. Add sslrootcert=<the host's CA file> to the URL, or use sslmode=no-verify to encrypt without checking."
    : 'check that the server is running, and the URL and its credentials.';
}
