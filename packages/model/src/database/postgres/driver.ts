import type { DatabaseContract } from '@keelson/contracts';
import {
  type BeginOptions,
  command,
  type Driver,
  type DriverSettings,
  type Outcome,
  type Session,
  type Statement,
} from '../driver.js';
import { badUrl, transactionByHand } from '../errors.js';
import type { NotificationListener } from '../notifications.js';
import { Connector, type PostgresConnection } from './connection.js';
import { isStalePlan, PostgresErrorTranslator } from './error-translator.js';
import { PostgresPool } from './pool.js';
import { PostgresSession } from './session.js';
import { PostgresSubscriber } from './subscriber.js';

/** "keelson" in ASCII, then 1. Every version must take the same lock. */
const MIGRATION_LOCK = "x'6b65656c736f6e01'::bigint";
const BEGINS = /\b(begin|start\s+transaction)\b/i;

export class PostgresDriver implements Driver {
  readonly #prepare: boolean;
  readonly #connector: Connector;
  readonly #pool: PostgresPool;
  readonly #errors: PostgresErrorTranslator;
  readonly #subscriber: PostgresSubscriber;

  constructor(settings: DriverSettings) {
    checkUrl(settings.url);
    this.#prepare = settings.prepare;
    this.#connector = new Connector(settings);
    this.#pool = new PostgresPool(this.#connector, settings);
    this.#errors = new PostgresErrorTranslator(this.#connector, settings.logger);
    this.#subscriber = new PostgresSubscriber(this.#connector, settings.logger);
  }

  async run(statement: Statement, mayRetry = true): Promise<Outcome> {
    const connection = this.#pool.tryAcquire() ?? (await this.#pool.acquire());
    try {
      const outcome = await this.#query(connection, statement);
      if (connection.client.getTransactionStatus() !== 'I') throw transactionByHand(statement.sql);
      return outcome;
    } catch (error) {
      // The next borrower must not inherit a transaction that this SQL left open.
      if (BEGINS.test(statement.sql)) await connection.end();
      if (!mayRetry || !isStalePlan((error as Error).cause ?? {})) throw error;
    } finally {
      this.#pool.release(connection);
    }
    return this.run(statement, false);
  }

  async begin({ isolation, altersSchema }: BeginOptions): Promise<Session> {
    const connection = this.#pool.tryAcquire() ?? (await this.#pool.acquire());
    const release = (): void => {
      if (altersSchema) this.#pool.names.forget();
      this.#pool.release(connection);
    };
    return this.#open(connection, isolation === undefined ? 'begin' : `begin isolation level ${isolation}`, release);
  }

  async notify(channel: string, payload: string, via: Pick<DatabaseContract, 'execute'>): Promise<void> {
    await via.execute('select pg_notify($1, $2)', [channel, payload], { prepare: true });
  }

  listen(channel: string, listener: NotificationListener): Promise<() => Promise<void>> {
    return this.#subscriber.listen(channel, listener);
  }

  /** The lock belongs to a transaction, so that it holds behind a pooler, and is not taken from the pool. */
  async tryMigrationLock(): Promise<(() => Promise<void>) | undefined> {
    const connection = await this.#connector.connect();
    const session = await this.#open(connection, 'begin isolation level read committed', () => void connection.end());
    const unlock = (): Promise<void> => session.rollback();
    let isLocked = false;
    try {
      const sql = `set local idle_in_transaction_session_timeout = 0; select pg_try_advisory_xact_lock(${MIGRATION_LOCK})`;
      isLocked = (await session.run(command(sql))).rows.flat()[0] === true;
    } finally {
      if (!isLocked) await unlock();
    }
    return isLocked ? unlock : undefined;
  }

  async close(): Promise<void> {
    this.#subscriber.stop();
    await this.#connector.close();
    this.#pool.stopSweeping();
  }

  async #open(connection: PostgresConnection, begin: string, release: () => void): Promise<Session> {
    try {
      await this.#query(connection, command(begin));
    } catch (error) {
      release();
      throw error;
    }
    return new PostgresSession(connection, { query: (statement) => this.#query(connection, statement), release });
  }

  async #query(connection: PostgresConnection, statement: Statement): Promise<Outcome> {
    const name = statement.prepare && this.#prepare ? this.#pool.names.nameOf(statement.sql) : undefined;
    try {
      return await connection.query(statement, name);
    } catch (error) {
      if (isStalePlan(error)) this.#pool.names.forget();
      throw await this.#errors.translate(error, statement.sql, connection);
    }
  }
}

function checkUrl(url: string): void {
  // A URL for a Unix socket may have a user and no host, which is not a valid URL by itself.
  const withHost = url.replace('@/', '@localhost/');
  if (!/^[a-z]+:\/\//i.test(url) || !URL.canParse(withHost)) throw badUrl('is malformed');
  // An unescaped "/", "?" or "#" ends the authority early, and the rest of the password would be shown as a name.
  const { pathname, search, hash } = new URL(withHost);
  if (`${pathname}${search.split('=')[0]}${hash}`.includes('@')) throw badUrl('is malformed');
}
