import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDirectory } from '@test/support';
import { expect, it, onTestFinished } from 'vitest';
import { importProblems } from '../scripts/import-rules.mjs';

function problemsOf(files) {
  const { path: directory, remove } = createDirectory();
  onTestFinished(remove);
  mkdirSync(join(directory, 'src'));
  for (const [name, code] of Object.entries(files)) writeFileSync(join(directory, 'src', name), code);
  const manifest = {
    dependencies: { '@keelson/contracts': '*', '@keelson/pipeline': '*', '@keelson/model': '*' },
    peerDependencies: { ioredis: '*' },
  };
  return importProblems({ packages: [{ name: 'route', directory, manifest }], examples: [] });
}

it('accepts the layers below, lazy peers and cycles of types', () => {
  const files = {
    'a.ts': "import '@keelson/contracts/runtime'; import '@keelson/pipeline'; import './b.js'; import('ioredis');",
    'b.ts': "import type { A } from './a.js'; import type { Redis } from 'ioredis'; import 'node:fs';",
  };
  expect(problemsOf(files)).toEqual([]);
});

it.each([
  ["import type { Model } from '@keelson/model';", 'its layer may not use'],
  ["type M = import('@keelson/model').Model;", 'its layer may not use'],
  ["await import('left-pad');", 'does not declare'],
  ["import { Redis } from 'ioredis';", 'must load lazily'],
  ["import '../../model/src/index.js';", 'outside its src folder'],
  ["export * from '@keelson/pipeline';", 'name each export'],
])('refuses %s', (code, reason) => {
  expect(problemsOf({ 'a.ts': code })).toEqual([expect.stringContaining(reason)]);
});

it('names the files of a cycle', () => {
  expect(problemsOf({ 'a.ts': "import './b.js';", 'b.ts': "export { a } from './a.js';" })).toEqual([
    'import cycle: route/src/a.ts > route/src/b.ts > route/src/a.ts',
  ]);
});
