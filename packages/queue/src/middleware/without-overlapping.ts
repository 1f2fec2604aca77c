import { type Duration, toMilliseconds } from '@keelson/contracts';
import { sleep } from '@keelson/contracts/runtime';
import type { JobMiddleware } from '../jobs/job-context.js';
import type { Attempt } from '../running/attempt.js';

export interface OverlapOptions {
  /** How long a job that is held back waits before it looks again. Defaults to a second. */
  readonly retryAfter?: Duration | undefined;
}

/** Runs one job with this key at a time, whatever its class, across all workers. The others wait without spending an attempt. */
export function withoutOverlapping(key: string | number, { retryAfter = '1s' }: OverlapOptions = {}): JobMiddleware {
  const delay = toMilliseconds(retryAfter);
  return async (context, next) => {
    const attempt = context as Attempt;
    const { lease, shared } = attempt.connection;
    // The lock lives as a lease does, so that a dead worker's lock is gone by the time that its job comes back.
    const lock = attempt.cacheFor('withoutOverlapping').lock(`job:${key}`, lease);
    if (!(await lock.acquire())) return context.postpone(delay);

    const ended = new AbortController();
    const signal = AbortSignal.any([ended.signal, context.signal]);
    const warn = (err: unknown): void =>
      shared.logger.warn({ err, jobId: context.id }, `Trouble with the lock "${key}"`);
    const holding = (async (): Promise<void> => {
      for (await sleep(lease / 3, signal); !signal.aborted; await sleep(lease / 3, signal))
        await lock.extend().catch(warn);
    })();
    try {
      return await next(context);
    } finally {
      ended.abort();
      await holding;
      await lock.release().catch(warn);
    }
  };
}
