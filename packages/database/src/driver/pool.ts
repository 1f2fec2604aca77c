import { timedOut } from '../errors.js';
import { Semaphore } from './semaphore.js';

const IDLE_LIFETIME = 30_000;

export interface Pooled {
  /** Why the connection is no longer usable. */
  readonly lostBy: unknown;
  /** It is lent only while this is its source's generation. */
  readonly generation: number;
  idleSince: number;
  /** Whether the process stays alive for this connection. */
  keepAlive(keep: boolean): void;
  end(): Promise<void>;
}

export interface ConnectionSource<Connection> {
  readonly generation: number;
  connect(timeout: number): Promise<Connection>;
}

export interface PoolSettings {
  /** What a bookkeeping pool is for. The users' pool has no name. */
  readonly name?: string;
  readonly size: number;
  /** The longest wait for a connection that others hold. */
  readonly timeout: number;
}

/**
 * Lends connections. Unlike the drivers' own pools it lends an idle one synchronously, with no timer, and tells a full pool
 * from a server that is down.
 */
export class Pool<Connection extends Pooled> {
  readonly #connector: ConnectionSource<Connection>;
  readonly #timeout: number;
  readonly #name: string | undefined;
  #size: number;
  readonly #permits: Semaphore;
  #idle: Connection[] = [];
  #sweeper: NodeJS.Timeout | undefined;
  /** Counts sweeps, as a clock that costs nothing to read. */
  #sweeps = 0;

  constructor(connector: ConnectionSource<Connection>, { name, size, timeout }: PoolSettings) {
    this.#connector = connector;
    this.#timeout = timeout;
    this.#name = name;
    this.#size = size;
    this.#permits = new Semaphore(size);
  }

  growTo(size: number): void {
    for (; this.#size < size; this.#size++) this.#permits.release();
  }

  /** An idle connection, if there is one and nobody is waiting. */
  tryAcquire(): Connection | undefined {
    if (!this.#permits.tryAcquire()) return undefined;
    const connection = this.#takeIdle();
    if (connection === undefined) this.#permits.release();
    return connection;
  }

  async acquire(connectTimeout: number): Promise<Connection> {
    await this.#permits.acquire(this.#timeout, () => this.#exhausted());
    try {
      return this.#takeIdle() ?? (await this.#connect(connectTimeout));
    } catch (error) {
      this.#permits.release();
      throw error;
    }
  }

  release(connection: Connection): void {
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

  #exhausted(): Error {
    if (this.#name !== undefined) {
      const hint = 'the database is overloaded, or a long transaction holds rows that they need.';
      return timedOut(`one of the ${this.#size} connections for "${this.#name}"`, this.#timeout, hint);
    }
    const hint = 'shorten the transactions that hold them, or raise "poolSize".';
    return timedOut(`one of the pool's ${this.#size} connections`, this.#timeout, hint);
  }

  #takeIdle(): Connection | undefined {
    for (let connection = this.#idle.pop(); connection !== undefined; connection = this.#idle.pop()) {
      if (connection.lostBy === undefined && connection.generation === this.#connector.generation) {
        connection.keepAlive(true);
        return connection;
      }
      void connection.end();
    }
    return undefined;
  }

  async #connect(timeout: number): Promise<Connection> {
    const connection = await this.#connector.connect(timeout);
    this.#sweeper ??= setInterval(() => this.#sweep(), IDLE_LIFETIME).unref();
    return connection;
  }

  #sweep(): void {
    const isStale = (connection: Connection): boolean => connection.idleSince < this.#sweeps;
    for (const connection of this.#idle.filter(isStale)) void connection.end();
    this.#idle = this.#idle.filter((connection) => !isStale(connection));
    this.#sweeps++;
  }
}
