// Installs, and builds what `npm start` runs. Types are most of a build's time, so a clone that has none yet goes without.
import './install.mjs';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { projectsIn, root, run } from './workspace.mjs';

if (existsSync(join(root, 'packages/foundation/dist/index.d.ts'))) await import('./build.mjs');
else await buildWithoutTypes();

async function buildWithoutTypes() {
  console.log('Building.');
  await import('./copy-swagger-ui.mjs');
  const { build } = await import('tsup');
  for (const { directory } of projectsIn('packages')) {
    process.chdir(directory);
    await build({
      config: join(root, 'tsup.config.ts'),
      silent: true,
      // esbuild keeps the working directory that it was loaded in.
      esbuildOptions: (options) => void Object.assign(options, { absWorkingDir: directory }),
      onSuccess: async () => undefined,
    });
  }
  for (const { directory } of projectsIn('examples')) {
    rmSync(join(directory, 'dist'), { recursive: true, force: true });
    run('tsc', ['--noCheck'], { cwd: directory });
  }
}
