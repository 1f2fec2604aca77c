import { cors, job, t } from '@keelson/foundation';
import { createDatabase, dialects, has, launchBrowser, redisUrl, startRedis, uniqueName } from '@test/support';
import { describe, expect, it, onTestFinished } from 'vitest';
import { makeApp } from './support/apps.js';

const production = { APP_ENV: 'production', APP_KEY: 'k'.repeat(32) };
const MARKUP = '<img src=x onerror="document.title=1">';

describe('who may see the dashboard', () => {
  const statusOf = async (options, { url = 'http://localhost/_keelson/state', ip, ...init } = {}) => {
    const { app } = makeApp({ ...options, routes: (router) => router.pushMiddleware(cors({ origin: '*' })) });
    await app.boot();
    return (await app.router.fetch(new Request(url, init), { ip })).status;
  };

  it.each([
    [200, {}],
    [403, { ip: '192.0.2.1' }],
    [403, { url: 'http://rebound.example/_keelson/state' }],
    [403, { headers: { 'x-forwarded-for': '192.0.2.1' } }],
    [403, { headers: { origin: 'https://other.example' } }],
    [403, { headers: { origin: 'http://localhost:8080', 'sec-fetch-site': 'same-site' } }],
    [419, { url: 'http://localhost/_keelson/failed/1/retry', method: 'POST' }],
    [404, { url: 'http://localhost/_keelson/assets/..%2F..%2Fpackage.json' }],
    [404, { url: 'http://localhost/_keelson/state?connection=nope' }],
  ])('in development gives %i to %j', async (status, request) => {
    expect(await statusOf({}, request)).toBe(status);
  });

  it.each(['', '/state', '/outbox', '/api-docs', '/openapi.json', '/routes'])(
    'in production closes "%s" without authorize',
    async (path) => {
      expect(await statusOf({ env: production }, { url: `http://localhost/_keelson${path}` })).toBe(403);
    },
  );

  it('in production opens only for true', async () => {
    const statuses = [];
    for (const answer of [true, 'yes', false])
      statuses.push(await statusOf({ env: production, dashboard: { authorize: async () => answer } }));
    expect(statuses).toEqual([200, 403, 403]);
    expect(await statusOf({ dashboard: false })).toBe(404);
  });
});

describe.skipIf(!has.chromium).each(has.redis ? ['database', 'redis'] : ['database'])(
  'the dashboard on the %s queue',
  (driver) => {
    it('shows live counts and markup as text, and retries by keyboard', async () => {
      let isBroken = true;
      class Send extends job('send', { subject: t.string(), token: t.string().hidden() }, { tries: 1 }) {
        handle() {
          if (isBroken) throw new Error(MARKUP);
        }
      }
      const connections = { main: driver === 'redis' ? { driver, url: redisUrl, prefix: uniqueName() } : { driver } };
      const routes = (router) => router.get('/hello', { response: t.string() }, () => 'hello');
      const { app } = makeApp({ jobs: [Send], routes, config: { queue: { default: 'main', connections } } });
      const { url } = await app.serve({ port: 0 });
      const browser = await launchBrowser();
      onTestFinished(() => browser.close());
      const page = await browser.newPage({ viewport: { width: 375, height: 700 } });
      const [hosts, errors] = [new Set(), []];
      page.on('request', (request) => hosts.add(new URL(request.url()).origin));
      page.on('pageerror', (error) => errors.push(error));
      const total = (name) => page.locator('#totals div', { hasText: name }).locator('dd').textContent();

      await page.goto(`${url}/_keelson`);
      await expect.poll(() => total('Waiting')).toBe('0');
      await app.queue.push(new Send({ subject: MARKUP, token: 'hunter2' }));
      await expect.poll(() => total('Waiting')).toBe('1');
      await app.work();
      await expect.poll(async () => [await total('Failed'), await total('Workers')]).toEqual(['1', '2']);

      await page.locator('summary').press('Enter');
      expect(JSON.parse(await page.locator('pre').first().textContent())).toEqual({
        subject: MARKUP,
        token: '[hidden]',
      });
      expect(await page.locator('img').count()).toBe(0);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);

      isBroken = false;
      await page.getByRole('button', { name: 'Retry' }).press('Enter');
      await expect.poll(async () => [await total('Failed'), await total('Done')]).toEqual(['0', '1']);

      await page.getByRole('link', { name: 'API docs' }).click();
      await page.getByText('/hello').first().waitFor();
      expect([[...hosts], errors]).toEqual([[url], []]);
    });
  },
);

it.skipIf(!has.chromium || !has.redisBinary)('shows the outbox for as long as the broker is down', async () => {
  class Send extends job('send', {}) {
    handle() {}
  }
  const redis = await startRedis();
  onTestFinished(() => redis.destroy());
  const connections = { main: { driver: 'redis', url: redis.url, timeout: 500 } };
  const { app } = makeApp({ jobs: [Send], config: { queue: { default: 'main', connections } } });
  const { url } = await app.serve({ port: 0 });
  await redis.stop();
  await app.db.transaction(() => app.queue.pushMany([new Send(), new Send()]));

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${url}/_keelson`);
  await expect.poll(() => page.locator('#outbox').textContent()).toMatch(/in the outbox: 2\. The oldest has waited/);
  await redis.start();
  await expect.poll(() => page.locator('#outbox').textContent()).toBe('');
  expect(await app.queue.size()).toBe(2);
});

describe.each([...dialects, ...(has.redis ? ['redis'] : [])])('odd input to the dashboard on %s', (store) => {
  it("is the client's mistake, whatever the store makes of it", async () => {
    const database = await createDatabase(store === 'redis' ? 'sqlite' : store);
    onTestFinished(database.drop);
    const main = store === 'redis' ? { driver: 'redis', url: redisUrl, prefix: uniqueName() } : { driver: 'database' };
    const { app, get } = makeApp({
      env: { DATABASE_URL: database.url },
      config: { queue: { default: 'main', connections: { main } } },
    });
    await app.boot();
    const token = 't'.repeat(43);
    const post = { method: 'POST', headers: { cookie: `keelson_dashboard=${token}`, 'x-csrf-token': token } };

    const statuses = [];
    for (const page of ['100000000', '900000000000000', '-1'])
      statuses.push((await get(`/_keelson/state?page=${page}`)).status);
    expect(statuses).toEqual([200, 422, 422]);
    for (const id of ['a%00b', 'x'.repeat(5000), '%F0%9F%99%82']) {
      const responses = [
        await get(`/_keelson/assets/${id}`),
        await get(`/_keelson/failed/${id}/retry`, post),
        await get(`/_keelson/failed/${id}/forget`, post),
      ];
      for (const { status } of responses) expect([404, 422], id.slice(0, 20)).toContain(status);
    }
  });
});
