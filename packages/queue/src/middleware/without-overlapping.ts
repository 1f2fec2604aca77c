import { type Duration, isKeelsonError, KeelsonError, type LockContract, toMilliseconds } from '@keelson/contracts';
import { sleep, startTimer } from '@keelson/contracts/runtime';
import type { JobMiddleware } from '../jobs/job-context.js';
import type { Attempt } from '../running/attempt.js';
import { Doubt } from '../running/doubt.js';
import { bookTurn, hasPassed, staggered } from './waiting-line.js';

/** Those that wait come back as fast as the lock has been passed on, and at least this many in each `retryAfter`. */
const LOOKS_AT_LEAST = 10;

/** By kind of job, how long its latest run in this process held its lock. */
const lastHold = new WeakMap<object, number>();

/** By cache, the keys of the handlers in this process. Their locks can lapse behind a long transaction on SQLite. */
const heldHere = new WeakMap<object, Map<string, Attempt>>();

export interface OverlapOptions {
  /** The least that a job which is held back waits before it looks again. Defaults to a second. */
  readonly retryAfter?: Duration | undefined;
}

/** Runs one job with this key at a time, whatever its class, across all workers. The others wait without spending an attempt. */
export function withoutOverlapping(key: string | number, { retryAfter = '1s' }: OverlapOptions = {}): JobMiddleware {
  const delay = toMilliseconds(retryAfter);
  return async (context, next) => {
    const attempt = context as Attempt;
    const { lease, shared, tables } = attempt.connection;
    const cache = attempt.cacheFor('withoutOverlapping');
    const kind = attempt.kind ?? attempt;
    const warn = (err: unknown): void =>
      shared.logger.warn({ err, jobId: context.id }, `Trouble with the lock "${key}"`);
    // The lock lives as a lease does, so that a dead worker's lock is gone by the time that its job comes back.
    const lock = cache.lock(`job:${key}`, lease);
    const askedAt = performance.now();
    const own = heldHere.get(cache) ?? new Map<string, Attempt>();
    heldHere.set(cache, own);
    // As when a transfer locks both of its accounts, and they are one.
    if (own.get(String(key)) === attempt) return next(context);
    const isTaken = await attempt
      .untimed(own.has(String(key)) ? Promise.resolve(false) : lock.acquire())
      .catch(async (error) => {
        // It may be only the answer that was lost.
        await attempt.untimed(lock.release()).catch(warn);
        return attempt.putOff(error);
      });
    if (isTaken === undefined) return undefined;
    if (!isTaken) {
      const spacing = Math.max(1, Math.min(delay / LOOKS_AT_LEAST, 1.5 * (lastHold.get(kind) ?? delay)));
      const turn = await attempt.untimed(bookTurn(cache, `job-line:lock:${key}`, delay, spacing));
      return context.postpone(staggered(attempt, turn));
    }

    own.set(String(key), attempt);
    hasPassed.add(attempt);
    const writerIsFree = async (): Promise<void> => {
      if (!tables?.books.dialect.hasOneWriter) return;
      try {
        await attempt.connection.detached(() => tables.books.transaction(async () => undefined));
      } catch (error) {
        if (isKeelsonError(error, 'E_DATABASE_TIMEOUT')) return writerIsFree();
        warn(error);
      }
      // A renewal that gave up on the writer is tried again within half of this.
      await sleep(lease / 6);
    };
    const letGo = keep(lock, { ttl: lease, askedAt, writerIsFree }, warn, () =>
      attempt.abort(new KeelsonError('E_LEASE_LOST', `The job ${attempt.name} has lost the lock "${key}".`)),
    );
    try {
      return await next(context);
    } finally {
      await attempt.untimed(letGo().then(() => lock.release())).catch(warn);
      own.delete(String(key));
      lastHold.set(kind, performance.now() - askedAt);
    }
  };
}

interface Term {
  readonly ttl: number;
  readonly askedAt: number;
  /** A late renewal may only be waiting for the database's one writer. */
  writerIsFree(): Promise<void>;
}

/** Renews a lock until the returned function is called. A timeout or a stop does not end the handler, and so not this. */
function keep(
  lock: LockContract,
  { ttl, askedAt, writerIsFree }: Term,
  warn: (error: unknown) => void,
  lost: () => void,
): () => Promise<void> {
  let renewing: Promise<void> | undefined;
  let isOver = false;
  let heldUntil = 0;
  let cancelLapse: (() => void) | undefined;
  let hasLapsed = false;
  const doubt = new Doubt(ttl, () => void giveUp());
  const giveUp = async (): Promise<void> => {
    if (!hasLapsed || !doubt.isCutOff) return;
    const end = heldUntil;
    await writerIsFree();
    if (!isOver && heldUntil === end) lost();
  };
  const trustFrom = (time: number): void => {
    heldUntil = time + ttl;
    hasLapsed = false;
    cancelLapse?.();
    const lapse = (): void => {
      hasLapsed = true;
      void giveUp();
    };
    if (!isOver) cancelLapse = startTimer(Math.max(0, heldUntil - performance.now()), lapse, { unref: true });
  };
  const renew = async (): Promise<void> => {
    const startedAt = performance.now();
    doubt.raise();
    const isKept = await lock
      .extend()
      .then((isHeld) => isHeld || lock.acquire())
      .catch(warn);
    if (isKept !== undefined) doubt.clear();
    if (isKept) trustFrom(startedAt);
    else if (isKept === false) lost();
    if (!isOver) cancel = later(isKept ? Math.max(1, startedAt + ttl / 3 - performance.now()) : ttl / 12);
  };
  const later = (wait: number): (() => void) =>
    startTimer(
      wait,
      () => {
        renewing = renew();
      },
      { unref: true },
    );
  let cancel = later(ttl / 3);
  trustFrom(askedAt);
  return async () => {
    isOver = true;
    cancel();
    cancelLapse?.();
    doubt.clear();
    await renewing;
  };
}
