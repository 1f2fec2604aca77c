import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createApp } from '@keelson/foundation';
import { createDirectory } from '@test/support';
import { onTestFinished } from 'vitest';

export function writeFiles(root, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}

/** An application in a folder of its own, which is closed and deleted with the test. `logs` has its lines, parsed. */
export function makeApp({ files = {}, env = {}, ...options } = {}) {
  const { path, remove } = createDirectory();
  writeFiles(path, files);
  const logs = [];
  const app = createApp({
    basePath: path,
    env: { APP_ENV: 'development', ...env },
    logTo: { write: (line) => logs.push(JSON.parse(line)) },
    ...options,
  });
  onTestFinished(async () => {
    await Promise.allSettled([app.close()]);
    await remove();
  });
  return { app, logs, path, get: (url, init) => app.router.fetch(new Request(new URL(url, 'http://localhost'), init)) };
}
