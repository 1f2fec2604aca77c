// Copies the packages' version, which changesets raises, to the two other places that state it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root } from './workspace.mjs';

const { version } = readJson(join(root, 'packages/foundation/package.json'));
for (const [file, pattern] of [
  ['package.json', /(?<="version": ")[^"]+/],
  ['packages/foundation/src/version.ts', /(?<=VERSION = ')[^']+/],
]) {
  writeFileSync(join(root, file), readFileSync(join(root, file), 'utf8').replace(pattern, version));
}
