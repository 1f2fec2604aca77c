import { type BroadcasterContract, type BroadcastOptions, KeelsonError } from '@keelson/contracts';
import { encodeBroadcastData } from '../broadcast-data.js';
import {
  type BroadcastMessage,
  checkMessage,
  DEFAULT_MAX_DATA_SIZE,
  type PresenceMember,
} from './broadcast-message.js';
import { isSocketId } from './channel-name.js';

/** What every driver takes. */
export interface BroadcasterOptions {
  /** The most data in one broadcast, in bytes of JSON. The default is 100 KiB, and 10 KiB for Pusher. */
  readonly maxDataSize?: number | undefined;
}

/** One private channel, as the server sends to it. */
export interface PrivateChannel {
  /** With its prefix, as `broadcastOn` returns it. */
  readonly name: string;
  broadcast(event: string, data: unknown, options?: BroadcastOptions): Promise<void>;
  /** Sends what Echo's `listenForWhisper` hears. */
  whisper(event: string, data: unknown, options?: BroadcastOptions): Promise<void>;
}

/** A private channel that knows who is on it. */
export interface PresenceChannel extends PrivateChannel {
  members(): Promise<PresenceMember[]>;
}

/** The base of every driver. It checks and encodes; a driver only has to `send`. */
export abstract class Broadcaster implements BroadcasterContract {
  /** The queue for events' broadcasts, where the default one will not do. */
  readonly queue: string | false | undefined = undefined;
  readonly #maxDataSize: number;

  constructor({ maxDataSize = DEFAULT_MAX_DATA_SIZE }: BroadcasterOptions = {}) {
    this.#maxDataSize = maxDataSize;
  }

  /** Sends at once, also inside a transaction. To wait for the commit, dispatch an event with `broadcastOn`. */
  async broadcast(
    channels: readonly string[],
    event: string,
    data: unknown,
    options: BroadcastOptions = {},
  ): Promise<void> {
    const message = this.#prepare(channels, event, data);
    // The id comes from a request's header. One that no socket could have leaves nobody out.
    const except = isSocketId(options.except) ? options.except : undefined;
    if (message.channels.length > 0) await this.send({ ...message, except });
  }

  /** Throws what `broadcast` would refuse. */
  check(channels: readonly string[], event: string, data: unknown): void {
    this.#prepare(channels, event, data);
  }

  /** Takes the name without its prefix. */
  privateChannel(name: string): PrivateChannel {
    return channelOn(this, `private-${name}`);
  }

  /** Takes the name without its prefix. */
  presenceChannel(name: string): PresenceChannel {
    return { ...channelOn(this, `presence-${name}`), members: () => this.members(`presence-${name}`) };
  }

  /** Releases what the driver holds. */
  close(): Promise<void> {
    return Promise.resolve();
  }

  protected abstract send(message: BroadcastMessage): Promise<void>;

  protected abstract members(channel: string): Promise<PresenceMember[]>;

  #prepare(channels: readonly string[], event: string, data: unknown): BroadcastMessage {
    const message = { channels: [...new Set([channels].flat())], event, data: encodeBroadcastData(event, data) };
    checkMessage(message, this.#maxDataSize);
    const encrypted = message.channels.find((channel) => channel.startsWith('private-encrypted-'));
    if (encrypted === undefined) return message;
    throw new KeelsonError(
      'E_INVALID_CHANNEL',
      `Cannot broadcast on "${encrypted}": Keelson does not encrypt channels.`,
    );
  }
}

export function channelOn(broadcaster: BroadcasterContract, name: string): PrivateChannel {
  return {
    name,
    broadcast: (event, data, options) => broadcaster.broadcast([name], event, data, options),
    whisper: (event, data, options) => broadcaster.broadcast([name], `client-${event}`, data, options),
  };
}
