// Builds bundle/, which makes this repository installable from git as @keelson/foundation. npm runs it as "prepare".
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { readJson, root } from './workspace.mjs';

// pnpm runs "prepare" on every install of the workspace, which has no use for the bundle.
if (process.env.npm_config_user_agent?.startsWith('pnpm/')) process.exit();

const [{ build }, { writeDeclarations }, { sourceNames }] = await Promise.all([
  import('tsup'),
  import('./declarations.mjs'),
  import('./source-names.mjs'),
]);
const foundation = join(root, 'packages/foundation');
const [bundle, types] = [join(root, 'bundle'), join(root, 'bundle/types')];
const entries = Object.values(readJson(join(foundation, 'package.json')).exports)
  .filter((target) => typeof target !== 'string')
  .map((target) => target.default.slice('./dist/'.length, -'.js'.length));
const sourceOf = (entry) => join(foundation, 'src', `${entry}.ts`);

rmSync(bundle, { recursive: true, force: true });
for (const folder of ['bin', 'assets']) cpSync(join(foundation, folder), join(bundle, folder), { recursive: true });
await build({
  config: false,
  silent: true,
  entry: Object.fromEntries(entries.map((entry) => [entry, sourceOf(entry)])),
  outDir: join(bundle, 'dist'),
  tsconfig: join(root, 'tsconfig.json'),
  format: 'esm',
  target: 'node20',
  removeNodeProtocol: false,
  ...sourceNames,
});

writeDeclarations(entries.map(sourceOf), join(root, 'packages'), types, 'tsconfig.json');
const pathTo = (target, from) => `./${relative(dirname(from), target).replaceAll('\\', '/')}`;
for (const name of readdirSync(types, { recursive: true }).filter((path) => path.endsWith('.d.ts'))) {
  const file = join(types, name);
  const local = (_match, start, owner, entry = '') =>
    `${start}'${pathTo(join(types, owner, 'src', entry, 'index.js'), file)}'`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(/(from |import\()['"]@keelson\/(\w+)(\/\w+)?['"]/g, local));
}
for (const entry of entries) {
  const file = join(bundle, 'dist', `${entry}.d.ts`);
  writeFileSync(file, `export * from '${pathTo(join(types, 'foundation/src', `${entry}.js`), file)}';\n`);
}
