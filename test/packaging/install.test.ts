import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDirectory, repositoryRoot, startProcess, startServing } from '@test/support';
import { expect, it, onTestFinished } from 'vitest';

const BIN = join(repositoryRoot, 'packages/foundation/bin/keelson.js');
const pnpm = join(repositoryRoot, 'node_modules/.bin/pnpm');

// These download packages, so only `npm run test:install` runs them. The git one installs HEAD.
it.runIf(process.env.MODE === 'install').each([
  ['tarballs', 'npm', join(repositoryRoot, '.packs')],
  ['tarballs', pnpm, join(repositoryRoot, '.packs')],
  ['git', 'npm', `git+file://${repositoryRoot}`],
])(
  'a new application from %s installs with %s, passes its tests, builds and starts',
  { timeout: 1_200_000 },
  async (_, manager, from) => {
    const { path, remove } = createDirectory();
    onTestFinished(remove);
    const cwd = join(path, 'app');
    const succeed = async (command, args, folder = cwd) => {
      const running = startProcess(command, args, { cwd: folder, env: { NODE_PATH: undefined } });
      expect(await running.exited, running.output).toBe(0);
      expect(running.output).not.toMatch(/warn.*(install-scripts|allow-?scripts|EBADENGINE)|ignored build scripts/i);
      return running.output;
    };
    await succeed(process.execPath, [BIN, 'new', 'app', '--from', from], path);
    // Either names each script that it runs.
    const log = await succeed(manager, ['install', manager === pnpm ? '--reporter=append-only' : '--loglevel=info']);
    expect(log).not.toMatch(/info run \S+ (pre|post)?install|(pre|post| )install\$/);
    const lockfile = readFileSync(join(cwd, manager === pnpm ? 'pnpm-lock.yaml' : 'package-lock.json'), 'utf8');
    expect(lockfile).not.toMatch(/@scarf|node_modules\/better-sqlite3|better-sqlite3@/);
    for (const args of [['test'], ['run', 'build']]) await succeed(manager, args);
    await succeed('npx', ['tsc', '--noEmit', '--skipLibCheck', 'false']);

    const server = await startServing('npm', ['start'], { cwd });
    onTestFinished(() => server.stop());
    await fetch(`${server.url}/notes`, { method: 'POST', body: new URLSearchParams({ text: 'one two' }) });
    await expect.poll(async () => (await fetch(`${server.url}/notes`)).json()).toMatchObject([{ words: 2 }]);
    for (const asset of ['dashboard.js', 'swagger-ui.css'])
      expect((await fetch(`${server.url}/_keelson/assets/${asset}`)).status).toBe(200);
  },
);
