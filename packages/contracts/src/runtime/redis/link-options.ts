import type { Duration } from '../../duration.js';
import type { ErrorCode } from '../../keelson-error.js';
import type { LoggerContract } from '../../logger.js';
import type { RedisConnectionOptions } from './connection-options.js';
import type { RedisClientOptions } from './ioredis.js';

/** Which Redis, and how long to wait for it. */
export interface RedisLinkOptions extends RedisConnectionOptions {
  /** How long a command may take, connecting included. The default is 5 s. */
  readonly timeout?: Duration | undefined;
  readonly logger?: LoggerContract | undefined;
}

/** What a link needs of an ioredis client. */
export interface RedisClient {
  readonly status: string;
  on(event: string, listener: (error: Error) => void): unknown;
  disconnect(reconnect?: boolean): void;
}

interface RedisOwner {
  /** Completes "Redis for …". */
  readonly name: string;
  readonly configCode: ErrorCode;
  readonly failureCode: ErrorCode;
  /** Whether an address that has only ever led to a replica is still of use, for reading. */
  readonly acceptsReplica?: boolean | undefined;
}

/** The package that a link serves. It loads ioredis, which is its peer and not this package's. */
export interface RedisLoader<Client> extends RedisOwner {
  /** Gives the module `ioredis`. */
  load(): Promise<object>;
  /** Called once, before the client has connected. The client emits `ready` for each new connection. */
  readonly prepare?: ((client: Client) => void) | undefined;
}

/** A package that builds its own client. `tls`, `sentinels`, `cluster` and the heartbeat are then its own business. */
export interface RedisUser<Client> extends RedisOwner {
  create(url: string, options: RedisClientOptions): Promise<Client>;
}
