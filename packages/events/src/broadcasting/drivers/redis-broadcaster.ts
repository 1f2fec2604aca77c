import type { RedisLinkOptions } from '@keelson/contracts/runtime';
import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';
import { Broadcaster, type BroadcasterOptions } from '../broadcaster.js';
import { publishNotice } from '../redis/publish-notice.js';
import { RedisLink } from '../redis/redis-link.js';
import { RedisPresence } from '../redis/redis-presence.js';
import { RedisNames } from '../redis/redis-protocol.js';
import { requireSettings } from '../signer.js';

/** Settings of the `redis` driver. */
export interface RedisBroadcasterOptions extends BroadcasterOptions, RedisLinkOptions {
  /** The servers' `appId`. */
  readonly appId: string;
  /** The servers' `prefix`. The default is `keelson:`. */
  readonly prefix?: string | undefined;
}

/** Publishes to every `BroadcastServer` that shares this Redis, from any process. */
export class RedisBroadcaster extends Broadcaster {
  readonly #link: RedisLink;
  readonly #names: RedisNames;

  constructor(options: RedisBroadcasterOptions) {
    super(options);
    requireSettings('The redis broadcaster', options, 'url', 'appId');
    this.#link = new RedisLink(options);
    this.#names = new RedisNames(options.appId, options.prefix);
  }

  override close(): Promise<void> {
    return this.#link.close();
  }

  protected async send(message: BroadcastMessage): Promise<void> {
    await publishNotice(this.#link, this.#names, this.#names.topic, { type: 'event', message });
  }

  protected members(channel: string): Promise<PresenceMember[]> {
    return new RedisPresence(this.#link, this.#names).members(channel);
  }
}
