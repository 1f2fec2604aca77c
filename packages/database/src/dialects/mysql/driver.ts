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
import { ChannelListeners, type NotificationListener } from '../../driver/notifications.js';
import { Pool } from '../../driver/pool.js';
import { connectionLost } from '../../errors.js';
import { MysqlConnector } from './connector.js';
import { type LaneParts, LONGEST_IDLE_TIME, MysqlLane } from './lane.js';
import { parseUrl } from './url.js';

/** A lock's name is the whole server's, and has at most 64 characters. Every version must take the same lock. */
const MIGRATION_LOCK = "concat('keelson:migrate:', left(sha2(coalesce(database(), ''), 256), 48))";

/** The server passes no notifications on, so they reach only this process. A channel here starts with its database. */
const listeners = /* @__PURE__ */ new ChannelListeners();

export class MysqlDriver implements Driver {
  readonly #settings: DriverSettings;
  readonly #database: string;
  readonly #parts: LaneParts;
  readonly #users: MysqlLane;
  readonly #bookkeepingPools = new Map<string, LaneParts['pool']>();
  readonly #listening = new Set<() => Promise<void>>();

  constructor(settings: DriverSettings) {
    const { url, poolSize, timeout, prepare = true } = settings;
    const address = parseUrl(url);
    const connector = new MysqlConnector(settings, address);
    this.#settings = settings;
    this.#database = address.id;
    this.#parts = {
      connector,
      pool: new Pool(connector, { size: poolSize, timeout }),
      patience: { timeout, allowsSlow: true },
      prepares: prepare,
    };
    this.#users = new MysqlLane(this.#parts);
  }

  run(statement: Statement): Promise<Outcome> {
    return this.#users.run(statement);
  }

  begin(options: BeginOptions): Promise<Session> {
    return this.#users.begin(options);
  }

  bookkeeping({ name, size, timeout }: LaneSettings): Lane {
    const pool =
      this.#bookkeepingPools.get(name) ??
      new Pool(this.#parts.connector, { name, size, timeout: this.#settings.timeout });
    this.#bookkeepingPools.set(name, pool);
    pool.growTo(size);
    return new MysqlLane({ ...this.#parts, pool, patience: { timeout, allowsSlow: false } });
  }

  async notify(channel: string, payload: string, via: Pick<DatabaseContract, 'afterCommit'>): Promise<void> {
    this.#parts.connector.assertOpen();
    via.afterCommit(() => listeners.deliver(this.#database + channel, payload));
  }

  async listen(channel: string, listener: NotificationListener): Promise<() => Promise<void>> {
    this.#parts.connector.assertOpen();
    const stop = async (): Promise<void> => {
      listeners.delete(this.#database + channel, listener);
      this.#listening.delete(stop);
    };
    listeners.add(this.#database + channel, listener);
    this.#listening.add(stop);
    return stop;
  }

  /** The lock belongs to a connection that is not the pool's, and goes with it. */
  async tryMigrationLock(): Promise<(() => Promise<void>) | undefined> {
    const { connector, patience } = this.#parts;
    const connection = await connector.connect();
    const ask = async (sql: string): Promise<unknown> =>
      (await connection.query(command(sql), patience)).rows.flat()[0];
    let isLocked = false;
    try {
      isLocked = (await ask(`set wait_timeout = ${LONGEST_IDLE_TIME}; select get_lock(${MIGRATION_LOCK}, 0)`)) === 1;
    } catch (error) {
      throw connectionLost(error);
    } finally {
      if (!isLocked) await connection.end();
    }
    if (!isLocked) return undefined;
    return async () => {
      // The server frees a closed connection's lock only a moment later.
      await Promise.allSettled([ask(`do release_lock(${MIGRATION_LOCK})`)]);
      await connection.end();
    };
  }

  async close(): Promise<void> {
    for (const stop of this.#listening) void stop();
    await this.#parts.connector.close();
    for (const pool of [this.#parts.pool, ...this.#bookkeepingPools.values()]) pool.stopSweeping();
  }
}
