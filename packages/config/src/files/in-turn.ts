import { mkdir, readlink, realpath, rmdir, stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { KeelsonError } from '@keelson/contracts';

/** A change takes milliseconds, so a lock this old was left by a process that died. */
const ABANDONED_AFTER = 10_000;
const LONGEST_WAIT = 30_000;
const MOST_LINKS = 40;

let last: Promise<unknown> = Promise.resolve();

/** Changes a file while nobody else does: in the order of the calls in this process, and under a lock among processes. */
export function inTurn(path: string, change: (realPath: string) => Promise<void>): Promise<void> {
  const turn = last.then(async () => {
    const real = await targetOf(path);
    const lock = `${real}.write-lock`;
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

/** Where a path leads, also through links to a file that does not exist yet. */
async function targetOf(path: string, hops = 0): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const link = isMissing ? await readlink(path).catch(() => undefined) : undefined;
    if (link === undefined) return path;
    const target = resolve(await realpath(dirname(path)), link);
    return hops < MOST_LINKS ? targetOf(target, hops + 1) : target;
  }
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
    await new Promise((wake) => setTimeout(wake, 5 + Math.random() * 20));
  }
  throw new KeelsonError('E_ENV_LOCKED', `${lock} has kept its file locked for ${LONGEST_WAIT / 1000} seconds.`, {
    hint: 'delete it, if no process is writing the file.',
  });
}

function release(lock: string): Promise<void> {
  return rmdir(lock).catch(() => undefined);
}
