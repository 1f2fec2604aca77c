import { type BroadcasterContract, type BroadcastOptions, KeelsonError, type LoggerContract } from '@keelson/contracts';
import { type Broadcaster, channelOn, type PresenceChannel, type PrivateChannel } from './broadcaster.js';
import {
  ChannelAuthorizer,
  type ChannelAuthorizerOptions,
  type ChannelGrant,
  type ChannelRule,
} from './channel-authorizer.js';
import { LocalBroadcaster } from './drivers/local-broadcaster.js';
import { LogBroadcaster, type LogBroadcasterOptions } from './drivers/log-broadcaster.js';
import { PusherBroadcaster, type PusherBroadcasterOptions } from './drivers/pusher-broadcaster.js';
import { RedisBroadcaster, type RedisBroadcasterOptions } from './drivers/redis-broadcaster.js';
import { BroadcastServer } from './server/broadcast-server.js';
import { type BroadcastServerOptions, DEFAULT_MAX_FRAME_SIZE } from './server/server-settings.js';
import { type BroadcastKeys, requireSettings } from './signer.js';

/** Each driver's settings. Add your own driver with `declare module '@keelson/events/broadcasting'`. */
export interface BroadcastDrivers {
  local: Omit<BroadcastServerOptions, 'redis'>;
  redis: Omit<BroadcastServerOptions, 'redis'> & RedisBroadcasterOptions;
  pusher: PusherBroadcasterOptions;
  log: LogBroadcasterOptions & Partial<BroadcastKeys>;
}

type DriverName = keyof BroadcastDrivers;

/** A driver's name, with its settings. */
export type BroadcastConnectionConfig = {
  [Name in DriverName]: { readonly driver: Name } & BroadcastDrivers[Name];
}[DriverName];

/** The connections of a `BroadcastManager`. */
export interface BroadcastManagerOptions extends ChannelAuthorizerOptions {
  /** The connection that events, channels and authorization use. */
  readonly default: string;
  readonly connections: Readonly<Record<string, BroadcastConnectionConfig>>;
  readonly logger?: LoggerContract | undefined;
}

type DriverFactory<Name extends DriverName> = (config: BroadcastDrivers[Name], connection: string) => Broadcaster;

/** Picks a broadcaster from configuration, and holds the rules for channels. It builds a connection on first use. */
export class BroadcastManager implements BroadcasterContract {
  readonly #options: BroadcastManagerOptions;
  readonly #authorizer: ChannelAuthorizer;
  readonly #drivers = new Map<string, (config: never, connection: string) => Broadcaster>();
  readonly #connections = new Map<string, Broadcaster>();
  readonly #servers = new Map<string, BroadcastServer>();
  #substitute: BroadcasterContract | undefined;

  constructor(options: BroadcastManagerOptions) {
    this.#options = options;
    this.#authorizer = new ChannelAuthorizer(options);
    this.extend('local', (config, name) => new LocalBroadcaster({ ...config, server: this.#serverFor(name, config) }));
    this.extend('redis', (config) => new RedisBroadcaster(config));
    this.extend('pusher', (config) => new PusherBroadcaster(config));
    this.extend('log', (config) => new LogBroadcaster(config));
  }

  /** The queue that the default connection's broadcasts take, where it has one of its own. */
  get queue(): string | false | undefined {
    return this.#current.queue;
  }

  /** The server that clients connect to, when the default driver is `local` or `redis`. Call `attach` or `listen`. */
  get server(): BroadcastServer | undefined {
    const name = this.#options.default;
    const config = this.#configOf(name);
    if (config.driver !== 'redis') return config.driver === 'local' ? this.#serverFor(name, config) : undefined;
    requireSettings('The redis broadcaster', config, 'url');
    return this.#serverFor(name, { ...config, redis: config });
  }

  connection(name: string = this.#options.default): Broadcaster {
    const existing = this.#connections.get(name);
    if (existing !== undefined) return existing;
    const config = this.#configOf(name);
    const create = this.#drivers.get(config.driver);
    if (create === undefined) throw unknown('driver', config.driver, [...this.#drivers.keys()]);
    const broadcaster = create(config as never, name);
    this.#connections.set(name, broadcaster);
    return broadcaster;
  }

  /** Adds a driver. */
  extend<Name extends DriverName>(driver: Name, create: DriverFactory<Name>): this {
    this.#drivers.set(driver, create);
    return this;
  }

  /** Sends at once, also inside a transaction. To wait for the commit, dispatch an event with `broadcastOn`. */
  async broadcast(
    channels: readonly string[],
    event: string,
    data: unknown,
    options?: BroadcastOptions,
  ): Promise<void> {
    if (this.#substitute !== undefined) this.check(channels, event, data);
    await this.#current.broadcast(channels, event, data, options);
  }

  /** Throws what the default connection would refuse, also while it is swapped out. */
  check(channels: readonly string[], event: string, data: unknown): void {
    this.connection().check(channels, event, data);
  }

  /** Takes the name without its prefix. */
  privateChannel(name: string): PrivateChannel {
    return channelOn(this, `private-${name}`);
  }

  /** Takes the name without its prefix. */
  presenceChannel(name: string): PresenceChannel {
    return { ...this.connection().presenceChannel(name), ...channelOn(this, `presence-${name}`) };
  }

  /** Says who may subscribe to the private and presence channels that match a pattern such as `orders.{id}`. */
  channel<const Pattern extends string, User = unknown>(pattern: Pattern, rule: ChannelRule<User, Pattern>): this {
    this.#authorizer.add(pattern, rule as ChannelRule<never>);
    return this;
  }

  /** Answers a client's `socket_id` and `channel_name`, or throws an error with the status 400 or 403. */
  async authorize(user: unknown, socketId: unknown, channelName: unknown): Promise<ChannelGrant> {
    const config = this.#configOf(this.#options.default);
    const grant = await this.#authorizer.authorize(config as BroadcastKeys, user, socketId, channelName);
    if (config.driver === 'local' || config.driver === 'redis') {
      assertFitsInFrame(grant, channelName as string, config.maxFrameSize ?? DEFAULT_MAX_FRAME_SIZE);
    }
    return grant;
  }

  /** Sends the default connection's broadcasts elsewhere, for tests. Returns the function that undoes it. */
  swap(substitute: BroadcasterContract): () => void {
    const previous = this.#substitute;
    this.#substitute = substitute;
    return () => {
      this.#substitute = previous;
    };
  }

  /** Closes every connection and server that was used. */
  async close(): Promise<void> {
    await Promise.all([...this.#connections.values(), ...this.#servers.values()].map((part) => part.close()));
  }

  get #current(): BroadcasterContract {
    return this.#substitute ?? this.connection();
  }

  #configOf(name: string): BroadcastConnectionConfig {
    const { connections, logger } = this.#options;
    if (!Object.hasOwn(connections, name)) throw unknown('connection', name, Object.keys(connections));
    return { logger, ...connections[name] } as BroadcastConnectionConfig;
  }

  #serverFor(name: string, options: BroadcastServerOptions): BroadcastServer {
    const server = this.#servers.get(name) ?? new BroadcastServer(options);
    this.#servers.set(name, server);
    return server;
  }
}

/** The client sends its grant back in one frame, and the server would close the socket on one that is too large. */
function assertFitsInFrame(grant: ChannelGrant, channel: string, maxFrameSize: number): void {
  const size = Buffer.byteLength(JSON.stringify({ event: 'pusher:subscribe', data: { ...grant, channel } }));
  if (size <= maxFrameSize) return;
  throw new KeelsonError(
    'E_BROADCAST_TOO_LARGE',
    `Subscribing to "${channel}" takes a frame of ${size} bytes, and maxFrameSize is ${maxFrameSize}.`,
    { hint: "return less about the member from the channel's rule, or raise maxFrameSize." },
  );
}

function unknown(what: string, name: string, known: string[]): KeelsonError {
  return new KeelsonError('E_BROADCAST_CONFIG', `There is no broadcast ${what} named "${name}".`, {
    hint: `use one of: ${known.join(', ')}.`,
  });
}
