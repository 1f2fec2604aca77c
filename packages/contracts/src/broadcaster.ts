import { type Token, token } from './key.js';

/** Who is left out of a broadcast. */
export interface BroadcastOptions {
  /** The id of a socket to leave out, usually the sender's. */
  readonly except?: string | undefined;
}

/** Sends an event to the clients that subscribe to channels. */
export interface BroadcasterContract {
  /** The queue for events' broadcasts, where the default one will not do. With false they are never queued. */
  readonly queue?: string | false | undefined;
  /** Throws what `broadcast` would refuse, so that it is refused before it is queued. */
  check?(channels: readonly string[], event: string, data: unknown): void;
  broadcast(channels: readonly string[], event: string, data: unknown, options?: BroadcastOptions): Promise<void>;
}

export const BroadcasterContract: Token<BroadcasterContract> = token('BroadcasterContract');
