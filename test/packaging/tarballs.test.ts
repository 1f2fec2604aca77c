import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { betterSqlite3Path, createDirectory, has, startProcess } from '@test/support';
import ts from 'typescript';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { skeleton } from '../../packages/foundation/src/cli/templates/skeleton.js';
import { writeFiles } from '../../packages/foundation/test/support/apps.js';
import { projectsIn, root, run } from '../../scripts/workspace.mjs';
import { examplesOf, withAssertions } from '../docs/examples.js';

const packages = new Map(projectsIn('packages').map((project) => [project.manifest.name, project]));
const scratch = createDirectory();
const tarballOf = (name) =>
  join(
    scratch.path,
    readdirSync(scratch.path).find((file) => file.startsWith(`keelson-${packages.get(name).name}-`)),
  );

beforeAll(
  () => run('pnpm', ['--filter', '@keelson/*', 'pack', '--pack-destination', scratch.path], { quiet: true }),
  120_000,
);
afterAll(scratch.remove);

/** Unpacks a package with its own dependencies and nothing else. Those of other people are links into the workspace. */
function install(name, folder, from = root, installed = new Set()) {
  if (installed.has(name)) return;
  installed.add(name);
  const target = join(folder, 'node_modules', name);
  const project = packages.get(name);
  mkdirSync(project ? target : dirname(target), { recursive: true });
  const source = name === 'better-sqlite3' ? betterSqlite3Path : join(from, 'node_modules', name);
  if (project === undefined) return symlinkSync(realpathSync(source), target);
  execFileSync('tar', ['-xzf', tarballOf(name), '-C', target, '--strip-components=1']);
  for (const dependency of Object.keys({ ...project.manifest.dependencies, ...project.manifest.optionalDependencies }))
    install(dependency, folder, project.directory, installed);
}

async function outcome(command, args, cwd) {
  const running = startProcess(command, args, { cwd });
  return (await running.exited) === 0 ? 'passed' : running.output;
}

describe.each([...packages.keys()])('the tarball of %s', (name) => {
  it('passes publint and arethetypeswrong', async () => {
    const tool = (bin, ...args) => outcome(join(root, 'node_modules/.bin', bin), args, scratch.path);
    expect(await tool('publint', 'run', '--strict', tarballOf(name))).toBe('passed');
    expect(await tool('attw', '--profile', 'esm-only', '--no-definitely-typed', tarballOf(name))).toBe('passed');
  });

  it("runs its README's example alone, from import and from require", async () => {
    const folder = join(scratch.path, packages.get(name).name);
    const installed = new Set();
    const [{ code }] = examplesOf(`packages/${packages.get(name).name}/README.md`);
    const besides =
      {
        '@keelson/database': ['@photostructure/sqlite'],
        '@keelson/model': ['@photostructure/sqlite'],
        '@keelson/events': ['@keelson/serialize'],
      }[name] ?? [];
    for (const each of [name, ...besides]) install(each, folder, root, installed);

    const expectation = `const expectInDocs = (actual) => ({ toEqual: (expected) => assert.deepEqual(actual, expected) });`;
    const program = withAssertions(code).replace(
      /^import .*? from 'vitest';/,
      `import * as assert from 'node:assert'; ${expectation}`,
    );
    const compile = (module) =>
      ts.transpileModule(program, { compilerOptions: { module, target: 'es2022' } }).outputText;
    writeFileSync(join(folder, 'example.mjs'), compile('esnext'));
    writeFileSync(
      join(folder, 'example.cjs'),
      `(async () => {${compile('commonjs').replaceAll('import.meta.dirname', '__dirname')}})();`,
    );
    for (const file of ['example.mjs', 'example.cjs'])
      expect(await outcome(process.execPath, [file], folder)).toBe('passed');
  });
});

it.runIf(has.betterSqlite3)('a program with better-sqlite3 beside @keelson/model runs on it', async () => {
  const folder = join(scratch.path, 'with-better-sqlite3');
  const installed = new Set();
  for (const name of ['@keelson/model', 'better-sqlite3']) install(name, folder, root, installed);
  writeFileSync(
    join(folder, 'program.mjs'),
    `import { Database, Model, model } from '@keelson/model';
    import { t } from '@keelson/serialize';
    class Tag extends model('tags', { name: t.string() }, { timestamps: false }) {}
    const db = new Database({ url: 'sqlite:tags.sqlite' });
    Model.useDatabase(db);
    await db.raw('create table tags (id integer primary key, name text unique)');
    const { id } = await Tag.create({ name: 'red' });
    const { code, cause } = await Tag.create({ name: 'red' }).catch((error) => error);
    console.log((await Tag.find(id)).name, code, cause.name);
    await db.close();`,
  );
  const running = startProcess(process.execPath, ['program.mjs'], { cwd: folder, env: { NODE_PATH: undefined } });
  expect([await running.exited, running.output]).toEqual([0, 'red E_UNIQUE_VIOLATION SqliteError\n']);
});

it("an application's tests run under Vitest, on the same classes that the application finds", async () => {
  const folder = join(scratch.path, 'with-vitest');
  const installed = new Set();
  for (const name of ['@keelson/foundation', 'vitest']) install(name, folder, root, installed);
  writeFiles(folder, {
    ...skeleton({ name: 'app', key: '', dependencies: {} }),
    'src/app/models/tag.js': `import { model, t } from '@keelson/foundation';
      export class Tag extends model('tags', { name: t.string() }) {}`,
    'test/notes.test.ts': `import { testApp } from '@keelson/foundation/testing';
      import { expect, test } from 'vitest';
      import app from '../src/app.js';
      import { CountWords } from '../src/app/jobs/count-words.js';
      import { Note } from '../src/app/models/note.js';
      import { Tag } from '../src/app/models/tag.js';

      test.each([1, 2])('counts words, run %i', async () => {
        await using kit = await testApp(app);
        expect(app.models).toEqual([Note, Tag]);
        expect(app.config.get('queue').retention).toBeDefined();
        const note = await Note.create({ text: 'one two' });
        await app.queue.later('2d', new CountWords({ note }));
        await kit.travel('3d');
        await kit.runJobs();
        await kit.assertDatabaseHas(Note, { words: 2 });
      });`,
  });
  const running = startProcess(process.execPath, ['node_modules/vitest/vitest.mjs', 'run'], { cwd: folder });
  expect([await running.exited, running.output]).toEqual([0, expect.stringMatching(/Tests.*2 passed/)]);
});

it.each([
  ['postgres', 'pg'],
  ['mysql', 'mysql2'],
])('an application without its %s driver says which package to install', async (scheme, driver) => {
  const folder = join(scratch.path, `no-${driver}`);
  install('@keelson/foundation', folder);
  writeFileSync(
    join(folder, 'app.mjs'),
    "export default (await import('@keelson/foundation')).createApp({ basePath: import.meta.dirname });",
  );
  const env = { DATABASE_URL: `${scheme}://127.0.0.1/unused`, NODE_PATH: undefined };
  const running = startProcess(
    process.execPath,
    ['node_modules/@keelson/foundation/bin/keelson.js', 'migrate', '--app', 'app.mjs'],
    { cwd: folder, env },
  );
  expect([await running.exited, running.output]).toEqual([
    1,
    expect.stringMatching(`^E_MISSING_PEER: .*\nHint: run: npm install ${driver}\n$`),
  ]);
});
