import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import { repositoryRoot } from './repository.js';

/** Runs a TypeScript file against the packages' source in a process of its own, with piped output and `process.send`. */
export function forkScript(path: string, args: string[] = [], env: Record<string, string> = {}): ChildProcess {
  return fork(path, args, {
    cwd: repositoryRoot,
    execArgv: ['--import', 'tsx'],
    env: { ...process.env, TSX_TSCONFIG_PATH: join(repositoryRoot, 'tsconfig.json'), ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
}
