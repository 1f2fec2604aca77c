// Installs the workspace with the pinned pnpm, unless it is already installed for this lockfile and this Node.js.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root, run } from './workspace.mjs';

const stampFile = join(root, 'node_modules/.keelson-install.json');
const installed = existsSync(stampFile) ? readJson(stampFile) : undefined;
const wanted = {
  lockfile: createHash('sha256')
    .update(readFileSync(join(root, 'pnpm-lock.yaml')))
    .digest('hex'),
  addonInterface: process.versions.modules,
};

if (installed?.lockfile !== wanted.lockfile || installed.addonInterface !== wanted.addonInterface) {
  const pnpm = (...args) => run('npx', ['--yes', readJson(join(root, 'package.json')).packageManager, ...args]);
  console.log('Installing dependencies. Where SQLite has to be compiled, this takes about two minutes.');
  pnpm('install', '--frozen-lockfile', '--prod=false', '--config.confirm-modules-purge=false');
  if (installed !== undefined && installed.addonInterface !== wanted.addonInterface) pnpm('rebuild', 'better-sqlite3');
  writeFileSync(stampFile, JSON.stringify(wanted));
}
