import type { LoggerContract } from '@keelson/contracts';
import { startTimer } from '@keelson/contracts/runtime';
import { doubleQuote } from '../../driver/dialect.js';
import { command } from '../../driver/driver.js';
import { ChannelListeners, type NotificationListener } from '../../driver/notifications.js';
import type { PostgresConnection } from './connection.js';
import type { Connector } from './connector.js';
import { connectionLost } from './error-translator.js';
import { canListen } from './listen-check.js';

const FIRST_RETRY = 100;
const SLOWEST_RETRY = 5_000;
const IS_READ_ONLY = command("select where current_setting('transaction_read_only')::boolean");

/** Keeps one connection listening to the channels that have listeners, across restarts and failovers. */
export class PostgresSubscriber {
  readonly #connector: Connector;
  readonly #logger: LoggerContract;
  readonly #listeners = new ChannelListeners();
  #connection: PostgresConnection | undefined;
  #subscribed = new Set<string>();
  #syncing: Promise<void> = Promise.resolve();
  #cancelRetry: (() => void) | undefined;
  #cancelHeartbeat: (() => void) | undefined;
  #stopped = false;
  /** A pooler stands in the way. */
  #isDeaf = false;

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
      if (this.#connection !== undefined) await Promise.allSettled([this.#sync()]);
    };
  }

  stop(): void {
    this.#stopped = true;
    this.#cancelHeartbeat?.();
    this.#cancelRetry?.();
  }

  #sync(): Promise<void> {
    return this.#inTurn(() => this.#reconcile());
  }

  /** A connection on which a step fails is dropped: it may lead to a standby, which refuses LISTEN. */
  #inTurn(step: () => Promise<void>): Promise<void> {
    const run = (): Promise<void> =>
      step().catch(async (error: unknown) => {
        await this.#connection?.end();
        throw error;
      });
    this.#syncing = this.#syncing.then(run, run);
    return this.#syncing;
  }

  async #reconcile(): Promise<void> {
    const wanted = new Set(this.#listeners.channels);
    if (wanted.size === 0 || this.#isDeaf) return this.#connection?.end();
    const isUsable = this.#connection !== undefined && this.#connection.lostBy === undefined;
    const connection = isUsable ? (this.#connection as PostgresConnection) : await this.#connect();
    if (!isUsable && !(await canListen(connection, this.#connector))) return this.#goDeaf();
    const changes = [
      ...[...wanted].filter((name) => !this.#subscribed.has(name)).map((name) => `listen ${doubleQuote(name)}`),
      ...[...this.#subscribed].filter((name) => !wanted.has(name)).map((name) => `unlisten ${doubleQuote(name)}`),
    ];
    if (changes.length > 0) await connection.query(command(changes.join('; ')), this.#connector.patience);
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
    this.#beatLater(connection);
    return connection;
  }

  async #goDeaf(): Promise<void> {
    this.#isDeaf = true;
    const hint = 'workers find new jobs by polling. To wake them at once, connect them directly or in session mode.';
    this.#logger.warn({ hint }, 'LISTEN cannot work through this pooler, so no database notification will arrive');
    await this.#connection?.end();
  }

  /** A connection that only listens would never find out that it has been cut off. */
  #beatLater(connection: PostgresConnection): void {
    this.#cancelHeartbeat?.();
    if (this.#stopped) return;
    const beat = (): void => {
      this.#inTurn(() => this.#beat(connection)).catch((err: unknown) => {
        if (!this.#stopped) this.#logger.warn({ err }, 'The connection that listens for notifications is replaced');
      });
    };
    this.#cancelHeartbeat = startTimer(this.#connector.patience.timeout / 2, beat, { unref: true });
  }

  async #beat(connection: PostgresConnection): Promise<void> {
    if (connection.lostBy !== undefined) return;
    const isReadOnly = (await connection.query(IS_READ_ONLY, this.#connector.patience)).rowCount > 0;
    // Where a new connection is read-only as well, replacing this one would only miss notifications.
    const fresh = isReadOnly ? await this.#connector.ask(IS_READ_ONLY).catch(() => undefined) : undefined;
    if (fresh?.rowCount === 0) await connection.end();
    else this.#beatLater(connection);
  }

  #retryAfter(delay: number): void {
    this.#cancelRetry?.();
    if (this.#stopped || this.#isDeaf || this.#listeners.channels.length === 0) return;
    this.#cancelRetry = startTimer(delay, () => {
      this.#sync().catch((err: unknown) => {
        if (!this.#stopped) this.#logger.warn({ err }, 'Cannot listen for database notifications; will try again');
        this.#retryAfter(Math.min(delay * 2, SLOWEST_RETRY));
      });
    });
  }
}
