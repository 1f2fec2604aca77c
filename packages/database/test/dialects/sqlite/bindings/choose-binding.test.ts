import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createDirectory } from '@test/support';
import { expect, it, onTestFinished, vi } from 'vitest';
import { loadBinding, usableLibraries } from '../../../../src/dialects/sqlite/bindings/choose-binding.js';

const [BETTER, BUILT_IN, PREBUILT] = ['better-sqlite3', 'node:sqlite', '@photostructure/sqlite'];
const versions = (node) => ({ node: `${node}.0`, napi: Number.parseFloat(node) < 22.14 ? '9' : '10' });

function projectWith(packages, sources = {}) {
  const { path, remove } = createDirectory();
  onTestFinished(remove);
  for (const [name, version] of Object.entries(packages)) {
    mkdirSync(join(path, 'node_modules', name), { recursive: true });
    writeFileSync(join(path, 'node_modules', name, 'package.json'), JSON.stringify({ version }));
    writeFileSync(join(path, 'node_modules', name, 'index.js'), sources[name] ?? '');
  }
  const require = createRequire(join(path, 'app.js'));
  // pnpm's NODE_PATH would let the project see the workspace's packages.
  return Object.assign((id) => require(id), { resolve: (id) => require.resolve(join(path, 'node_modules', id)) });
}

function watchWarnings() {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  return warn;
}

it.each([
  ['20.20', { [PREBUILT]: '1.2.1' }, PREBUILT, 0],
  ['22.22', { [PREBUILT]: '1.2.1' }, PREBUILT, 0],
  ['24.9', { [PREBUILT]: '1.2.1' }, PREBUILT, 0],
  ['24.16', { [PREBUILT]: '1.2.1' }, BUILT_IN, 0],
  ['26.0', {}, BUILT_IN, 0],
  ['20.20', { [PREBUILT]: '1.2.1', [BETTER]: '12.11.1' }, BETTER, 0],
  ['20.20', { [PREBUILT]: '1.2.1', [BETTER]: '13.2.0' }, PREBUILT, 0],
  ['20.20', { [BETTER]: '12.11.1' }, BETTER, 0],
  ['24.19', { [BETTER]: '13.2.0' }, BETTER, 0],
  ['24.19', { [BETTER]: '12.11.1' }, BUILT_IN, 0],
  ['25.1', { [BETTER]: '12.11.1' }, BETTER, 1],
])('Node.js %s with %j loads %s, with %i warnings', (node, packages, name, warnings) => {
  const warn = watchWarnings();
  expect(usableLibraries(projectWith(packages), versions(node))[0]).toBe(name);
  expect(warn).toHaveBeenCalledTimes(warnings);
});

it.each([{}, { [BETTER]: '13.2.0' }])('names the package to install on Node.js 20 with %j', (packages) => {
  expect(() => loadBinding(projectWith(packages), versions('20.20'))).toThrow(
    expect.objectContaining({ code: 'E_MISSING_PEER', hint: `run: npm install ${PREBUILT}@1` }),
  );
});

it('passes over a better-sqlite3 that was never compiled, and says so', () => {
  const warn = watchWarnings();
  const project = projectWith(
    { [BETTER]: '12.11.1', [PREBUILT]: '1.2.1' },
    {
      [BETTER]: "module.exports = function () { throw new Error('Could not locate the bindings file.'); };",
      [PREBUILT]: 'exports.DatabaseSync = class {};',
    },
  );
  expect(loadBinding(project, versions('20.20'))(':memory:', 0).isOpen).toBe(true);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/@photostructure.sqlite is used: Could not locate/)]]);
});
