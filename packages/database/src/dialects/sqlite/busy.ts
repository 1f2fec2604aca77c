import { sleep, startDeadline } from '@keelson/contracts/runtime';
import { timedOut } from '../../errors.js';

const LONGEST_PAUSE = 25;

/** Whether an error, or the driver's error behind it, says that another process holds the lock. */
export function isBusy(error: unknown): boolean {
  const { code } = ((error as Error).cause ?? error) as { code?: unknown };
  return typeof code === 'string' && code.startsWith('SQLITE_BUSY');
}

/** Tries again while another process holds the lock, and lets this one get on with other work meanwhile. */
export async function whileBusy<T>(timeout: number, attempt: () => T): Promise<T> {
  let isLate = false;
  let cancel: (() => void) | undefined;
  try {
    for (;;) {
      const startedAt = performance.now();
      try {
        return attempt();
      } catch (error) {
        if (!isBusy(error)) throw error;
      }
      const left = cancel === undefined ? startedAt + timeout - performance.now() : timeout;
      if (isLate || left <= 0) {
        throw timedOut("another process's lock on the database", timeout, 'keep transactions on SQLite short.');
      }
      cancel ??= startDeadline(left, () => {
        isLate = true;
      });
      await sleep(Math.random() * LONGEST_PAUSE);
    }
  } finally {
    cancel?.();
  }
}
