import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';
import { Broadcaster, type BroadcasterOptions } from '../broadcaster.js';
import type { BroadcastServer } from '../server/broadcast-server.js';

/** The queue of `local` broadcasts. The process that holds the sockets must consume it, and no other may. */
export const LOCAL_BROADCAST_QUEUE = 'keelson-broadcasts';

/** Settings of the `local` driver. */
export interface LocalBroadcasterOptions extends BroadcasterOptions {
  readonly server: BroadcastServer;
}

/** Hands broadcasts to a server in this process. */
export class LocalBroadcaster extends Broadcaster {
  override readonly queue = LOCAL_BROADCAST_QUEUE;
  readonly #server: BroadcastServer;

  constructor(options: LocalBroadcasterOptions) {
    super(options);
    this.#server = options.server;
  }

  protected send(message: BroadcastMessage): Promise<void> {
    return this.#server.publish(message);
  }

  protected members(channel: string): Promise<PresenceMember[]> {
    return this.#server.members(channel);
  }
}
