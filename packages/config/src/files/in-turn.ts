import { mkdir, realpath, rmdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { KeelsonError } from '@keelson/contracts';

/** A change takes milliseconds, so a lock this old was left by a process that died. */
const ABANDONED_AFTER = 10_000;
const LONGEST_WAIT = 30_000;

let last: Promise<unknown> = Promise.resolve();

/** Changes a file while nobody else does: in the order of the calls in this process, and under a lock among processes. */
export function inTurn(path: string, change: (realPath: string) => Promise<void>): Promise<void> {
  const turn = last.then(async () => {
    const real = await realpath(path).catch(() => path);
    const lock = `${real}.lock`;
    await mkdir(dirname(real), { recursive: true });
    await acquire(lock);
    try {
      await change(real);
    } finally {
      await release(lock);
    }
  });
  last = turn.catch(() => undefined);
  return turn;
}

async function acquire(lock: string): Promise<void> {
  for (const start = performance.now(); performance.now() - start < LONGEST_WAIT; ) {
    try {
      return await mkdir(lock);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const held = await stat(lock).catch(() => undefined);
    if (held !== undefined && Date.now() - held.mtimeMs > ABANDONED_AFTER) await release(lock);
    await new Promise((resolve) => setTimeout(resolve, 5 + Math.random() * 20));
  }
  throw new KeelsonError('E_ENV_LOCKED', `${lock} has kept its file locked for ${LONGEST_WAIT / 1000} seconds.`, {
    hint: 'delete it, if no process is writing the file.',
  });
}

function release(lock: string): Promise<void> {
  return rmdir(lock).catch(() => undefined);
}
