import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { skeleton } from '../../packages/foundation/src/cli/templates/skeleton.js';
import { readJson, root } from '../../scripts/workspace.mjs';

const application = JSON.parse(skeleton({ name: 'app', key: '', dependencies: {} })['package.json']);

/** The manifest of all that a new application installs on this platform, and the name of all that those ask for. */
function wholeTree() {
  const [manifests, names] = [new Map(), new Set()];
  const visit = (folder) => {
    if (manifests.has(folder)) return;
    const manifest = readJson(join(folder, 'package.json'));
    manifests.set(folder, manifest);
    const peers = Object.keys(manifest.peerDependencies ?? {}).filter(
      (name) => !manifest.peerDependenciesMeta?.[name]?.optional,
    );
    for (const name of [...Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }), ...peers]) {
      names.add(name);
      const places = createRequire(join(folder, 'index.js')).resolve.paths(`${name}/`);
      const found = places.map((place) => join(place, name)).find((path) => existsSync(path));
      if (found !== undefined) visit(realpathSync(found));
      else expect(manifest.optionalDependencies ?? {}, `${manifest.name} needs it`).toHaveProperty([name]);
    }
  };
  visit(join(root, 'packages/foundation'));
  for (const name of Object.keys(application.devDependencies)) visit(realpathSync(join(root, 'node_modules', name)));
  return { manifests, names: [...names] };
}

it('a new application turns off every install script in its tree', () => {
  const scripted = [...wholeTree().manifests]
    .filter(
      ([folder, { scripts = {} }]) =>
        scripts.preinstall || scripts.install || scripts.postinstall || existsSync(join(folder, 'binding.gyp')),
    )
    .map(([, { name }]) => name);
  expect(scripted).toContain('esbuild');
  expect(scripted.filter((name) => application.allowScripts[name] !== false)).toEqual([]);
  expect(application.pnpm).toEqual({ ignoredBuiltDependencies: expect.arrayContaining(scripted) });
  expect(Object.values(application.allowScripts)).not.toContain(true);
});

it('a new application gets no package that reports on it, downloads a binary or compiles one', () => {
  const { names } = wholeTree();
  expect(names).toContain('knex');
  const unwanted =
    /scarf|telemetry|analytics|posthog|sentry|^(node-gyp|prebuild-install|better-sqlite3.*)$|node-pre-gyp/;
  expect(names.filter((name) => unwanted.test(name))).toEqual([]);
});
