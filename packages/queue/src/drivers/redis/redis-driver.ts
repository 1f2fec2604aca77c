import { KeelsonError, type LoggerContract } from '@keelson/contracts';
import {
  type Exchange,
  groupedBy,
  type OutgoingJob,
  type PushMark,
  partsOf,
  type QueueDriver,
  type QueueStats,
  type Reservation,
} from '../driver.js';
import type { RedisQueueConfig } from './config.js';
import { createLink, type Link } from './connect.js';
import * as scripts from './job-scripts.js';
import { RedisLedger } from './redis-ledger.js';

/** The jobs of one claim, which share a lease. */
interface Claim {
  readonly token: string;
  /** Those of its jobs that the server may still have under it. */
  open: number;
}

interface Held extends Reservation {
  readonly field: string;
  readonly claim: Claim;
  isClosed: boolean;
}

type QueueKeys = readonly [ready: string, delayed: string, active: string, leases: string];

export class RedisDriver implements QueueDriver<Held> {
  readonly transactions = 'outbox';
  readonly ledger: RedisLedger;
  readonly #config: RedisQueueConfig;
  readonly #lease: number;
  readonly #logger: LoggerContract;
  readonly #link: Link;
  readonly #prefix: string;
  readonly #subscribers = new Set<Link>();

  constructor(config: RedisQueueConfig, lease: number, logger: LoggerContract) {
    const { prefix = 'keelson' } = config;
    if (!/^[^{}]+$/.test(prefix))
      throw new KeelsonError('E_QUEUE_CONFIG', 'The prefix of a Redis queue must be text without braces.');
    this.#config = config;
    this.#lease = lease;
    this.#logger = logger;
    this.#prefix = `{${prefix}}:queue:1:`;
    this.#link = createLink(config, logger, (client) => client.once('ready', () => void this.#checkEviction()));
    this.ledger = new RedisLedger(this.#link, this.#prefix);
  }

  async install(): Promise<void> {}

  async push(jobs: readonly OutgoingJob[]): Promise<void> {
    // One connection keeps the parts in order, so a few can be under way at once.
    for (const wave of partsOf([...partsOf(jobs, scripts.MOST_PER_CALL)], 4))
      await Promise.all(wave.map((part) => this.#push(undefined, part)));
  }

  pushOnce(mark: PushMark, jobs: readonly OutgoingJob[]): Promise<boolean> {
    return this.#push(mark, jobs);
  }

  async exchange({ done, queues, limit }: Exchange<Held>): Promise<Held[]> {
    if (done.length > scripts.MOST_PER_CALL) {
      for (const part of partsOf(done, scripts.MOST_PER_CALL))
        await this.exchange({ done: part, queues: [], limit: 0 });
      return this.exchange({ done: [], queues, limit });
    }
    const doneByQueue = groupedBy(done, ({ queue }) => queue);
    const names = [...new Set([...queues, ...doneByQueue.keys()])];
    const holder = crypto.randomUUID().slice(-12);
    const keys = [`${this.#prefix}paused`];
    const args: (string | number)[] = [holder, this.#lease, Math.min(limit, scripts.MOST_PER_CALL)];
    for (const name of names) {
      const own = doneByQueue.get(name) ?? [];
      const emptied = [
        ...groupedBy(
          own.filter((held) => !held.isClosed),
          ({ claim }) => claim,
        ),
      ].filter(([claim, jobs]) => claim.open === jobs.length);
      keys.push(...this.#keys(name));
      args.push(
        queues.includes(name) ? name : '',
        own.length,
        ...own.map(({ field }) => field),
        emptied.length,
        ...emptied.map(([{ token }]) => token),
      );
    }
    const taken = await this.#link.run((redis) => scripts.exchange(redis, keys, args));
    for (const held of done) close(held);
    return taken.flatMap((entries, place) => {
      const claim = { token: `${holder}.${entries.length}`, open: entries.length };
      return entries.map((entry, index) => toHeld(entry, names[place] as string, claim, index + 1));
    });
  }

  async renew(all: readonly Held[]): Promise<Held[]> {
    const lost: Held[] = [];
    for (const [queue, own] of groupedBy(all, (held) => held.queue)) {
      for (const part of partsOf(own, scripts.MOST_PER_CALL)) {
        const args = [this.#lease, ...part.map(({ field }) => field)];
        const isHeld = await this.#link.run((redis) => scripts.renew(redis, this.#keys(queue).slice(2), args));
        lost.push(...part.filter((_, place) => isHeld[place] === 0));
      }
    }
    return lost;
  }

  async release(held: Held, delay: number, refund: boolean): Promise<boolean> {
    const { id, body, queue, attempts, field } = held;
    const args = [
      field,
      `${attempts - Number(refund)} ${Date.now() + delay} ${id} ${body}`,
      delay,
      this.#channel,
      queue,
    ];
    const wasHeld = await this.#link.run((redis) => scripts.release(redis, this.#keys(queue).slice(0, 3), args));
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
    return this.#link.run((redis) => redis.sunion(`${this.#prefix}queues`, `${this.#prefix}paused`));
  }

  async stats(queue: string): Promise<QueueStats> {
    const keys = [`${this.#prefix}paused`, ...this.#keys(queue).slice(0, 3)];
    const [waiting, delayed, reserved, paused, age] = await this.#link.run((redis) =>
      scripts.stats(redis, keys, [queue]),
    );
    return { queue, waiting, delayed, reserved, oldestAge: age < 0 ? null : age, isPaused: paused === 1 };
  }

  async clear(queue: string, onRemoved: (jobs: readonly Reservation[]) => Promise<void>): Promise<void> {
    for (;;) {
      const entries = await this.#link.run((redis) => scripts.clear(redis, this.#keys(queue).slice(0, 2), []));
      if (entries.length === 0) return;
      await onRemoved(entries.map((entry) => toHeld(entry, queue, { token: '', open: 0 }, 0)));
    }
  }

  async setPaused(queue: string, isPaused: boolean): Promise<void> {
    await this.#link.run((redis) => redis[isPaused ? 'sadd' : 'srem'](`${this.#prefix}paused`, queue));
    await this.#link.run((redis) => redis.publish(this.#channel, queue));
  }

  async close(): Promise<void> {
    await Promise.all([this.#link, ...this.#subscribers].map((link) => link.close()));
  }

  get #channel(): string {
    return `${this.#prefix}wake`;
  }

  #keys(queue: string): QueueKeys {
    const start = this.#prefix;
    return [`${start}ready:${queue}`, `${start}delayed:${queue}`, `${start}active:${queue}`, `${start}leases:${queue}`];
  }

  async #push(mark: PushMark | undefined, jobs: readonly OutgoingJob[]): Promise<boolean> {
    const keys = [`${this.#prefix}queues`, this.ledger.claimKey(mark?.key ?? '')];
    const args: (string | number)[] = [this.#channel, mark?.owner ?? '', mark?.ttl ?? ''];
    const now = Date.now();
    for (let start = 0, end = 0; start < jobs.length; start = end) {
      const { queue, delay } = jobs[start] as OutgoingJob;
      while (jobs[end]?.queue === queue && jobs[end]?.delay === delay) end++;
      keys.push(...this.#keys(queue).slice(0, 2));
      args.push(queue, delay, end - start);
      const head = `0 ${now + delay} `;
      for (const { id, body } of jobs.slice(start, end)) args.push(`${head}${id} ${body}`);
    }
    return (await this.#link.run((redis) => scripts.push(redis, keys, args))) === 1;
  }

  /** INFO is asked, since hosted servers often forbid CONFIG. Whether it can be asked at all is no matter for a log. */
  async #checkEviction(): Promise<void> {
    const info = await this.#link.run((redis) => redis.info('memory')).catch(() => '');
    const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1];
    if (policy === undefined || policy === 'noeviction') return;
    this.#logger.warn({ policy }, 'Redis may evict jobs when its memory is full. Set maxmemory-policy to noeviction');
  }
}

function close(held: Held): void {
  if (!held.isClosed) held.claim.open--;
  held.isClosed = true;
}

/** An entry that Keelson did not write becomes a job's body as it is, and so goes to the failed jobs whole. */
function toHeld(entry: string, queue: string, claim: Claim, place: number): Held {
  const field = `${claim.token}:${place}`;
  const afterAttempts = entry.indexOf(' ');
  const beforeId = entry.indexOf(' ', afterAttempts + 1);
  const afterId = entry.indexOf(' ', beforeId + 1);
  const attempts = Number(entry.slice(0, afterAttempts)) + 1;
  if (beforeId === -1 || afterId === -1 || !Number.isInteger(attempts)) {
    return { id: crypto.randomUUID(), queue, body: entry, attempts: 1, field, claim, isClosed: false };
  }
  return {
    id: entry.slice(beforeId + 1, afterId),
    queue,
    body: entry.slice(afterId + 1),
    attempts,
    field,
    claim,
    isClosed: false,
  };
}
