import type { DatabaseContract } from '@keelson/contracts';
import {
  type BeginOptions,
  command,
  type Driver,
  type DriverSettings,
  type Lane,
  type LaneSettings,
  type Outcome,
  type Session,
  type Statement,
} from '../../driver/driver.js';
import type { NotificationListener } from '../../driver/notifications.js';
import { Pool } from '../../driver/pool.js';
import { badUrl } from '../../errors.js';
import { Connector } from './connector.js';
import { PostgresErrorTranslator } from './error-translator.js';
import { type LaneParts, PostgresLane } from './lane.js';
import { PreparedStatements } from './prepared-statements.js';
import { PostgresSubscriber } from './subscriber.js';

/** "keelson" in ASCII, then 1. Every version must take the same lock. */
const MIGRATION_LOCK = "x'6b65656c736f6e01'::bigint";
/** Read from the list of settings, because only PostgreSQL 17 and later have the second. */
const LIFT_TIME_LIMITS = `select set_config(name, '0', true) from pg_settings
  where name in ('idle_in_transaction_session_timeout', 'transaction_timeout')`;

export class PostgresDriver implements Driver {
  readonly #settings: DriverSettings;
  readonly #connector: Connector;
  readonly #parts: LaneParts;
  readonly #users: PostgresLane;
  readonly #bookkeepingPools = new Map<string, LaneParts['pool']>();
  readonly #subscriber: PostgresSubscriber;

  constructor(settings: DriverSettings) {
    checkUrl(settings.url);
    const { poolSize, timeout, logger } = settings;
    const connector = new Connector(settings);
    this.#settings = settings;
    this.#connector = connector;
    this.#parts = {
      connector,
      pool: new Pool(connector, { size: poolSize, timeout }),
      statements: new PreparedStatements(connector, settings),
      errors: new PostgresErrorTranslator(connector, logger),
      patience: { timeout, allowsSlow: true },
    };
    this.#users = new PostgresLane(this.#parts);
    this.#subscriber = new PostgresSubscriber(connector, logger);
  }

  run(statement: Statement): Promise<Outcome> {
    return this.#users.run(statement);
  }

  begin(options: BeginOptions): Promise<Session> {
    return this.#users.begin(options);
  }

  bookkeeping({ name, size, timeout }: LaneSettings): Lane {
    const pool =
      this.#bookkeepingPools.get(name) ?? new Pool(this.#connector, { name, size, timeout: this.#settings.timeout });
    this.#bookkeepingPools.set(name, pool);
    pool.growTo(size);
    return new PostgresLane({ ...this.#parts, pool, patience: { timeout, allowsSlow: false } });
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
    const session = this.#users.open(connection, ['begin isolation level read committed'], () => void connection.end());
    const unlock = (): Promise<void> => session.rollback();
    let isLocked = false;
    try {
      const sql = `${LIFT_TIME_LIMITS}; select pg_try_advisory_xact_lock(${MIGRATION_LOCK})`;
      isLocked = (await session.run(command(sql))).rows.flat()[0] === true;
    } finally {
      if (!isLocked) await unlock();
    }
    return isLocked ? unlock : undefined;
  }

  async close(): Promise<void> {
    this.#subscriber.stop();
    await this.#connector.close();
    for (const pool of [this.#parts.pool, ...this.#bookkeepingPools.values()]) pool.stopSweeping();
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
