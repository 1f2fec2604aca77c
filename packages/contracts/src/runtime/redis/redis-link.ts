import { toMilliseconds } from '../../duration.js';
import { KeelsonError } from '../../keelson-error.js';
import { redactUrl } from '../redact-url.js';
import { stderrLogger } from '../stderr-logger.js';
import { withDeadline } from '../timers.js';
import { openCluster } from './cluster.js';
import type { Deployment, IoRedis, RedisClientOptions } from './ioredis.js';
import type { RedisClient, RedisLinkOptions, RedisLoader, RedisUser } from './link-options.js';
import { hintFor, isTurnedAway } from './replies.js';
import { openSentinel } from './sentinel.js';
import { openServer } from './server.js';
import { Supervisor } from './supervisor.js';
import { type Target, targetOf } from './target.js';

const OPENERS = { server: openServer, sentinel: openSentinel, cluster: openCluster };
/** A `timeout` that suits a command may be too short for any handshake. */
const LEAST_PATIENCE = 2_000;
const LOOKUPS_PER_CONNECTION = 3;

/** A command that waits for the connection, or for its reply. */
interface Attempt {
  isSent: boolean;
  /** Why a server turned it away. */
  refusal?: Error;
  send(): void;
  abort(reason: Error): void;
}

/** One connection to Redis. It opens on first use, reconnects by itself, and never runs a command twice or late. */
export class RedisLink<Client extends RedisClient> {
  readonly #user: RedisUser<Client> | RedisLoader<Client>;
  readonly #target: Target;
  readonly #timeout: number;
  readonly #patience: number;
  readonly #supervisor: Supervisor;
  readonly #attempts = new Set<Attempt>();
  readonly #running = new Set<Promise<unknown>>();
  #client: Promise<Client> | undefined;
  #isClosed = false;

  constructor(options: RedisLinkOptions, user: RedisUser<Client> | RedisLoader<Client>) {
    const { timeout = '5s', logger = stderrLogger } = options;
    this.#target = targetOf(options, user);
    this.#timeout = toMilliseconds(timeout);
    this.#patience = Math.max(this.#timeout, LEAST_PATIENCE);
    this.#user = user;
    const acceptsReplica = user.acceptsReplica === true && this.#target.kind === 'server';
    this.#supervisor = new Supervisor(
      { database: this.database, patience: this.#patience, acceptsReplica },
      {
        isBusy: () => this.#isBusy(),
        usable: () => {
          for (const attempt of this.#attempts) if (!attempt.isSent) attempt.send();
        },
        lost: () => {
          for (const attempt of this.#attempts) if (attempt.isSent) attempt.abort(new Error('the connection was lost'));
        },
        failed: (error, { isFirst, isFinal }) => {
          const fields = { url: redactUrl(this.#target.url), reason: error.message };
          if (isFirst) logger.error(fields, `Cannot reach Redis for ${user.name}, and will retry`);
          if (isFinal || this.#isClosed) this.#giveUp();
        },
      },
    );
  }

  /** The number of the database, which Pub/Sub takes no notice of. */
  get database(): number {
    return this.#target.main.database;
  }

  /** Loads the driver and starts connecting. */
  open(): Promise<Client> {
    if (this.#isClosed) return Promise.reject(this.#failure(new Error('the connection was closed')));
    this.#client ??= this.#connect();
    return this.#client;
  }

  /** `command` should send one command or script: it is called again where a demoted server turns that away. */
  async run<T>(command: (redis: Client) => Promise<T>): Promise<T> {
    const running = this.open().then((redis) => this.#execute(redis, command));
    this.#running.add(running);
    return running.finally(() => this.#running.delete(running));
  }

  /** Lets the commands that are under way finish, unless Redis is down. */
  async close(): Promise<void> {
    this.#isClosed = true;
    this.#giveUp();
    await Promise.allSettled(this.#running);
    const [client] = await Promise.allSettled([this.#client]);
    if (client.status === 'fulfilled' && client.value !== undefined) this.#supervisor.stop();
  }

  async #execute<T>(redis: Client, command: (redis: Client) => Promise<T>): Promise<T> {
    const supervisor = this.#supervisor;
    let attempt!: Attempt;
    let sentAt = 0;
    const reply = new Promise<T>((resolve, reject) => {
      const failed = (error: Error): void => {
        if (!isTurnedAway(error)) {
          reject(error);
          return;
        }
        // It keeps its place among the attempts, so that the next server gets them in their order.
        attempt.isSent = false;
        attempt.refusal = error;
        supervisor.retire(error);
        supervisor.replaceIfDrained();
      };
      const send = (): void => {
        attempt.isSent = true;
        sentAt = performance.now();
        command(redis).then(resolve, failed);
      };
      attempt = { isSent: false, send, abort: reject };
    });
    this.#attempts.add(attempt);
    try {
      if (supervisor.isUsable) attempt.send();
      const result = await withDeadline(reply, this.#timeout, () => {
        this.#attempts.delete(attempt);
        // A connection that is up but silent is of no more use. One that was asked only just now has not been silent.
        if (attempt.isSent && performance.now() - sentAt >= this.#timeout / 2) supervisor.replace();
        return attempt.refusal ?? supervisor.trouble ?? new Error(`no answer within ${this.#timeout} ms`);
      });
      supervisor.succeeded();
      return result;
    } catch (error) {
      throw this.#failure(error as Error);
    } finally {
      this.#attempts.delete(attempt);
      supervisor.replaceIfDrained();
    }
  }

  async #connect(): Promise<Client> {
    const user = this.#user;
    const clientOptions: RedisClientOptions = {
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      autoResubscribe: false,
      disconnectTimeout: 0,
      retryStrategy: () => this.#supervisor.backoff(),
    };
    if ('create' in user) {
      const client = await user.create(this.#target.url, clientOptions);
      this.#supervisor.watch({ client: client as unknown as Deployment['client'], isOnPrimary: async () => true });
      return client;
    }
    const ioredis = (await user.load()) as IoRedis;
    const lookupTimeout = Math.ceil(this.#patience / LOOKUPS_PER_CONNECTION);
    const deployment = OPENERS[this.#target.kind](this.#target, { ioredis, clientOptions, lookupTimeout });
    const client = deployment.client as unknown as Client;
    this.#supervisor.watch(deployment);
    user.prepare?.(client);
    return client;
  }

  #isBusy(): boolean {
    for (const attempt of this.#attempts) if (attempt.isSent) return true;
    return false;
  }

  #giveUp(): void {
    const { trouble } = this.#supervisor;
    if (trouble !== undefined) for (const attempt of this.#attempts) if (!attempt.isSent) attempt.abort(trouble);
  }

  #failure(cause: Error): KeelsonError {
    const message = `Redis at ${redactUrl(this.#target.url)} failed ${this.#user.name}: ${cause.message}`;
    return new KeelsonError(this.#user.failureCode, message, { cause, hint: hintFor(cause) });
  }
}
