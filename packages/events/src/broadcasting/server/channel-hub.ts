import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';
import type { Backplane, BackplaneReceiver } from './backplane.js';
import type { ClientSocket } from './client-socket.js';
import { Code, eventFrame, memberFrame, subscribedFrame } from './frames.js';

export interface Subscription {
  readonly client: ClientSocket;
  /** Absent except on a presence channel. */
  readonly userId: string | undefined;
  /** False while it waits for its roster, which already holds all that is announced until then. */
  isAdmitted: boolean;
}

interface Channel {
  /** By socket id. */
  readonly subscriptions: Map<string, Subscription>;
  readonly socketsPerUser: Map<string, number>;
}

/** The channels that this server's sockets are on. */
export class ChannelHub implements BackplaneReceiver {
  readonly backplane: Backplane;
  readonly #channels = new Map<string, Channel>();
  readonly #channelsOf = new Map<ClientSocket, Set<string>>();

  constructor(createBackplane: (receiver: BackplaneReceiver) => Backplane) {
    this.backplane = createBackplane(this);
  }

  subscriptionOf(client: ClientSocket, name: string): Subscription | undefined {
    return this.#channels.get(name)?.subscriptions.get(client.id);
  }

  countChannels(client: ClientSocket): number {
    return this.#channelsOf.get(client)?.size ?? 0;
  }

  async subscribe(client: ClientSocket, name: string, member: PresenceMember | undefined): Promise<void> {
    const channel: Channel = this.#channels.get(name) ?? { subscriptions: new Map(), socketsPerUser: new Map() };
    const replaced = channel.subscriptions.get(client.id);
    channel.subscriptions.set(client.id, { client, userId: member?.id, isAdmitted: member === undefined });
    this.#channels.set(name, channel);
    this.#channelsOf.set(client, (this.#channelsOf.get(client) ?? new Set<string>()).add(name));
    if (member === undefined) return client.send(subscribedFrame(name));

    // Counted before the replaced one is released, so that subscribing twice does not look like leaving.
    channel.socketsPerUser.set(member.id, (channel.socketsPerUser.get(member.id) ?? 0) + 1);
    this.#release(name, channel, replaced?.userId);
    await this.backplane.join(name, member, client.id);
  }

  unsubscribe(client: ClientSocket, name: string): void {
    const channel = this.#channels.get(name);
    const subscription = channel?.subscriptions.get(client.id);
    if (channel === undefined || subscription === undefined) return;
    channel.subscriptions.delete(client.id);
    if (channel.subscriptions.size === 0) this.#channels.delete(name);
    this.#channelsOf.get(client)?.delete(name);
    this.#release(name, channel, subscription.userId);
  }

  remove(client: ClientSocket): void {
    for (const name of this.#channelsOf.get(client) ?? []) this.unsubscribe(client, name);
    this.#channelsOf.delete(client);
  }

  /** Closes a socket and takes it off its channels at once, without waiting for the client to agree. */
  expel(client: ClientSocket, code: number, reason: string): void {
    client.close(code, reason);
    this.remove(client);
  }

  deliver({ channels, event, data, except, userId }: BroadcastMessage): void {
    for (const name of channels) {
      const channel = this.#channels.get(name);
      if (channel === undefined) continue;
      const frame = eventFrame(event, name, data, userId);
      for (const { client, isAdmitted } of channel.subscriptions.values()) {
        if (isAdmitted && client.id !== except) client.send(frame);
      }
    }
  }

  announce(change: 'joined' | 'left', name: string, member: PresenceMember): void {
    const channel = this.#channels.get(name);
    if (channel === undefined) return;
    const frame = memberFrame(change, name, member);
    for (const { client, isAdmitted, userId } of channel.subscriptions.values()) {
      if (isAdmitted && userId !== member.id) client.send(frame);
    }
  }

  admit(name: string, socketId: string, members: readonly PresenceMember[]): void {
    const subscription = this.#channels.get(name)?.subscriptions.get(socketId);
    if (subscription === undefined || subscription.isAdmitted) return;
    subscription.isAdmitted = true;
    subscription.client.send(subscribedFrame(name, members));
  }

  resetPresence(): void {
    for (const { subscriptions, socketsPerUser } of this.#channels.values()) {
      if (socketsPerUser.size === 0) continue;
      for (const { client } of subscriptions.values())
        this.expel(client, Code.reconnect, 'Presence has to be renewed.');
    }
  }

  countSockets(): Map<string, number> {
    return new Map([...this.#channels].map(([name, { subscriptions }]) => [name, subscriptions.size]));
  }

  #release(name: string, { socketsPerUser }: Channel, userId: string | undefined): void {
    if (userId === undefined) return;
    const remaining = (socketsPerUser.get(userId) ?? 0) - 1;
    if (remaining > 0) {
      socketsPerUser.set(userId, remaining);
    } else {
      socketsPerUser.delete(userId);
      this.backplane.leave(name, userId);
    }
  }
}
