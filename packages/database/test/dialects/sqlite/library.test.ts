import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createDirectory } from '@test/support';
import { expect, it, onTestFinished, vi } from 'vitest';
import { chooseSqlite } from '../../../src/dialects/sqlite/library.js';

const NODE = {
  20: { node: '20.20.2', napi: '9' },
  22.13: { node: '22.13.0', napi: '9' },
  24.9: { node: '24.9.0', napi: '10' },
  24.19: { node: '24.19.0', napi: '10' },
  26: { node: '26.0.0', napi: '10' },
};
const BOTH = { 'better-sqlite3': '12.11.1', 'better-sqlite3-13': '13.2.0' };

function projectWith(packages) {
  const { path, remove } = createDirectory();
  onTestFinished(remove);
  for (const [name, version] of Object.entries(packages)) {
    mkdirSync(join(path, 'node_modules', name), { recursive: true });
    writeFileSync(join(path, 'node_modules', name, 'package.json'), JSON.stringify({ version }));
    writeFileSync(join(path, 'node_modules', name, 'index.js'), '');
  }
  const require = createRequire(join(path, 'app.js'));
  // pnpm's NODE_PATH would let the project see the workspace's packages.
  return Object.assign((id) => require(id), { resolve: (id) => require.resolve(join(path, 'node_modules', id)) });
}

it.each([
  [20, BOTH, 'better-sqlite3', 0],
  [22.13, BOTH, 'better-sqlite3', 0],
  [24.19, BOTH, 'better-sqlite3-13', 0],
  [24.19, { 'better-sqlite3': '13.2.0' }, 'better-sqlite3', 0],
  [24.9, { 'better-sqlite3': '12.11.1' }, 'better-sqlite3', 0],
  [24.19, { 'better-sqlite3': '12.11.1' }, 'better-sqlite3', 1],
  [26, { 'better-sqlite3': '12.11.1' }, 'better-sqlite3', 1],
])('Node.js %s with %j loads %s, with %i warnings', (node, packages, name, warnings) => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  expect(chooseSqlite(projectWith(packages), NODE[node])).toBe(name);
  expect(warn).toHaveBeenCalledTimes(warnings);
});

it('refuses the release that would crash Node.js 20, and names the one to install', () => {
  expect(() => chooseSqlite(projectWith({ 'better-sqlite3': '13.2.0' }), NODE[20])).toThrow(
    expect.objectContaining({ code: 'E_MISSING_PEER', hint: 'run: npm install better-sqlite3@12' }),
  );
});
