import { readFileSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { writeDeclarations } from './scripts/declarations.mjs';
import { sourceNames } from './scripts/source-names.mjs';

// Shared by every package, and run from its folder. Each export `./dist/x.js` is built from `src/x.ts`.
const manifest: { exports: Record<string, string | { default: string }> } = JSON.parse(
  readFileSync('package.json', 'utf8'),
);
const entries = Object.values(manifest.exports)
  .filter((target) => typeof target !== 'string')
  .map((target) => target.default.slice('./dist/'.length, -'.js'.length));
const sources = entries.map((name) => `src/${name}.ts`);

export default defineConfig({
  entry: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
  tsconfig: '../../tsconfig.base.json',
  format: 'esm',
  target: 'node20',
  removeNodeProtocol: false,
  ...sourceNames,
  clean: true,
  onSuccess: async () => writeDeclarations(sources, 'src', 'dist'),
});
