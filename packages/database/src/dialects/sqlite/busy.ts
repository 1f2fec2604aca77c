import { sleep } from '@keelson/contracts/runtime';
import { timedOut } from '../../errors.js';

const LONGEST_PAUSE = 25;

/** Whether an error, or the driver's error behind it, says that another process holds the lock. */
export function isBusy(error: unknown): boolean {
  const { code } = ((error as Error).cause ?? error) as { code?: unknown };
  return typeof code === 'string' && code.startsWith('SQLITE_BUSY');
}

/** Tries again while another process holds the lock, and lets this one get on with other work meanwhile. */
export async function whileBusy<T>(timeout: number, attempt: () => T): Promise<T> {
  let deadline: number | undefined;
  for (;;) {
    const startedAt = performance.now();
    try {
      return attempt();
    } catch (error) {
      if (!isBusy(error)) throw error;
    }
    deadline ??= startedAt + timeout;
    if (performance.now() >= deadline) {
      throw timedOut("another process's lock on the database", timeout, 'keep transactions on SQLite short.');
    }
    await sleep(Math.random() * LONGEST_PAUSE);
  }
}
