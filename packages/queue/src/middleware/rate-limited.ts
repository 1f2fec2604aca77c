import type { Duration } from '@keelson/contracts';
import type { JobMiddleware } from '../jobs/job-context.js';
import type { Attempt } from '../running/attempt.js';

/** Lets at most `limit` jobs with this key start in each `window`, across all workers. The others wait without spending an attempt. */
export function rateLimited(key: string, limit: number, window: Duration): JobMiddleware {
  return async (context, next) => {
    const { allowed, retryAfter } = await (context as Attempt)
      .cacheFor('rateLimited')
      .limiter.attempt(`job:${key}`, limit, window);
    return allowed ? next(context) : context.postpone(retryAfter);
  };
}
