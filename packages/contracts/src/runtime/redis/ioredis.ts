// The parts of ioredis that this folder uses. It is a peer of the packages that need Redis, and not of this one.

export interface Client {
  readonly status: string;
  on(event: string, listener: (...args: never[]) => void): this;
  emit(event: string, ...args: unknown[]): boolean;
  connect(): Promise<void>;
  disconnect(reconnect?: boolean): void;
  call(command: string, ...args: (string | number)[]): Promise<unknown>;
  subscribe(...channels: string[]): Promise<unknown>;
}

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Server extends Client {
  readonly options: Address & { tls?: object };
  duplicate(options: object): Server;
}

export interface Command {
  readonly promise: Promise<unknown>;
  reject(error: Error): void;
  getSlot(): number;
}

export interface Cluster extends Client {
  /** For each slot, the `host:port` of its primary and then of the replicas. */
  readonly slots: readonly (readonly string[] | undefined)[];
  nodes(role: 'all' | 'master'): Server[];
  sendCommand(command: Command, ...rest: unknown[]): unknown;
}

export interface SentinelConnector {
  connectToSentinel(address: Address, options?: object): Server;
}

export interface IoRedis {
  Redis: new (urlOrOptions: string | object, options?: object) => Server;
  Cluster: new (seeds: Address[], options: object) => Cluster;
  Command: new (name: string, args: string[]) => Command;
  SentinelConnector: new (options: object) => SentinelConnector;
}

/** The ioredis options that leave queueing and retrying to the link. */
export interface RedisClientOptions {
  readonly enableOfflineQueue: false;
  readonly autoResendUnfulfilledCommands: false;
  readonly autoResubscribe: false;
  readonly disconnectTimeout: number;
  retryStrategy(attempt: number): number;
}

/** A client for one kind of deployment. */
export interface Deployment {
  readonly client: Client;
  /** Asks whether the client is still connected to what takes writes. It is never answered on a silent connection. */
  isOnPrimary(): Promise<boolean>;
}

/** What each kind of deployment is opened with. */
export interface OpenOptions {
  readonly ioredis: IoRedis;
  readonly clientOptions: RedisClientOptions;
  /** How long one sentinel or node may take to say where the primaries are, before the next is asked. */
  readonly lookupTimeout: number;
}
