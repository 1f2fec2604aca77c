import { KeelsonError, type LoggerContract } from '@keelson/contracts';
import { Gatherer } from '../../gatherer.js';
import {
  type Exchange,
  groupedBy,
  loadsOf,
  type OutgoingJob,
  type PushMark,
  type PushTerms,
  partsOf,
  type QueueDriver,
  type QueueStats,
  type Reservation,
} from '../driver.js';
import { UnansweredClaims } from '../unanswered-claims.js';
import type { RedisQueueConfig } from './config.js';
import { type Client, createLink, type Link } from './connect.js';
import { close, type Held, releasedEntry, toHeld } from './entry.js';
import { exchangeCall, keysOf, loadOfOneQueue, MOST_PER_PUSH, type Push, pushCall } from './job-calls.js';
import * as scripts from './job-scripts.js';
import { RedisLedger } from './redis-ledger.js';

export class RedisDriver implements QueueDriver<Held> {
  readonly transactions = 'outbox';
  readonly ledger: RedisLedger;
  readonly #config: RedisQueueConfig;
  readonly #lease: number;
  readonly #logger: LoggerContract;
  readonly #link: Link;
  readonly #prefix: string;
  readonly #spare: string;
  readonly #unanswered: UnansweredClaims;
  readonly #subscribers = new Set<Link>();
  /** By queue, since Redis refuses a push for its queue's keys or not at all. */
  readonly #pushes = new Gatherer<readonly OutgoingJob[], number>(MOST_PER_PUSH, (_queue, pushes) =>
    this.#push([{ jobs: ([] as OutgoingJob[]).concat(...pushes) }]),
  );

  constructor(config: RedisQueueConfig, lease: number, logger: LoggerContract) {
    const { prefix = 'keelson' } = config;
    if (!/^[^{}]+$/.test(prefix))
      throw new KeelsonError('E_QUEUE_CONFIG', 'The prefix of a Redis queue must be text without braces.');
    this.#config = config;
    this.#lease = lease;
    this.#logger = logger;
    this.#prefix = `{${prefix}}:queue:1:`;
    this.#link = createLink(config, logger, (client) => client.once('ready', () => void this.#checkEviction()));
    this.#spare = `${this.#prefix}spare`;
    this.#unanswered = new UnansweredClaims(lease, async (token, queues) => {
      for (const queue of queues)
        await this.#run((redis) => scripts.giveBack(redis, this.#keys(queue, this.#spare), [token]));
    });
    this.ledger = new RedisLedger(this.#link, this.#prefix, this.#spare);
  }

  async install(): Promise<void> {}

  async push(jobs: readonly OutgoingJob[]): Promise<void> {
    const load = loadOfOneQueue(jobs);
    if (load !== undefined) return void (await this.#pushes.ask((jobs[0] as OutgoingJob).queue, jobs, load));
    this.#pushes.flush();
    // One connection keeps the parts in order, so a few can be under way at once.
    for (const wave of partsOf(loadsOf(jobs, scripts.MOST_PER_CALL), 4))
      await Promise.all(wave.map((part) => this.#push([{ jobs: part }])));
  }

  async pushOnce(mark: PushMark, jobs: readonly OutgoingJob[], terms?: PushTerms): Promise<boolean> {
    this.#pushes.flush();
    return (await this.#push([{ ...terms, mark, jobs }])) === 1;
  }

  async pushEachOnce(pushes: readonly Push[]): Promise<void> {
    this.#pushes.flush();
    await this.#push(pushes);
  }

  /** A full server is none: it will take the same jobs once its workers have made room. */
  isRefusal(error: unknown): boolean {
    return /\bWRONGTYPE\b|\bNOPERM\b.*\bkeys?\b/.test((error as Error).message);
  }

  async exchange(exchange: Exchange<Held>): Promise<Held[]> {
    if (exchange.done.length <= scripts.MOST_PER_CALL)
      return this.#unanswered.claim(exchange, (holder) => this.#exchange(exchange, holder));
    for (const done of partsOf(exchange.done, scripts.MOST_PER_CALL))
      await this.exchange({ done, queues: [], limit: 0 });
    return this.exchange({ ...exchange, done: [] });
  }

  async renew(all: readonly Held[]): Promise<Held[]> {
    const lost: Held[] = [];
    for (const [queue, own] of groupedBy(all, (held) => held.queue)) {
      for (const part of partsOf(own, scripts.MOST_PER_CALL)) {
        const tokens = new Set(part.map(({ claim }) => claim.token));
        const args = [this.#lease, tokens.size, ...tokens, ...part.map(({ field }) => field)];
        const gone = new Set(await this.#run((redis) => scripts.renew(redis, this.#keys(queue, this.#spare), args)));
        if (gone.size > 0) lost.push(...part.filter(({ field }) => gone.has(field)));
      }
    }
    return lost;
  }

  async release(held: Held, delay: number, refund: boolean, yields = false): Promise<boolean> {
    const { queue, field, claim } = held;
    const emptied = claim.open === 1 && !held.isClosed ? claim.token : '';
    const args = [field, releasedEntry(held, delay, refund), delay, Number(yields), this.#channel, queue, emptied];
    const wasHeld = await this.#run((redis) => scripts.release(redis, this.#keys(queue, this.#spare), args));
    close(held);
    return wasHeld === 1;
  }

  async watch(queues: readonly string[], wake: () => void): Promise<() => Promise<void>> {
    const subscriber: Link = createLink(this.#config, this.#logger, (client) => {
      client.on('message', (_channel: string, queue: string) => queues.includes(queue) && wake());
      // The link has logged an outage, and polling covers for a subscription that fails.
      client.on('ready', () => subscriber.run((redis) => redis.subscribe(this.#channel)).then(wake, wake));
    });
    this.#subscribers.add(subscriber);
    await subscriber.open();
    return async () => {
      this.#subscribers.delete(subscriber);
      await subscriber.close();
    };
  }

  async queues(): Promise<string[]> {
    return this.#run((redis) => redis.sunion(`${this.#prefix}queues`, `${this.#prefix}paused`));
  }

  async stats(queue: string): Promise<QueueStats> {
    const keys = this.#keys(queue, `${this.#prefix}paused`);
    const [waiting, delayed, reserved, paused, age] = await this.#run((redis) => scripts.stats(redis, keys, [queue]));
    return { queue, waiting, delayed, reserved, oldestAge: age < 0 ? null : age, isPaused: paused === 1 };
  }

  async clear(queue: string, onRemoved: (jobs: readonly Reservation[]) => Promise<void>): Promise<void> {
    const keys = this.#keys(queue, `${this.#prefix}clearing:${queue}`, this.#spare);
    for (let entries: string[] = []; ; ) {
      entries = await this.#run((redis) => scripts.clear(redis, keys, entries.slice(0, 1)));
      if (entries.length === 0) return void (await this.#forgetIfEmpty(queue));
      await onRemoved(entries.map((entry) => toHeld(entry, queue, { token: '', open: 0 }, 0)));
    }
  }

  async setPaused(queue: string, isPaused: boolean): Promise<void> {
    const args = [isPaused ? 'SADD' : 'SREM', queue, this.#channel];
    await this.#run((redis) => scripts.setPaused(redis, [`${this.#prefix}paused`, this.#spare], args));
  }

  /** Forgets the names that format 1 kept of queues which are long empty. */
  async tidy(): Promise<void> {
    const names = await this.#run((redis) => redis.srandmember(`${this.#prefix}queues`, scripts.MOST_PER_CALL));
    await Promise.all(names.map((queue) => this.#forgetIfEmpty(queue)));
  }

  async close(): Promise<void> {
    this.#pushes.flush();
    await Promise.all([this.#link, ...this.#subscribers].map((link) => link.close()));
  }

  get #channel(): string {
    return `${this.#prefix}wake`;
  }

  /** A command goes after the pushes that were asked for before it. */
  #run<T>(command: (redis: Client) => Promise<T>): Promise<T> {
    this.#pushes.flush();
    return this.#link.run(command);
  }

  /** A queue's five keys, and then the others that are given. */
  #keys(queue: string, ...others: string[]): string[] {
    return [...keysOf(this.#prefix, queue), ...others];
  }

  async #exchange(exchange: Exchange<Held>, holder: string): Promise<Held[]> {
    const { queues, keys, args } = exchangeCall(this.#prefix, exchange, holder, this.#lease);
    const taken = await this.#run((redis) => scripts.exchange(redis, keys, args));
    for (const held of exchange.done) close(held);
    const reserved: Held[] = [];
    for (const [place, entries] of taken.entries()) {
      const claim = { token: `${holder}.${entries.length}`, open: entries.length };
      let number = 0;
      for (const entry of entries) reserved.push(toHeld(entry, queues[place] as string, claim, ++number));
    }
    return reserved;
  }

  #push(pushes: readonly Push[]): Promise<number> {
    const { keys, args } = pushCall(this.#prefix, pushes, this.#channel);
    return this.#link.run((redis) => scripts.push(redis, keys, args));
  }

  #forgetIfEmpty(queue: string): Promise<number> {
    return this.#run((redis) => scripts.forgetIfEmpty(redis, this.#keys(queue, `${this.#prefix}queues`), [queue]));
  }

  /** INFO is asked, since hosted servers often forbid CONFIG. Whether it can be asked at all is no matter for a log. */
  async #checkEviction(): Promise<void> {
    const info = await this.#run((redis) => redis.info('memory')).catch(() => '');
    const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
    if (policy === undefined || policy === 'noeviction') return;
    this.#logger.warn({ policy }, 'Redis may evict jobs when its memory is full. Set maxmemory-policy to noeviction');
  }
}
