// Installs the workspace with the pinned pnpm, unless it is already installed for this lockfile.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root, run } from './workspace.mjs';

const stampFile = join(root, 'node_modules/.keelson-install.json');
const lockfile = createHash('sha256')
  .update(readFileSync(join(root, 'pnpm-lock.yaml')))
  .digest('hex');

if (!existsSync(stampFile) || readJson(stampFile).lockfile !== lockfile) {
  const { packageManager } = readJson(join(root, 'package.json'));
  console.log('Installing dependencies.');
  run('npx', [
    '--yes',
    packageManager,
    'install',
    '--frozen-lockfile',
    '--prod=false',
    '--config.confirm-modules-purge=false',
  ]);
  writeFileSync(stampFile, JSON.stringify({ lockfile }));
}
