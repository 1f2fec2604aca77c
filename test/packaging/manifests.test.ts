import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectsIn, readJson, root } from '../../scripts/workspace.mjs';

const packages = projectsIn('packages').map(({ manifest }) => manifest);
const foundation = packages.find(({ name }) => name === '@keelson/foundation');
const outside = (field) =>
  Object.fromEntries(
    packages
      .flatMap((manifest) => Object.entries(manifest[field] ?? {}))
      .filter(([name]) => !name.startsWith('@keelson/')),
  );

it("the root manifest, which an install from git reads, is in step with foundation's", () => {
  const { version, bin, exports, dependencies, peerDependencies, peerDependenciesMeta, devDependencies } = readJson(
    join(root, 'package.json'),
  );
  const inBundle = (paths) => JSON.parse(JSON.stringify(paths).replace(/\.\/(dist|bin)\//g, './bundle/$1/'));
  expect({ version, bin, exports, dependencies, peerDependencies, peerDependenciesMeta }).toEqual({
    version: foundation.version,
    bin: inBundle(foundation.bin),
    exports: inBundle(foundation.exports),
    dependencies: outside('dependencies'),
    peerDependencies: foundation.peerDependencies,
    peerDependenciesMeta: foundation.peerDependenciesMeta,
  });
  expect(readJson(join(root, 'package.json')).optionalDependencies).toEqual(outside('optionalDependencies'));
  expect(JSON.stringify(devDependencies)).not.toContain('workspace:');
});

it("foundation offers every other package's optional peers", () => {
  const offered = { ...foundation.dependencies, ...foundation.optionalDependencies, ...foundation.peerDependencies };
  expect(Object.keys(outside('peerDependencies')).filter((name) => !(name in offered))).toEqual([]);
});
