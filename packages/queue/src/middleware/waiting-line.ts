import type { CacheContract } from '@keelson/contracts';
import { withDeadline } from '@keelson/contracts/runtime';
import type { Attempt } from '../running/attempt.js';
import type { Shared } from '../services.js';

interface Line {
  /** The bookings that the next round trip will make. */
  readonly waiting: {
    readonly earliest: number;
    readonly spacing: number;
    readonly give: (time: Promise<number>) => void;
  }[];
}

const CLEARED = 'job-line:cleared';
const RESET_PATIENCE = 500;
const DAY = 24 * 3_600_000;
/** A line lasts only while jobs keep joining it, since those that booked it may have been cancelled. */
const OUTLASTS_WAIT = 2_000;

const linesByCache = new WeakMap<CacheContract, Map<string, Line>>();

/**
 * Gives a job that is held back a time of its own to come back at, `spacing` after the one before it, so that a backlog
 * does not return all at once only to be held back again. The answer is in milliseconds from now, and at least `wait`.
 * It is a guide and grants nothing, so processes that race for one time cost no more than a second look.
 */
export async function bookTurn(cache: CacheContract, key: string, wait: number, spacing: number): Promise<number> {
  const lines = linesByCache.get(cache) ?? new Map<string, Line>();
  linesByCache.set(cache, lines);
  const known = lines.get(key);
  const line = known ?? { waiting: [] };
  const time = new Promise<number>((give) => line.waiting.push({ earliest: Date.now() + wait, spacing, give }));
  if (known === undefined) {
    lines.set(key, line);
    void serve(cache, key, line, () => lines.delete(key));
  }
  return Math.max(0, Math.ceil((await time) - Date.now()));
}

/** Starts every line anew, for when the jobs that had booked them may be gone. */
export async function resetLines({ services: { cache }, logger }: Shared): Promise<void> {
  if (cache === undefined) return;
  await withDeadline(cache.put(CLEARED, Date.now(), DAY), RESET_PATIENCE, () => new Error('the cache is slow')).catch(
    (err) => logger.warn({ err }, 'Jobs may wait behind some that are gone'),
  );
}

async function serve(cache: CacheContract, key: string, { waiting }: Line, end: () => void): Promise<void> {
  while (waiting.length > 0) {
    const bookings = waiting.splice(0);
    const times = (async (): Promise<number[]> => {
      const [stored, clearedAt = 0] = await Promise.all([cache.get(key), cache.get(CLEARED)]);
      const [end = 0, bookedAt = 0] = (stored ?? []) as number[];
      let free = bookedAt > Number(clearedAt) ? end : 0;
      const booked = bookings.map(({ earliest, spacing }) => {
        const time = Math.max(earliest, free);
        free = time + spacing;
        return time;
      });
      const wait = Math.max(0, (bookings.at(-1)?.earliest ?? 0) - Date.now());
      await cache.put(key, [free, Date.now()], Math.ceil(wait) + OUTLASTS_WAIT);
      return booked;
    })();
    // A cache that is full or down takes no bookings. The jobs then just look again as soon as they may.
    const settled = times.catch(() => bookings.map(({ earliest }) => earliest));
    for (const [place, { give }] of bookings.entries()) give(settled.then((all) => all[place] as number));
    await settled;
  }
  end();
}

const POLLS_OF_STAGGER = 4;

/** The attempts that a lock or a rate limit has let through. */
export const hasPassed: WeakSet<Attempt> = new WeakSet();

/** Two jobs that each took what the other needs next would do so again, were they to come back together. */
export function staggered(attempt: Attempt, delay: number): number {
  return hasPassed.has(attempt) ? delay + Math.random() * POLLS_OF_STAGGER * attempt.connection.poll : delay;
}
