import { type Duration, toMilliseconds } from '../duration.js';
import { type ErrorCode, KeelsonError } from '../keelson-error.js';
import type { LoggerContract } from '../logger.js';
import { redactUrl } from './redact-url.js';
import { stderrLogger } from './stderr-logger.js';
import { withDeadline } from './timers.js';

/** Which Redis server, and how long to wait for it. */
export interface RedisLinkOptions {
  readonly url: string;
  /** How long a command may take, connecting included. The default is 5 s. */
  readonly timeout?: Duration | undefined;
  readonly logger?: LoggerContract | undefined;
}

/** What a link needs of an ioredis client. */
interface RedisClient {
  readonly status: string;
  on(event: string, listener: (error: Error) => void): unknown;
  disconnect(reconnect?: boolean): void;
}

/** The ioredis options that leave queueing and retrying to the link. */
export interface RedisClientOptions {
  readonly enableOfflineQueue: false;
  readonly autoResendUnfulfilledCommands: false;
  readonly autoResubscribe: false;
  readonly disconnectTimeout: number;
  retryStrategy(attempt: number): number;
}

/** The package that a link serves. It loads ioredis, which is its peer and not this package's. */
interface RedisUser<Client> {
  /** Completes "Redis for …". */
  readonly name: string;
  readonly configCode: ErrorCode;
  readonly failureCode: ErrorCode;
  create(url: string, options: RedisClientOptions): Promise<Client>;
}

/** A command that waits for the connection, or for its reply. */
interface Attempt {
  isSent: boolean;
  send(): void;
  abort(reason: Error): void;
}

/** One connection to Redis. It opens on first use, reconnects by itself, and never sends a command twice or late. */
export class RedisLink<Client extends RedisClient> {
  readonly #user: RedisUser<Client>;
  readonly #url: string;
  readonly #timeout: number;
  readonly #logger: LoggerContract;
  readonly #attempts = new Set<Attempt>();
  readonly #running = new Set<Promise<unknown>>();
  #client: Promise<Client> | undefined;
  #lastError: Error | undefined;
  #isClosed = false;

  constructor({ url, timeout = '5s', logger = stderrLogger }: RedisLinkOptions, user: RedisUser<Client>) {
    // Given anything else, ioredis would connect to a default address.
    if (!/^(rediss?:\/\/[^/?]|\/)/.test(url)) {
      throw new KeelsonError(user.configCode, `The Redis URL for ${user.name} is malformed.`, {
        hint: 'write it like redis://127.0.0.1:6379.',
      });
    }
    this.#url = url;
    this.#timeout = toMilliseconds(timeout);
    this.#logger = logger;
    this.#user = user;
  }

  /** Loads the driver and starts connecting. */
  open(): Promise<Client> {
    if (this.#isClosed) return Promise.reject(this.#failure(new Error('the connection was closed')));
    this.#client ??= this.#connect();
    return this.#client;
  }

  async run<T>(command: (redis: Client) => Promise<T>): Promise<T> {
    const running = this.open().then((redis) => this.#execute(redis, command));
    this.#running.add(running);
    return running.finally(() => this.#running.delete(running));
  }

  /** Lets the commands that are under way finish, unless Redis is down. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#giveUpIfClosed();
    await Promise.allSettled(this.#running);
    const [client] = await Promise.allSettled([this.#client]);
    if (client.status === 'fulfilled') client.value?.disconnect();
  }

  async #execute<T>(redis: Client, command: (redis: Client) => Promise<T>): Promise<T> {
    let attempt!: Attempt;
    const reply = new Promise<T>((resolve, reject) => {
      const send = (): void => {
        attempt.isSent = true;
        command(redis).then(resolve, reject);
      };
      attempt = { isSent: false, send, abort: reject };
    });
    this.#attempts.add(attempt);
    if (redis.status === 'ready') attempt.send();
    try {
      return await withDeadline(reply, this.#timeout, () => {
        // A connection that is up but silent is of no more use.
        if (attempt.isSent) redis.disconnect(true);
        return this.#lastError ?? new Error(`no answer within ${this.#timeout} ms`);
      });
    } catch (error) {
      throw this.#failure(error as Error);
    } finally {
      this.#attempts.delete(attempt);
    }
  }

  async #connect(): Promise<Client> {
    const redis = await this.#user.create(this.#url, {
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      autoResubscribe: false,
      disconnectTimeout: 0,
      retryStrategy: (attempt) => Math.min(attempt * 100, 2_000),
    });
    redis.on('ready', () => {
      this.#lastError = undefined;
      for (const attempt of this.#attempts) if (!attempt.isSent) attempt.send();
    });
    redis.on('error', (error: Error) => {
      // Only the message, and once an outage: the error of a failed login holds the password.
      const fields = { url: redactUrl(this.#url), reason: error.message };
      if (this.#lastError === undefined)
        this.#logger.error(fields, `Cannot reach Redis for ${this.#user.name}, and will retry`);
      this.#lastError = new Error(error.message);
      this.#giveUpIfClosed();
    });
    redis.on('close', () => {
      for (const attempt of this.#attempts) if (attempt.isSent) attempt.abort(new Error('the connection was lost'));
    });
    return redis;
  }

  #giveUpIfClosed(): void {
    if (!this.#isClosed || this.#lastError === undefined) return;
    for (const attempt of this.#attempts) attempt.abort(this.#lastError);
  }

  #failure(cause: Error): KeelsonError {
    const message = `Redis at ${redactUrl(this.#url)} failed ${this.#user.name}: ${cause.message}`;
    return new KeelsonError(this.#user.failureCode, message, { cause });
  }
}
