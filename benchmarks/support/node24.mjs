import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Installs Node.js 24 and gives its path: conda-forge's build where there is micromamba, or else npm's `node` package. */
export function installNode24() {
  return spawnSync('micromamba', ['--version']).status === 0 ? fromCondaForge() : fromNpm();
}

function fromCondaForge() {
  const prefix = join(import.meta.dirname, '../node_modules/.cache/node24');
  const node = join(prefix, 'bin/node');
  if (!existsSync(node)) {
    const args = ['create', '--quiet', '--yes', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge'];
    execFileSync('micromamba', [...args, 'nodejs=24'], { stdio: 'inherit' });
  }
  return node;
}

function fromNpm() {
  const cwd = mkdtempSync(join(tmpdir(), 'keelson-node-'));
  try {
    return execFileSync('npx', ['--yes', 'node@24', '-p', 'process.execPath'], { cwd, encoding: 'utf8' }).trim();
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
