// Writes every package's tarball to .packs/.
import './build.mjs';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { projectsIn, root, run } from './workspace.mjs';

const destination = join(root, '.packs');
rmSync(destination, { recursive: true, force: true });
for (const { directory } of projectsIn('packages')) {
  run('pnpm', ['pack', '--pack-destination', destination], { cwd: directory, quiet: true });
}
for (const tarball of readdirSync(destination)) console.log(join('.packs', tarball));
