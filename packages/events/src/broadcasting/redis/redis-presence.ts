import type { PresenceMember } from '../broadcast-message.js';
import { JOIN, LEAVE, LIST_DEAD, NEXT_SEATS, RENEW } from './presence-scripts.js';
import type { RedisLink } from './redis-link.js';
import type { RedisNames } from './redis-protocol.js';

/** Where a roster is to be sent. */
interface Recipient {
  readonly inbox: string;
  readonly socketId: string;
}

/** Who is on which presence channel, and through which server. */
export class RedisPresence {
  readonly #link: RedisLink;
  readonly #names: RedisNames;

  constructor(link: RedisLink, names: RedisNames) {
    this.#link = link;
    this.#names = names;
  }

  /** Keeps a server's members for another `lifetime`. False when the server was unknown or already counted as dead. */
  async renew(serverId: string, lifetime: number): Promise<boolean> {
    return (await this.#run(RENEW, [this.#names.servers], [serverId, lifetime])) === 1;
  }

  async join(serverId: string, channel: string, member: PresenceMember, { inbox, socketId }: Recipient): Promise<void> {
    const values = [...this.#audience, channel, member.id, JSON.stringify(member), inbox, socketId, serverId];
    await this.#run(JOIN, [...this.#keysFor(serverId, channel), this.#names.servers], values);
  }

  async leave(serverId: string, channel: string, userId: string): Promise<void> {
    await this.#run(LEAVE, this.#keysFor(serverId, channel), [...this.#audience, channel, userId]);
  }

  async members(channel: string): Promise<PresenceMember[]> {
    // There may be no server left to do this.
    await this.removeDeadServers();
    const members = await this.#link.run((redis) => redis.hvals(this.#names.members(channel)));
    return members.map((member) => JSON.parse(member));
  }

  async removeDeadServers(): Promise<void> {
    const { servers } = this.#names;
    for (const serverId of (await this.#run(LIST_DEAD, [servers], [])) as string[]) {
      let seats: string[];
      do {
        seats = (await this.#run(NEXT_SEATS, [servers, this.#names.seats(serverId)], [serverId])) as string[];
        await Promise.all(seats.map((seat) => this.#vacate(serverId, seat)));
      } while (seats.length > 0);
    }
  }

  get #audience(): [topic: string, database: number] {
    return [this.#names.topic, this.#link.database];
  }

  #vacate(serverId: string, seat: string): Promise<void> {
    const space = seat.indexOf(' ');
    return this.leave(serverId, seat.slice(0, space), seat.slice(space + 1));
  }

  #keysFor(serverId: string, channel: string): string[] {
    return [this.#names.seats(serverId), this.#names.members(channel), this.#names.holders(channel)];
  }

  // EVAL, not EVALSHA: resending a script that Redis has forgotten could put a join after its own leave.
  #run(script: string, keys: string[], values: (string | number)[]): Promise<unknown> {
    return this.#link.run((redis) => redis.eval(script, keys.length, ...keys, ...values));
  }
}
