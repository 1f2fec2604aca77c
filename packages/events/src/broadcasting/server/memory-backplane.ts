import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';
import type { Backplane, BackplaneReceiver } from './backplane.js';

/** The backplane of a server that is alone. */
export class MemoryBackplane implements Backplane {
  readonly #receiver: BackplaneReceiver;
  readonly #members = new Map<string, Map<string, PresenceMember>>();

  constructor(receiver: BackplaneReceiver) {
    this.#receiver = receiver;
  }

  open(): Promise<void> {
    return Promise.resolve();
  }

  async publish(message: BroadcastMessage): Promise<void> {
    this.#receiver.deliver(message);
  }

  async join(channel: string, member: PresenceMember, socketId: string): Promise<void> {
    const members = this.#members.get(channel) ?? new Map<string, PresenceMember>();
    if (!members.has(member.id)) {
      this.#members.set(channel, members.set(member.id, member));
      this.#receiver.announce('joined', channel, member);
    }
    this.#receiver.admit(channel, socketId, [...members.values()]);
  }

  leave(channel: string, userId: string): void {
    const members = this.#members.get(channel);
    const member = members?.get(userId);
    if (members === undefined || member === undefined) return;
    members.delete(userId);
    if (members.size === 0) this.#members.delete(channel);
    this.#receiver.announce('left', channel, member);
  }

  async members(channel: string): Promise<PresenceMember[]> {
    return [...(this.#members.get(channel)?.values() ?? [])];
  }

  async countSockets(): Promise<Map<string, number>> {
    return this.#receiver.countSockets();
  }

  async close(): Promise<void> {
    this.#members.clear();
  }
}
