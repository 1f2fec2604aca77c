// Installs better-sqlite3 for the tests of programs that bring it. On Node.js 20 it may have to be compiled.
import './install.mjs';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './workspace.mjs';

const [major, version] = Number(process.versions.napi) >= 10 ? [13, '13.2.0'] : [12, '12.11.1'];
const cwd = join(root, `.tmp/better-sqlite3-${major}`);
const dependencies = { 'better-sqlite3': version };
mkdirSync(cwd, { recursive: true });
writeFileSync(
  join(cwd, 'package.json'),
  JSON.stringify({ dependencies, pnpm: { onlyBuiltDependencies: ['better-sqlite3'] } }),
);
run('pnpm', ['install', '--ignore-workspace', '--no-frozen-lockfile'], { cwd, quiet: true });
