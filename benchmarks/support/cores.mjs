import { spawnSync } from 'node:child_process';

const canPin = spawnSync('taskset', ['-c', '1', 'true']).status === 0;

/** Keeps a process on one core, where that is possible. Left alone, a server and its load at times share one. */
export function pin(pid, core) {
  if (canPin) spawnSync('taskset', ['-cp', String(core), String(pid)]);
}

/** A command line that runs on one core. */
export function pinned(core, ...command) {
  const [program, ...args] = canPin ? ['taskset', '-c', String(core), ...command] : command;
  return [program, args];
}
