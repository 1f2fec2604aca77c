import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';

/** What servers tell each other. The presence scripts write `joined`, `left` and `roster`. */
export type Notice =
  | { readonly type: 'event'; readonly message: BroadcastMessage }
  | { readonly type: 'joined' | 'left'; readonly channel: string; readonly member: PresenceMember }
  | { readonly type: 'roster'; readonly channel: string; readonly socketId: string; readonly members: PresenceMember[] }
  | { readonly type: 'count'; readonly id: number; readonly replyTo: string }
  | { readonly type: 'counted'; readonly id: number; readonly counts: [channel: string, sockets: number][] };

/**
 * Pub/Sub ignores database numbers, so a notice bears its sender's. A topic for each database would part the old
 * processes from the new in a rolling upgrade: those of 0.1.0 send no number, and ignore one.
 */
export type HeardNotice = Notice & { readonly db?: number };

/**
 * The names of one application's keys and topics. They carry the version of what is stored and sent under them.
 * The prefix never touches a channel's name, which clients sign and match.
 */
export class RedisNames {
  /** Every server listens here. */
  readonly topic: string;
  /** A sorted set of server ids, each scored with the time at which it counts as dead. */
  readonly servers: string;

  constructor(appId: string, prefix = 'keelson:') {
    this.topic = `${prefix}broadcast:v1:{${appId}}`;
    this.servers = `${this.topic}:servers`;
  }

  /** A topic that one process listens to. */
  inbox(id: string): string {
    return `${this.topic}:inbox:${id}`;
  }

  /** A set of `channel userId`, one for each user that a server holds on a channel. */
  seats(serverId: string): string {
    return `${this.topic}:seats:${serverId}`;
  }

  /** A hash from user id to the member as JSON. */
  members(channel: string): string {
    return `${this.topic}:members:${channel}`;
  }

  /** A hash from user id to the number of servers that hold the user. */
  holders(channel: string): string {
    return `${this.topic}:holders:${channel}`;
  }
}
