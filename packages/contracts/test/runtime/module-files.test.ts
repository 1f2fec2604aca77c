import { mkdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { importModule, listModules } from '@keelson/contracts/runtime';
import { createDirectory } from '@test/support';
import { afterAll, expect, it } from 'vitest';

const { path, remove } = createDirectory();
afterAll(remove);

mkdirSync(join(path, 'nested'));
for (const name of ['b.ts', 'a.mjs', 'nested/c.js', 'b.d.ts', 'b.test.ts', 'b.js.map', '._b.ts']) {
  writeFileSync(join(path, name), 'throw new Error("broken");');
}

it('lists modules in order, and nothing else', async () => {
  expect((await listModules(path)).map((file) => relative(path, file))).toEqual(['a.mjs', 'b.ts', 'nested/c.js']);
  expect(await listModules(join(path, 'absent'))).toEqual([]);
});

it('names the file that fails to load', async () => {
  await expect(importModule(join(path, 'a.mjs'))).rejects.toThrow(/a\.mjs: broken/);
});
