import type { LoggerContract } from '@keelson/contracts';
import { startTimer } from '@keelson/contracts/runtime';
import { doubleQuote } from '../dialect.js';
import { command } from '../driver.js';
import { ChannelListeners, type NotificationListener } from '../notifications.js';
import type { Connector, PostgresConnection } from './connection.js';
import { connectionLost } from './error-translator.js';

const FIRST_RETRY = 100;
const SLOWEST_RETRY = 5_000;

/** Keeps one connection listening to the channels that have listeners, across restarts of the server. */
export class PostgresSubscriber {
  readonly #connector: Connector;
  readonly #logger: LoggerContract;
  readonly #listeners = new ChannelListeners();
  #connection: PostgresConnection | undefined;
  #subscribed = new Set<string>();
  #syncing: Promise<void> = Promise.resolve();
  #cancelRetry: (() => void) | undefined;
  #stopped = false;

  constructor(connector: Connector, logger: LoggerContract) {
    this.#connector = connector;
    this.#logger = logger;
  }

  async listen(channel: string, listener: NotificationListener): Promise<() => Promise<void>> {
    this.#listeners.add(channel, listener);
    try {
      await this.#sync();
    } catch (error) {
      this.#listeners.delete(channel, listener);
      throw connectionLost(error);
    }
    return async () => {
      this.#listeners.delete(channel, listener);
      if (this.#listeners.channels.length === 0) this.#cancelRetry?.();
      // A connection that cannot unlisten is dropped, and the one that replaces it starts afresh.
      if (this.#connection !== undefined) await this.#sync().catch(() => this.#connection?.end());
    };
  }

  stop(): void {
    this.#stopped = true;
    this.#cancelRetry?.();
  }

  #sync(): Promise<void> {
    const reconcile = (): Promise<void> => this.#reconcile();
    this.#syncing = this.#syncing.then(reconcile, reconcile);
    return this.#syncing;
  }

  async #reconcile(): Promise<void> {
    const wanted = new Set(this.#listeners.channels);
    if (wanted.size === 0) return this.#connection?.end();
    const isUsable = this.#connection !== undefined && this.#connection.lostBy === undefined;
    const connection = isUsable ? (this.#connection as PostgresConnection) : await this.#connect();
    const changes = [
      ...[...wanted].filter((name) => !this.#subscribed.has(name)).map((name) => `listen ${doubleQuote(name)}`),
      ...[...this.#subscribed].filter((name) => !wanted.has(name)).map((name) => `unlisten ${doubleQuote(name)}`),
    ];
    if (changes.length > 0) await connection.query(command(changes.join('; ')));
    this.#subscribed = wanted;
  }

  async #connect(): Promise<PostgresConnection> {
    const connection = await this.#connector.connect();
    this.#connection = connection;
    this.#subscribed = new Set();
    connection.client.on('notification', ({ channel, payload }) => this.#listeners.deliver(channel, payload ?? ''));
    connection.client.once('end', () => {
      if (this.#connection === connection) this.#connection = undefined;
      this.#retryAfter(FIRST_RETRY);
    });
    return connection;
  }

  #retryAfter(delay: number): void {
    this.#cancelRetry?.();
    if (this.#stopped || this.#listeners.channels.length === 0) return;
    this.#cancelRetry = startTimer(delay, () => {
      this.#sync().catch((err: unknown) => {
        if (!this.#stopped) this.#logger.warn({ err }, 'Cannot listen for database notifications; will try again');
        this.#retryAfter(Math.min(delay * 2, SLOWEST_RETRY));
      });
    });
  }
}
