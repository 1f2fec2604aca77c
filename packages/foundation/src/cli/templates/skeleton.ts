interface Settings {
  readonly name: string;
  readonly key: string;
  readonly dependencies: Readonly<Record<string, string>>;
}

const asJson = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** The files of a new application, by path. */
export function skeleton({ name, key, dependencies }: Settings): Record<string, string> {
  const env = (appKey: string): string => `
APP_NAME=${name}
APP_KEY=${appKey}
APP_DEBUG=true

# Without these it runs on a SQLite file in storage/.
# DATABASE_URL=postgres://user:password@127.0.0.1:5432/${name}
# REDIS_URL=redis://127.0.0.1:6379
# QUEUE_CONNECTION=redis
# CACHE_STORE=redis
# BROADCAST_CONNECTION=redis
`;
  return {
    'package.json': manifest(name, dependencies),
    'tsconfig.json': asJson({
      compilerOptions: {
        target: 'ES2023',
        lib: ['ES2023', 'ESNext.Disposable', 'ESNext.Decorators'],
        module: 'NodeNext',
        types: ['node'],
        strict: true,
        verbatimModuleSyntax: true,
        skipLibCheck: true,
        noEmit: true,
      },
      include: ['src', 'test'],
    }),
    'tsconfig.build.json': asJson({
      extends: './tsconfig.json',
      compilerOptions: { noEmit: false, rootDir: 'src', outDir: 'dist' },
      include: ['src'],
    }),
    '.env': env(key),
    '.env.example': env(''),
    '.gitignore': 'node_modules/\ndist/\nstorage/\n.env\n',
    'README.md': `
# ${name}

| Command | Does |
| --- | --- |
| \`npm run dev\` | Migrates, serves and runs jobs, and restarts when the source or \`.env\` changes. The dashboard is at \`/_keelson\` |
| \`npm test\` | Type-checks the source and the tests, as \`npm run typecheck\` does, and runs the tests |
| \`npm run build\`, then \`npm start\` | Compiles to \`dist/\`, and serves that |
| \`npx keelson\` | Lists the other commands |
`,
    ...SOURCE_FILES,
  };
}

/** Their install scripts only look for a binary that came in a package, so they are not run. */
const PREBUILT = ['@photostructure/sqlite', 'esbuild', 'fsevents'];

function manifest(name: string, dependencies: Settings['dependencies']): string {
  const tarballs = Object.entries(dependencies).filter(([, specifier]) => specifier.startsWith('file:'));
  const fromGit = Object.values(dependencies).filter((specifier) => specifier.startsWith('git'));
  return asJson({
    name,
    private: true,
    type: 'module',
    engines: { node: '>=20.19' },
    scripts: {
      dev: 'keelson serve --watch --migrate',
      // A file left from an earlier build would be found as a job or a migration.
      prebuild: `node -e "fs.rmSync('dist', { recursive: true, force: true })"`,
      build: 'tsc -p tsconfig.build.json',
      // Without exec, the shell that npm starts would take a SIGTERM and leave the server running.
      start: `${process.platform === 'win32' ? '' : 'exec '}keelson serve --app dist/app.js --migrate`,
      typecheck: 'tsc',
      pretest: 'tsc',
      test: 'node --import tsx --test test/*.test.ts',
    },
    dependencies,
    devDependencies: { '@types/node': '^20.19.0', tsx: '^4.20.0', typescript: '~5.9.3' },
    // npm asks which install scripts may run. A git repository has to be built.
    allowScripts: Object.fromEntries([...PREBUILT.map((name) => [name, false]), ...fromGit.map((url) => [url, true])]),
    pnpm: {
      ignoredBuiltDependencies: PREBUILT,
      ...(tarballs.length > 0 && { overrides: Object.fromEntries(tarballs) }),
    },
  });
}

const SOURCE_FILES = {
  'src/app.ts': `
import { createApp } from '@keelson/foundation';
import { routes } from './routes.js';

export default createApp({ basePath: import.meta.dirname, routes });
`,
  'src/config/queue.ts': `
export default {
  // Workers delete failed jobs and finished batches once they are this old.
  retention: { failed: '30d', batches: '7d' },
};
`,
  'src/routes.ts': `
import { type Application, type Router, t } from '@keelson/foundation';
import { CountWords } from './app/jobs/count-words.js';
import { Note } from './app/models/note.js';

export function routes(router: Router, app: Application): void {
  router.get('/', () => ({ name: app.config.get('app').name }));

  router.get('/notes', { response: t.list(Note) }, () => Note.query().orderBy('id', 'desc').limit(100).get());

  // The note and its job are committed together, or not at all.
  router.post('/notes', { body: Note.pick('text'), response: Note, status: 201 }, ({ body }) =>
    app.db.transaction(async () => {
      const note = await Note.create(body);
      await app.queue.push(new CountWords({ note }));
      return note;
    }),
  );
}
`,
  'src/app/models/note.ts': `
import { model, t } from '@keelson/foundation';

export class Note extends model('notes', {
  text: t.string().notBlank(),
  words: t.int().nullable(),
}) {}
`,
  'src/app/jobs/count-words.ts': `
import { job } from '@keelson/foundation';
import { Note } from '../models/note.js';

export class CountWords extends job('count-words', { note: Note.reference() }) {
  async handle(): Promise<void> {
    await this.note.update({ words: this.note.text.trim().split(/\\s+/).length });
  }
}
`,
  'src/database/migrations/0001_01_01_000000_create_notes.ts': `
import type { MigrationSchema } from '@keelson/foundation';

export async function up(schema: MigrationSchema): Promise<void> {
  await schema.createTable('notes', (table) => {
    table.bigIncrements('id');
    table.text('text').notNullable();
    table.bigInteger('words');
    table.timestamp('created_at', { precision: 3 }).notNullable();
    table.timestamp('updated_at', { precision: 3 }).notNullable();
  });
}

export async function down(schema: MigrationSchema): Promise<void> {
  await schema.dropTable('notes');
}
`,
  'test/notes.test.ts': `
import { test } from 'node:test';
import { testApp } from '@keelson/foundation/testing';
import app from '../src/app.js';

test('a new note gets its words counted', async (context) => {
  const kit = await testApp(app);
  context.after(() => kit.close());

  const response = await kit.post('/notes', { text: 'Declare it once' });
  response.assertStatus(201).assertJson({ text: 'Declare it once', words: null });

  await kit.runJobs();
  await kit.assertDatabaseHas('notes', { words: 3 });
});

test('a blank note is refused', async (context) => {
  const kit = await testApp(app);
  context.after(() => kit.close());

  (await kit.post('/notes', { text: ' ' })).assertInvalid('text');
});
`,
};
