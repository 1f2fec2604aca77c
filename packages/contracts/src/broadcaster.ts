import { type Token, token } from './key.js';

export interface BroadcastOptions {
  /** The id of a socket to leave out, usually the sender's. */
  readonly except?: string | undefined;
}

/** Sends an event to the clients that subscribe to channels. */
export interface BroadcasterContract {
  broadcast(channels: readonly string[], event: string, data: unknown, options?: BroadcastOptions): Promise<void>;
}

export const BroadcasterContract: Token<BroadcasterContract> = token('BroadcasterContract');
