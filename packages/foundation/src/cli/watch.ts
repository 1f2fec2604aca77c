import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { unwatchFile, watchFile } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import type { AppPaths } from '../app-paths.js';
import type { Output } from '../console/output.js';

/** How many milliseconds tsx's watcher gives a process to stop. */
const WATCHER_PATIENCE = 5000;
const POLL_INTERVAL = 250;

/**
 * Runs this same command line again under tsx's watcher, which restarts it with SIGTERM. That watcher passes over every
 * dot file, so a changed `.env` restarts the watcher itself.
 */
export async function watch(paths: AppPaths, output: Output, signal: AbortSignal): Promise<number> {
  let watcher: ChildProcess;
  let isStale = false;
  const restart = (): void => {
    if (isStale || signal.aborted) return;
    isStale = true;
    output.line('.env has changed. Restarting...');
    watcher.kill('SIGTERM');
  };
  // Polling follows a link, a file that is made later, and one that an editor replaces.
  watchFile(paths.root('.env'), { interval: POLL_INTERVAL }, (now, before) => {
    if (now.ctimeMs !== before.ctimeMs) restart();
  });
  // Ctrl-C has reached the watcher already, and it answers a second signal by killing the server.
  signal.addEventListener('abort', () => {
    if (!isStale) setTimeout(() => watcher.kill('SIGTERM'), signal.reason === 'SIGINT' ? WATCHER_PATIENCE : 0).unref();
  });

  try {
    for (;;) {
      isStale = false;
      watcher = startWatcher(paths);
      const [code] = await once(watcher, 'exit');
      if (signal.aborted) return 0;
      if (!isStale) return code ?? 1;
    }
  } finally {
    unwatchFile(paths.root('.env'));
  }
}

function startWatcher(paths: AppPaths): ChildProcess {
  const sources = relative('.', paths.base('**/*.{ts,js,json}')).replaceAll('\\', '/');
  return spawn(
    process.execPath,
    [
      createRequire(import.meta.url).resolve('tsx/cli'),
      ...['watch', '--clear-screen=false', '--exclude', 'storage/**', '--include', sources],
      ...process.argv.slice(1).filter((argument) => argument !== '--watch'),
    ],
    { stdio: 'inherit' },
  );
}
