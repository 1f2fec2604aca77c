import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as foundation from '@keelson/foundation';
import { job, Logger, PipelineHub, ServiceProvider, t, token } from '@keelson/foundation';
import { describe, expect, it } from 'vitest';
import { VERSION } from '../src/version.js';
import { makeApp } from './support/apps.js';

const APP_KEY = 'k'.repeat(32);

describe('an application', () => {
  it('registers every provider, boots each in turn, and shuts them down in reverse', async () => {
    const steps = [];
    const provider = (name) =>
      class extends ServiceProvider {
        register = () => void steps.push(`register ${name}`);
        boot = async () => void steps.push(await `boot ${name}`);
        shutdown() {
          steps.push(`shutdown ${name}`);
          if (name === 'b') throw new Error('stuck');
        }
      };
    const { app } = makeApp({ providers: [provider('a'), provider('b')], routes: () => steps.push('routes') });
    await Promise.all([app.boot(), app.boot()]);
    await expect(app.close()).rejects.toThrow('stuck');
    expect(steps.join()).toBe('register a,register b,boot a,boot b,routes,shutdown b,shutdown a');
  });

  it("starts a deferred provider when its key is asked for, and lets the application's settings win", async () => {
    const Mail = token('Mail');
    class MailProvider extends ServiceProvider {
      static provides = [Mail];
      register() {
        this.mergeConfig('mail', { from: 'default', port: 25 });
        this.app.container.instance(Mail, this.app.config.get('mail'));
      }
    }
    const { app } = makeApp({ providers: [MailProvider], files: { 'config/mail.json': '{"from":"own"}' } });
    await app.boot();
    expect(app.config.has('mail.port')).toBe(false);
    expect(app.container.make(Mail)).toEqual({ from: 'own', port: 25 });
  });

  it('reads a .env as Windows saves it, and opens nothing that it does not use', async () => {
    const { app, path } = makeApp({ files: { '.env': Buffer.from('\ufeffAPP_NAME="Café"\r\n', 'utf16le') } });
    const server = await app.serve({ port: 0 });
    expect(await (await fetch(`${server.url}/up`)).json()).toEqual({ status: 'up', checks: {} });
    expect(app.config.get('app.name')).toBe('Café');
    expect(existsSync(join(path, 'storage/database.sqlite'))).toBe(false);
  });

  it.each([
    [{ APP_ENV: 'production' }, 'APP_KEY is not set'],
    [{ APP_KEY: 'short' }, 'APP_KEY is shorter'],
    [{ PORT: 'eighty', APP_DEBUG: 'maybe' }, /APP_DEBUG[\s\S]*PORT/],
    [{ QUEUE_CONNECTION: 'redis' }, 'queue connection "redis" is not configured'],
    [{ CACHE_STORE: 'memcached' }, 'cache store "memcached" is not configured'],
    [{ DATABASE_URL: 'oracle://root:hunter2@127.0.0.1/x' }, /^(?!.*hunter2).*URL/],
  ])('refuses to boot with %j', async (env, message) => {
    await expect(makeApp({ env }).app.boot()).rejects.toThrow(message);
  });

  it('names a variable that its own schema misses', async () => {
    await expect(makeApp({ envSchema: t.object({ STRIPE_KEY: t.string() }) }).app.boot()).rejects.toThrow('STRIPE_KEY');
  });

  it('says that it has not booted', () => {
    expect(() => makeApp().app.router).toThrow('has not booted');
  });

  it.each([true, false])('shows the detail of an error only when debugging: %s', async (debug) => {
    const routes = (router) => router.get('/', () => Promise.reject(new Error('the detail')));
    const { app, get, logs } = makeApp({ routes, env: { APP_DEBUG: String(debug) } });
    await app.boot();
    const response = await get('/');
    expect([response.status, (await response.text()).includes('the detail')]).toEqual([500, debug]);
    expect(logs.find(({ level }) => level === 'error').err.message).toBe('the detail');
  });

  it('reports a failing health check without its reason', async () => {
    const { app, get } = makeApp();
    await app.addHealthCheck('mail', () => Promise.reject(new Error('hunter2'))).boot();
    const response = await get('/up');
    expect([response.status, await response.json()]).toEqual([503, { status: 'down', checks: { mail: 'down' } }]);
  });

  it('logs with request and job ids, and without secrets', async () => {
    class Work extends job('work', {}) {
      handle({ make }) {
        make(Logger).info('in a job');
      }
    }
    const routes = (router, app) =>
      router.get('/', (request) => {
        request.make(Logger).info({ user: { Password: 'hunter2' }, url: 'postgres://u:hunter2@h/d' }, 'in a request');
        return app.queue.push(new Work());
      });
    const { app, get, logs } = makeApp({ routes, jobs: [Work] });
    await app.work();
    const response = await get('/');
    const jobId = await response.text();
    await expect.poll(() => logs.find(({ msg }) => msg === 'in a job')).toMatchObject({ jobId, job: 'work' });
    expect(logs.find(({ msg }) => msg === 'in a request').requestId).toBe(response.headers.get('x-request-id'));
    expect(JSON.stringify(logs)).not.toContain('hunter2');
  });

  it('lets a request that is running finish, and push its job, while it closes', async () => {
    class Work extends job('work', {}) {
      handle() {}
    }
    let closing;
    const routes = (router, app) =>
      router.get('/', async () => {
        closing = app.close();
        await new Promise((resolve) => setTimeout(resolve, 50));
        await app.queue.push(new Work());
        return { waiting: await app.queue.size() };
      });
    const { url } = await makeApp({ routes, jobs: [Work] }).app.serve({ port: 0, worker: true });
    expect(await (await fetch(url)).json()).toEqual({ waiting: 1 });
    await closing;
  });

  it('derives the same secrets in every process, and a different one for each purpose', async () => {
    const [one, two] = await Promise.all([1, 2].map(() => makeApp({ env: { APP_KEY } }).app.boot()));
    expect(one.secret('a')).toBe(two.secret('a'));
    expect(one.secret('a')).not.toBe(one.secret('b'));
  });

  it('has the three pipelines in its hub', async () => {
    const hub = (await makeApp().app.boot()).container.make(PipelineHub);
    expect(['http', 'job', 'bus'].map((name) => hub.pipeline(name).constructor.name)).toEqual([
      'MiddlewarePipeline',
      'JobPipeline',
      'BusPipeline',
    ]);
  });
});

describe('the umbrella', () => {
  const names = [
    'cache',
    'config',
    'container',
    'contracts',
    'events',
    'model',
    'pipeline',
    'queue',
    'route',
    'serialize',
    'typeforge',
  ];

  it.each(names)('has every export of %s', async (name) => {
    const own = await import(`../../${name}/src/index.ts`);
    const umbrella = new Map(Object.entries(foundation));
    expect(Object.keys(own).filter((key) => umbrella.get(key) !== own[key])).toEqual([]);
  });

  it('knows its version', () => {
    expect(VERSION).toBe(JSON.parse(readFileSync(join(import.meta.dirname, '../package.json'), 'utf8')).version);
  });
});
