import { type RedisConnectionOptions, sleep } from '@keelson/contracts/runtime';
import type { BroadcastMessage, PresenceMember } from '../broadcast-message.js';
import type { Backplane, BackplaneReceiver } from '../server/backplane.js';
import type { ServerSettings } from '../server/server-settings.js';
import { publishNotice } from './publish-notice.js';
import { RedisLink } from './redis-link.js';
import { RedisPresence } from './redis-presence.js';
import { type HeardNotice, type Notice, RedisNames } from './redis-protocol.js';
import { SocketSurveys } from './socket-survey.js';

const RENEWALS_PER_LIFETIME = 3;
const RETRY_DELAY = 250;

/**
 * Joins servers through Redis. After any trouble a server cannot know what it missed, so it does not try to mend its
 * lists: it takes a new id, lets the old one expire as if it had died, and has its presence clients subscribe anew.
 */
export class RedisBackplane implements Backplane {
  readonly #settings: ServerSettings;
  readonly #receiver: BackplaneReceiver;
  readonly #names: RedisNames;
  readonly #commands: RedisLink;
  readonly #subscriber: RedisLink;
  readonly #presence: RedisPresence;
  readonly #surveys = new SocketSurveys();
  readonly #inbox: string;
  #serverId = crypto.randomUUID();
  #isStale = true;
  #isFailing = false;
  #isClosed = false;
  #pause = new AbortController();

  constructor(redis: string | RedisConnectionOptions, settings: ServerSettings, receiver: BackplaneReceiver) {
    const connection = typeof redis === 'string' ? { url: redis } : redis;
    const options = { ...connection, timeout: settings.timeout, logger: settings.logger };
    this.#settings = settings;
    this.#receiver = receiver;
    this.#names = new RedisNames(settings.appId, settings.prefix);
    this.#inbox = this.#names.inbox(this.#serverId);
    this.#commands = new RedisLink(options);
    this.#subscriber = new RedisLink(options, { message: (text) => this.#hear(text), lost: () => this.#markStale() });
    this.#presence = new RedisPresence(this.#commands, this.#names);
  }

  async open(): Promise<void> {
    await Promise.all([this.#commands.open(), this.#subscriber.open()]);
    await this.#beat();
    void this.#keepBeating();
  }

  async publish(message: BroadcastMessage): Promise<void> {
    await this.#tell(this.#names.topic, { type: 'event', message });
  }

  async join(channel: string, member: PresenceMember, socketId: string): Promise<void> {
    try {
      await this.#presence.join(this.#serverId, channel, member, { inbox: this.#inbox, socketId });
    } catch (error) {
      this.#markStale();
      throw error;
    }
  }

  leave(channel: string, userId: string): void {
    this.#presence.leave(this.#serverId, channel, userId).catch(() => this.#markStale());
  }

  members(channel: string): Promise<PresenceMember[]> {
    return this.#presence.members(channel);
  }

  countSockets(): Promise<Map<string, number>> {
    return this.#surveys.conduct((id) => this.#tell(this.#names.topic, { type: 'count', id, replyTo: this.#inbox }));
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#pause.abort();
    await Promise.all([this.#commands.close(), this.#subscriber.close()]);
  }

  async #keepBeating(): Promise<void> {
    while (!this.#isClosed) {
      this.#pause = new AbortController();
      const wait = this.#isStale ? RETRY_DELAY : this.#settings.presenceTimeout / RENEWALS_PER_LIFETIME;
      await sleep(wait, this.#pause.signal);
      if (!this.#isClosed) await this.#beat();
    }
  }

  async #beat(): Promise<void> {
    try {
      // The connection may be a new one, and subscribing again is harmless.
      await this.#subscriber.run((redis) => redis.subscribe(this.#names.topic, this.#inbox));
      const isAlive = !this.#isStale && (await this.#presence.renew(this.#serverId, this.#settings.presenceTimeout));
      if (!isAlive) await this.#startAfresh();
      await this.#presence.removeDeadServers();
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isFailing) this.#warn(error, 'The broadcast server lost touch with the others, and will retry');
      this.#isFailing = true;
      this.#isStale = true;
    }
  }

  async #startAfresh(): Promise<void> {
    const serverId = crypto.randomUUID();
    this.#isStale = false;
    await this.#presence.renew(serverId, this.#settings.presenceTimeout);
    this.#serverId = serverId;
    this.#receiver.resetPresence();
  }

  #markStale(): void {
    if (this.#isStale) return;
    this.#isStale = true;
    this.#pause.abort();
  }

  #tell(topic: string, notice: Notice): Promise<number> {
    return publishNotice(this.#commands, this.#names, topic, notice);
  }

  #hear(text: string): void {
    try {
      const notice: HeardNotice = JSON.parse(text);
      const isForeign = notice.db !== undefined && notice.db !== this.#commands.database;
      // A survey waits for every listener that Redis counted, those of other databases too.
      if (!isForeign || notice.type === 'counted') this.#act(notice);
      else if (notice.type === 'count') this.#answer(notice, []);
    } catch (error) {
      this.#warn(error, 'The broadcast server cannot read a message from Redis');
    }
  }

  #act(notice: Notice): void {
    switch (notice.type) {
      case 'event':
        this.#receiver.deliver(notice.message);
        break;
      case 'joined':
      case 'left':
        this.#receiver.announce(notice.type, notice.channel, notice.member);
        break;
      case 'roster':
        this.#receiver.admit(notice.channel, notice.socketId, notice.members);
        break;
      case 'count':
        this.#answer(notice, [...this.#receiver.countSockets()]);
        break;
      case 'counted':
        this.#surveys.answer(notice.id, notice.counts);
        break;
      default:
        throw new TypeError('The message is of no known type.');
    }
  }

  #answer({ id, replyTo }: Extract<Notice, { type: 'count' }>, counts: [string, number][]): void {
    this.#tell(replyTo, { type: 'counted', id, counts }).catch((error) =>
      this.#warn(error, 'The broadcast server cannot answer another'),
    );
  }

  #warn(err: unknown, message: string): void {
    if (!this.#isClosed) this.#settings.logger.warn({ err }, message);
  }
}
