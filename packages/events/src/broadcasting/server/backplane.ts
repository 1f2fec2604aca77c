import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';

/** The sockets of this server, as a backplane reaches them. */
export interface BackplaneReceiver {
  deliver(message: BroadcastMessage): void;
  /** A user's first socket joined, or their last one left, on any server. */
  announce(change: 'joined' | 'left', channel: string, member: PresenceMember): void;
  /** Answers `join`, in order with the announcements. */
  admit(channel: string, socketId: string, members: readonly PresenceMember[]): void;
  /** The member lists that clients hold may be wrong. */
  resetPresence(): void;
  countSockets(): Map<string, number>;
}

/** What the servers of one application share: their messages and their presence lists. */
export interface Backplane {
  open(): Promise<void>;
  publish(message: BroadcastMessage): Promise<void>;
  /** Called for every socket. A user who is already there stays one member. */
  join(channel: string, member: PresenceMember, socketId: string): Promise<void>;
  /** Called when a user's last socket on this server leaves. */
  leave(channel: string, userId: string): void;
  members(channel: string): Promise<PresenceMember[]>;
  /** The sockets on each occupied channel, over all servers. */
  countSockets(): Promise<Map<string, number>>;
  close(): Promise<void>;
}
