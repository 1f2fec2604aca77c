import type { DriverSettings } from '../driver.js';
import { timedOut } from '../errors.js';
import { Semaphore } from '../semaphore.js';
import type { Connector, PostgresConnection } from './connection.js';
import { PreparedNames } from './prepared-names.js';

const IDLE_LIFETIME = 30_000;

/**
 * Lends connections. Unlike pg's own pool it lends an idle one synchronously, with no timer, and tells a full pool
 * from a server that is down.
 */
export class PostgresPool {
  readonly names = new PreparedNames();

  readonly #connector: Connector;
  readonly #timeout: number;
  readonly #size: number;
  readonly #permits: Semaphore;
  #idle: PostgresConnection[] = [];
  #sweeper: NodeJS.Timeout | undefined;
  /** Counts sweeps, as a clock that costs nothing to read. */
  #sweeps = 0;

  constructor(connector: Connector, { poolSize, timeout }: DriverSettings) {
    this.#connector = connector;
    this.#timeout = timeout;
    this.#size = poolSize;
    this.#permits = new Semaphore(poolSize);
  }

  /** An idle connection, if there is one and nobody is waiting. */
  tryAcquire(): PostgresConnection | undefined {
    if (!this.#permits.tryAcquire()) return undefined;
    const connection = this.#takeIdle();
    if (connection === undefined) this.#permits.release();
    return connection;
  }

  async acquire(): Promise<PostgresConnection> {
    await this.#permits.acquire(this.#timeout, () => {
      const hint = 'shorten the transactions that hold them, or raise "poolSize".';
      return timedOut(`one of the pool's ${this.#size} connections`, this.#timeout, hint);
    });
    try {
      return this.#takeIdle() ?? (await this.#connect());
    } catch (error) {
      this.#permits.release();
      throw error;
    }
  }

  release(connection: PostgresConnection): void {
    if (connection.lostBy === undefined) {
      connection.idleSince = this.#sweeps;
      connection.keepAlive(false);
      this.#idle.push(connection);
    } else {
      void connection.end();
    }
    this.#permits.release();
  }

  stopSweeping(): void {
    clearInterval(this.#sweeper);
  }

  #takeIdle(): PostgresConnection | undefined {
    for (let connection = this.#idle.pop(); connection !== undefined; connection = this.#idle.pop()) {
      if (connection.lostBy === undefined && connection.generation === this.names.generation) {
        connection.keepAlive(true);
        return connection;
      }
      void connection.end();
    }
    return undefined;
  }

  async #connect(): Promise<PostgresConnection> {
    const connection = await this.#connector.connect();
    connection.generation = this.names.generation;
    this.#sweeper ??= setInterval(() => this.#sweep(), IDLE_LIFETIME).unref();
    return connection;
  }

  #sweep(): void {
    const isStale = (connection: PostgresConnection): boolean => connection.idleSince < this.#sweeps;
    for (const connection of this.#idle.filter(isStale)) void connection.end();
    this.#idle = this.#idle.filter((connection) => !isStale(connection));
    this.#sweeps++;
  }
}
