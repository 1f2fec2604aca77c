import { isKeelsonError } from '@keelson/contracts';
import { importPeer, redactUrl } from '@keelson/contracts/runtime';
import type { ConnectionOptions } from 'mysql2';
import { command, type DriverSettings, type Outcome, type Statement } from '../../driver/driver.js';
import type { Patience } from '../../driver/silence-watch.js';
import { databaseClosed, unreachable } from '../../errors.js';
import { MysqlConnection, NO_ANSWER, type SilenceHandler, type Thread } from './connection.js';
import { flavorOf, setUpSql } from './flavors.js';
import type { Address } from './url.js';

/** A server that is busy with a slow statement may be slow to take a connection too. */
const SHORTEST_INQUIRY = 5_000;
const HOST_IS_GONE: readonly unknown[] = [NO_ANSWER, 'ETIMEDOUT', 'EHOSTUNREACH', 'ENETUNREACH'];

const OPTIONS: ConnectionOptions = {
  charset: 'UTF8MB4_UNICODE_CI',
  timezone: 'Z',
  // Without it an integer past 2^53 is rounded.
  supportBigNumbers: true,
  // A server keeps 16,382 for all of its 151 connections. The driver would keep 16,000 on each.
  maxPreparedStatements: 100,
  // For scripts. A user's statement with values is prepared, and so is always one statement.
  multipleStatements: true,
  flags: ['-LOCAL_FILES'],
  connectTimeout: 0,
  keepAliveInitialDelay: 30_000,
  // It would capture a stack for each statement.
  trace: false,
};

const THREAD = `select connection_id() as id, @@max_allowed_packet as maxPacket,
  (select host from information_schema.processlist where id = connection_id()) as host`;

/** Opens connections, and keeps track of them so that all can be retired or closed. */
export class MysqlConnector implements SilenceHandler {
  generation = 0;

  readonly #settings: DriverSettings;
  readonly #address: Address;
  readonly #inquiry: Patience;
  readonly #open = new Set<MysqlConnection>();
  #closed = false;

  constructor(settings: DriverSettings, address: Address) {
    this.#settings = settings;
    this.#address = address;
    this.#inquiry = { timeout: Math.max(settings.timeout, SHORTEST_INQUIRY), allowsSlow: false };
  }

  /** Keeps the pools from lending any connection that is open now. Those in use finish their work. */
  retireAll(): void {
    this.generation++;
  }

  assertOpen(): void {
    if (this.#closed) throw databaseClosed();
  }

  connect(timeout: number = this.#settings.timeout): Promise<MysqlConnection> {
    const patience = { timeout, allowsSlow: false };
    return this.#connect(patience, async (connection) => {
      const [version] = (await connection.query(command('select version()'), patience)).rows.flat();
      const { rows } = await connection.query(asking(`${setUpSql(flavorOf(String(version)))}; ${THREAD}`), patience);
      connection.thread = rows[0] as Thread;
    });
  }

  async mayBeWorking({ thread }: MysqlConnection): Promise<boolean> {
    if (thread === undefined) return false;
    try {
      return await this.#inquire(async (ask) => {
        const [found] = (await ask(find(thread))).rows as { command: string; state: string | null }[];
        return found !== undefined && found.command !== 'Sleep' && !/to (client|net)/i.test(found.state ?? '');
      });
    } catch (error) {
      // A server that refuses us says nothing against the statement.
      return !HOST_IS_GONE.includes((error as { cause?: { code?: unknown } }).cause?.code);
    }
  }

  abandoned({ thread }: MysqlConnection): void {
    if (thread === undefined) return;
    // What cut off one connection has probably cut off the idle ones.
    this.retireAll();
    // The server may never hear that we hung up, and would keep the thread and its locks.
    this.#inquire(async (ask) => {
      if ((await ask(find(thread))).rowCount > 0) await ask(command(`kill ${thread.id}`));
    }).catch((err: unknown) => {
      if (!this.#closed) this.#settings.logger.warn({ err }, 'Could not end the server thread of a silent connection');
    });
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#open].map((connection) => connection.end()));
  }

  /** Asks on a connection of its own. */
  async #inquire<T>(work: (ask: (statement: Statement) => Promise<Outcome>) => Promise<T>): Promise<T> {
    const connection = await this.#connect(this.#inquiry);
    try {
      return await work((statement) => connection.query(statement, this.#inquiry));
    } finally {
      await connection.end();
    }
  }

  async #connect(patience: Patience, setUp?: (connection: MysqlConnection) => Promise<void>): Promise<MysqlConnection> {
    const { url, logger } = this.#settings;
    const { default: mysql2 } = await importPeer('mysql2', 'A MySQL or MariaDB database', () => import('mysql2'));
    this.assertOpen();

    let connection: MysqlConnection | undefined;
    try {
      const client = mysql2.createConnection({ ...OPTIONS, ...this.#address.options() });
      const opened = new MysqlConnection(client, mysql2.TypedParameter, this);
      connection = opened;
      opened.generation = this.generation;
      this.#open.add(opened);
      opened.onEnd = () => this.#open.delete(opened);
      client.on('error', (err) => {
        // Until it is set up, whoever opens it reports its failure.
        const isNews = opened.lostBy === undefined && opened.thread !== undefined;
        if (isNews) logger.warn({ err }, `Lost a connection to ${redactUrl(url)}`);
        opened.lostBy ??= err;
        void opened.end();
      });
      await opened.open(patience);
      await setUp?.(opened);
      return opened;
    } catch (cause) {
      await connection?.end();
      this.assertOpen();
      throw isKeelsonError(cause) ? cause : unreachable(redactUrl(url), cause, hintFor(cause));
    }
  }
}

function find({ id, host }: Thread): Statement {
  const sql = 'select command as command, state as state from information_schema.processlist where id = ? and host = ?';
  return asking(sql, [id, host]);
}

export function asking(sql: string, bindings: readonly unknown[] = []): Statement {
  return { sql, bindings, prepare: false, rowsAs: 'objects' };
}

function hintFor(cause: unknown): string {
  switch ((cause as { code?: unknown }).code) {
    case 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED':
      return 'add ?ssl-mode=REQUIRED to the URL, or on a network that you trust ?allowPublicKeyRetrieval=true.';
    case 'HANDSHAKE_SSL_ERROR':
      return "add ssl-ca=<the host's CA file> to the URL, or use ssl-mode=REQUIRED to encrypt without checking.";
    default:
      return 'check that the server is running, and the URL and its credentials.';
  }
}
