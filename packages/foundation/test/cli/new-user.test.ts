import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { startServing } from '@test/support';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { keelsonIn, newProject, post } from '../support/project.js';

const ok = (text = '') => ({ code: 0, output: expect.stringContaining(text) });
const failed = (text) => ({ code: 1, output: expect.stringContaining(text) });

let project;
beforeAll(async () => {
  project = await newProject();
});
afterAll(() => project.remove());

// Each step builds on the one before, as a user's do.
describe('a new user', { timeout: 180_000 }, () => {
  it('finds that the tests pass, and that the database matches the models', async () => {
    expect(await project.npm('test')).toEqual(ok('pass 2'));
    expect(await project.keelson('make:migration --diff')).toEqual(failed('run "keelson migrate" first'));
    expect(await project.keelson('migrate')).toEqual(ok('create_notes'));
    expect(await project.keelson('make:migration --diff')).toEqual(ok('matches the models'));
  });

  it('is told of a wrong type in a test, which stays out of the build', async () => {
    project.write({ 'test/wrong.test.ts': "export const count: number = 'one';" });
    expect((await project.npm('test')).output).toContain('test/wrong.test.ts(1,14): error TS2322');
    expect(await project.npm('run build')).toEqual(ok());
    rmSync(join(project.root, 'test/wrong.test.ts'));
    expect(readdirSync(join(project.root, 'dist')).sort()).toEqual([
      'app',
      'app.js',
      'config',
      'database',
      'routes.js',
    ]);
  });

  it('is told that a required column needs a default, before a migration fails on it', async () => {
    const [path, folder] = ['src/app/models/note.ts', join(project.root, 'src/database/migrations')];
    const [source, earlier] = [readFileSync(join(project.root, path), 'utf8'), readdirSync(folder)];
    project.write({ [path]: source.replace("model('notes', {", '$& rank: t.int(),') });
    const result = await project.keelson('make:migration --diff');
    project.write({ [path]: source });
    for (const name of readdirSync(folder)) if (!earlier.includes(name)) rmSync(join(folder, name));
    expect(result).toEqual(ok('notes.rank is required, so it needs a default if the table has rows'));
  });

  it('makes one of everything, which compiles and is never overwritten', async () => {
    const lines = [
      'model BlogPost',
      'job billing/SendInvoice',
      'event OrderPaid',
      'listener ThankBuyer --event OrderPaid --queued',
    ];
    lines.push(
      'listener Audit',
      'controller PostController',
      'middleware Trim',
      'provider MailProvider',
      'command reports:send',
      'migration by_hand',
    );
    for (const line of lines) expect(await project.keelson(`make:${line}`)).toEqual(ok('Created src/'));
    expect(await project.keelson('make:model blog_post')).toEqual(failed('blog-post.ts exists already'));
    expect(await project.keelson('make:job ../Escape')).toEqual(failed('cannot be a name'));
    await project.keelson('migrate');
    expect(await project.keelson('make:migration create_posts --diff')).toEqual(ok('Create the table blog_posts'));

    project.write({
      'src/routes.ts': `
        import type { Application, Router } from '@keelson/foundation';
        import { PostController } from './app/controllers/post-controller.js';
        import { SendInvoice } from './app/jobs/billing/send-invoice.js';
        import { Trim } from './app/middleware/trim.js';
        import { BlogPost } from './app/models/blog-post.js';
        export function routes(router: Router, app: Application): void {
          router.get('/hello', [PostController, 'index']).middleware(Trim);
          router.post('/posts', { body: BlogPost.pick('name'), response: BlogPost }, async ({ body }) => {
            const post = await BlogPost.create(body);
            await app.queue.push(new SendInvoice({ id: post.id }));
            return post;
          });
          router.get('/{page}', () => 'page');
          router.get('/about', () => 'about');
          app.queue.schedule('0 3 * * *', new SendInvoice({ id: 0 }), { timezone: 'Europe/Oslo' });
        }`,
    });
    expect(await project.npm('run build')).toEqual(ok());
  });

  it('starts the build without its source, calls the route, and sees the job run', async () => {
    const NODE_OPTIONS =
      '--import data:text/javascript,process.on(%22exit%22,()=>console.log(%22loader:%22+process.sourceMapsEnabled))';
    const server = await startServing('npm', ['start'], { cwd: project.root, env: { NODE_OPTIONS } });
    onTestFinished(() => server.stop());
    expect(await (await post(`${server.url}/posts`, { name: 'First' })).json()).toMatchObject({ id: 1, name: 'First' });
    expect(await (await fetch(`${server.url}/hello?name=Ann`)).json()).toEqual({ message: 'Hello, Ann.' });
    await server.waitFor(/Handled send-invoice 1/);
    expect(await server.stop()).toBe(0);
    expect(server.output).not.toContain('loader:true');
  });

  it.each([
    ['reports:send Ann', 'Hello, Ann.'],
    ['--help', 'reports:send'],
    ['migrate:rollback --help', '--step <value>'],
    ['route:list', 'NEVER MATCHES: behind GET /{page}'],
    ['event:list', 'ThankBuyer (queued)'],
    ['schedule:list --json', '"timezone": "Europe/Oslo"'],
    ['openapi', '"/posts"'],
    ['types', 'export interface BlogPost {'],
    ['about --json', '"queue": "database"'],
    ['migrate:status', 'applied'],
    ['queue:work --stop-when-empty --queue a,b', 'Working on a, b'],
    ['vendor:publish', 'No provider'],
  ])('runs %s', async (line, text) => {
    expect(await project.keelson(`${line} --app dist/app.js`)).toEqual(ok(text));
  });

  it.each([
    ['migrat', {}, 'Did you mean migrate?'],
    ['serve --port x', {}, '--port must be an integer'],
    ['migrate', { DATABASE_URL: 'postgress://x' }, 'E_DATABASE_URL'],
    ['about', { LOG_LEVEL: 'loud' }, 'LOG_LEVEL'],
    ['migrate:reset', { APP_ENV: 'production' }, 'add --force'],
    ['db:seed', { APP_ENV: 'production' }, 'add --force'],
    ['key:generate', {}, 'APP_PREVIOUS_KEYS'],
    ['make:job Late', {}, 'is a build'],
    ['make:listener Late --queued', {}, 'add --event'],
    ['new .', {}, 'not an empty folder'],
    ['new other --from src', {}, 'npm run pack'],
  ])('gets one clear message for %s with %j', async (line, env, text) => {
    const run = await project.keelson(`${line} --app dist/app.js`, env);
    expect(run).toEqual(failed(text));
    expect(run.output).not.toMatch(/\n\s+at /);
  });

  it('gets a stack trace on request, and a hint outside an application', async () => {
    expect((await project.keelson('migrate --trace --app dist/app.js', { DATABASE_URL: 'x' })).output).toMatch(
      /\n\s+at /,
    );
    expect(await keelsonIn(join(project.root, 'test'), ['migrate'])).toEqual(failed('There is no src/app.ts'));
  });

  it('caches the configuration, replaces the key, and rolls everything back', async () => {
    const keelson = (line, env) => project.keelson(`${line} --app dist/app.js`, env);
    await keelson('config:cache', { APP_NAME: 'Cached' });
    expect(await keelson('about')).toEqual(ok('Cached'));
    await keelson('config:clear');
    expect(existsSync(join(project.root, 'storage/config-cache.json'))).toBe(false);

    const env = () => readFileSync(join(project.root, '.env'), 'utf8').split('\n');
    const before = env();
    await keelson('key:generate --force');
    expect(env().filter((line) => !before.includes(line))).toEqual([expect.stringMatching(/^APP_KEY=/)]);
    expect(await keelson('migrate:refresh')).toEqual(ok('Rolled back 0001_01_01_000000_create_notes'));
  });

  it('queries a model at the prompt', async () => {
    const repl = project.start('repl --app dist/app.js');
    await repl.waitFor(/keelson> /);
    repl.write('"count:" + await BlogPost.query().count()\n');
    await repl.waitFor(/count:0/);
    repl.write('.exit\n');
    expect(await repl.exited).toBe(0);
  });

  it('gets JavaScript that runs, in an application that is written in it', async () => {
    project.write({
      'plain/app.js':
        "export default (await import('@keelson/foundation')).createApp({ basePath: import.meta.dirname });",
    });
    const keelson = (line) => project.keelson(`${line} --app plain/app.js`);
    const lines = [
      'event Paid',
      'listener Thank --event Paid --queued',
      'job Bill',
      'model Item',
      'controller Items',
      'middleware Trim',
      'provider Mail',
      'migration first',
    ];
    for (const line of lines) expect(await keelson(`make:${line}`)).toEqual(ok('.js\n'));
    project.write({
      'plain/app/commands/rest.js': ['controllers/items', 'middleware/trim', 'providers/mail']
        .map((file) => `import '../${file}.js';`)
        .join(''),
    });
    expect(await keelson('migrate')).toEqual(ok('first'));
  });

  it('sees a change under --watch', async () => {
    rmSync(join(project.root, 'dist'), { recursive: true });
    const server = await project.serve('serve --watch');
    onTestFinished(() => server.stop());
    project.write({ 'src/app/jobs/added.ts': "console.log('a new file');" });
    const [, url] = await server.waitFor(/a new file[\s\S]*(http:\/\/127\.0\.0\.1:\d+)/);
    expect((await fetch(`${url}/up`)).status).toBe(200);
    expect(await server.stop()).toBe(0);
    await expect(fetch(url)).rejects.toThrow();
  });

  it('sees each change of .env under --watch, also after one that stopped the server', async () => {
    project.write({
      'src/routes.ts': "export const routes = (router, app) => router.get('/', () => app.config.get('app').name);",
    });
    const server = await project.serve('serve --watch');
    onTestFinished(() => server.stop());
    project.write({ '.env': 'LOG_LEVEL=loud' });
    await server.waitFor(/LOG_LEVEL/);
    project.write({ '.env.new': 'APP_NAME=Renamed' });
    renameSync(join(project.root, '.env.new'), join(project.root, '.env'));
    const [, url] = await server.waitFor(/LOG_LEVEL[\s\S]*(http:\/\/127\.0\.0\.1:\d+)/);
    expect(await (await fetch(url)).text()).toBe('Renamed');
    await expect(fetch(server.url)).rejects.toThrow();
    expect(await server.stop()).toBe(0);
    await expect(fetch(url)).rejects.toThrow();
  });

  it('presses Ctrl-C under "npm run dev", and a request under way is still answered', async () => {
    project.write({
      'src/routes.ts': `export function routes(router) {
        router.get('/slow', () => new Promise((resolve) => {
          console.log('under way');
          process.once('SIGINT', () => setTimeout(resolve, 300, 'answered'));
        }));
      }`,
    });
    const server = await startServing('npm', ['run', 'dev'], { cwd: project.root, ownGroup: true });
    onTestFinished(() => server.stop());
    const answer = fetch(`${server.url}/slow`).then((response) => response.text());
    await server.waitFor(/under way/);
    const [text] = await Promise.all([answer, server.stop('SIGINT')]);
    expect(text).toBe('answered');
  });
});
