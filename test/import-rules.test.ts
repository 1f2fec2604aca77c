import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createDirectory } from '@test/support';
import { expect, it, onTestFinished } from 'vitest';
import { importProblems } from '../scripts/import-rules.mjs';

function problemsOf(files, name = 'route') {
  const { path: directory, remove } = createDirectory();
  onTestFinished(remove);
  mkdirSync(join(directory, 'src'));
  for (const [file, code] of Object.entries(files)) writeFileSync(join(directory, 'src', file), code);
  const manifest = {
    dependencies: { '@keelson/contracts': '*', '@keelson/pipeline': '*', '@keelson/model': '*' },
    peerDependencies: { ioredis: '*' },
  };
  return importProblems({ packages: [{ name, directory, manifest }], examples: [] });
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

it("keeps a package's own layers in order", () => {
  const files = { 'query.ts': "import './sql.js'; import './writing.js'; import './other.js';", 'sql.ts': '' };
  expect(problemsOf(files, 'model')).toEqual([
    'model/src/query.ts imports ./writing.js, which is in a later layer',
    'model/src/query.ts imports ./other.js, which is in no layer',
  ]);
});

it('names the files of a cycle', () => {
  expect(problemsOf({ 'a.ts': "import './b.js';", 'b.ts': "export { a } from './a.js';" })).toEqual([
    'import cycle: route/src/a.ts > route/src/b.ts > route/src/a.ts',
  ]);
});
