import { type Duration, toMilliseconds } from '@keelson/contracts';
import type { JobMiddleware } from '../jobs/job-context.js';
import type { Attempt } from '../running/attempt.js';
import { bookTurn, hasPassed, staggered } from './waiting-line.js';

/** The counters that an attempt has been counted by. */
const counted = new WeakMap<Attempt, Set<string>>();

/** Lets at most `limit` jobs with this key start in each `window`, across all workers. The others wait without spending an attempt. */
export function rateLimited(key: string, limit: number, window: Duration): JobMiddleware {
  const span = toMilliseconds(window);
  return async (context, next) => {
    const attempt = context as Attempt;
    const cache = attempt.cacheFor('rateLimited');
    const passed = counted.get(attempt) ?? new Set<string>();
    const [shared, own] = [`job:${key}`, `job-also:${limit}:${span}:${key}`];
    if (passed.has(own)) return next(context);
    // A second limit with the same key, as by the minute after one by the second, needs a counter of its own.
    const counter = passed.has(shared) ? own : shared;
    counted.set(attempt, passed.add(shared).add(own));
    const result = await attempt
      .untimed(cache.limiter.attempt(counter, limit, window))
      .catch((error) => attempt.putOff(error));
    if (result === undefined) return undefined;
    const { allowed, retryAfter } = result;
    if (allowed) {
      hasPassed.add(attempt);
      return next(context);
    }
    if (limit === 0) return context.postpone(retryAfter);
    const turn = await attempt.untimed(
      bookTurn(cache, `job-line:rate:${limit}:${span}:${key}`, retryAfter, span / limit),
    );
    // Those who fit into the next window need not wait for more than its start.
    return context.postpone(staggered(attempt, turn < retryAfter + span - span / limit / 2 ? retryAfter : turn));
  };
}
