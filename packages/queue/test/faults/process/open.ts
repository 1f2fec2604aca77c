import { CacheManager } from '@keelson/cache';
import { EventDispatcher } from '@keelson/events';
import { Database } from '@keelson/model';
import { QueueManager } from '@keelson/queue';
import { type Failure, type Recorder, troubleOf } from '../history.js';
import { DATABASE_TIMEOUT, LEASE, POLL, REDIS_TIMEOUT } from '../times.js';

/** How one process reaches the servers. */
export interface Addresses {
  readonly database: string;
  readonly redis?: string;
  /** The settings of an SQS connection. */
  readonly sqs?: { readonly endpoint: string; readonly prefix: string };
}

export type Services = ReturnType<typeof open>;

/** An application's services at their defaults, but for the scale of time. Whoever only inspects them has `patience`. */
export function open({ database: url, redis, sqs }: Addresses, history: Recorder, patience?: number) {
  const log = (fields, message: string) =>
    history.record('log', { message, error: fields?.err && troubleOf(fields.err) });
  const logger = { debug() {}, info() {}, warn: log, error: log };
  const store = redis ? { driver: 'redis', url: redis, timeout: patience ?? REDIS_TIMEOUT } : { driver: 'database' };

  const database = new Database({ url, logger, timeout: patience ?? DATABASE_TIMEOUT });
  const cache = new CacheManager({ stores: { main: store }, database, logger });
  const connections = { main: { ...(sqs ?? store), lease: patience ?? LEASE, poll: POLL } };
  const queue = new QueueManager({ connections, database, cache, logger });
  const events = new EventDispatcher({ database, queue });

  const failures = async (): Promise<Failure[]> =>
    (await queue.failed.list({ limit: 10_000 })).map(({ id, payload, attempts, failedAt, error }) => ({
      id,
      // A listener's payload has the event's fields further in.
      label: /"label":"([^"]+)"/.exec(JSON.stringify(payload))?.[1] ?? JSON.stringify(payload),
      attempts,
      at: failedAt.getTime() - history.origin.wall,
      error: troubleOf(error),
    }));
  return { database, cache, queue, events, history, failures };
}
