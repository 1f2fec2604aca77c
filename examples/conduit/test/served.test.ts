import { createServer } from 'node:net';
import { join } from 'node:path';
import { Validator } from '@seriousme/openapi-schema-validator';
import { createDatabase, freePort, has, launchBrowser, startProcess, startServing, typeErrors } from '@test/support';
import createClient from 'openapi-fetch';
import openapiTypescript, { astToString } from 'openapi-typescript';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';

const cwd = join(import.meta.dirname, '..');
const APP_KEY = 'k'.repeat(32);
const credentials = (name) => ({ body: { user: { email: `${name}@example.com`, password: 'password' } } });

let database;
let server;
beforeAll(async () => {
  database = await createDatabase('sqlite');
  server = await startServing('npm', ['start'], { cwd, env: { DATABASE_URL: database.url, APP_KEY } });
});
afterAll(async () => {
  const exitCode = await server.stop();
  await database.drop();
  if (exitCode !== 0) throw new Error(`SIGTERM gave ${exitCode}:\n${server.output}`);
});

describe('the built Conduit', () => {
  it('has a valid OpenAPI document, from which a client compiles and works', async () => {
    const document = await (await fetch(`${server.url}/_keelson/openapi.json`)).json();
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });

    const program = `
      import createClient from 'openapi-fetch';
      import type { paths } from './api.js';
      const client = createClient<paths>();
      const { data } = await client.GET('/api/articles', { params: { query: { limit: 1 } } });
      export const tags: string[] | undefined = data?.articles[0]?.tagList;
      await client.POST('/api/users/login', { body: { user: { email: 'a', password: 'b' } } });
      await client.POST('/api/users/login', { body: { user: { email: 'a' } } });`;
    const errors = await typeErrors({ 'api.ts': astToString(await openapiTypescript(document)), 'client.ts': program });
    expect(errors).toEqual([expect.stringMatching(/^client.ts:8: .*'password'/s)]);

    const { data } = await createClient({ baseUrl: server.url }).GET('/api/articles', {
      params: { query: { limit: 1 } },
    });
    expect(data).toMatchObject({ articles: [{ tagList: ['keelson', 'queues'] }], articlesCount: 2 });
  });

  it.skipIf(!has.chromium)('shows a notification live, as text', async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(server.url);
    await page.getByText('Declare once').waitFor();
    await page.getByLabel('Email').fill('reader@example.com');
    await page.getByLabel('Password').fill('password');
    await page.getByRole('button', { name: 'Sign in' }).click();
    await page.getByText('Listening as reader.').waitFor();

    const client = createClient({ baseUrl: server.url });
    const { token } = (await client.POST('/api/users/login', credentials('writer'))).data.user;
    const article = { title: '<b>Live</b>', description: 'd', body: 'b' };
    await client.POST('/api/articles', { body: { article }, headers: { authorization: `Token ${token}` } });
    await expect.poll(() => page.locator('#notifications strong').allTextContents()).toEqual(['<b>Live</b>']);
  });

  it('ends with one clear message on a busy port or an unreachable database', async () => {
    const busy = createServer();
    await new Promise((resolve) => busy.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => busy.close());
    for (const [env, message] of [
      [{ DATABASE_URL: database.url, PORT: String(busy.address().port) }, /^E_\w+: .*in use/],
      [{ DATABASE_URL: `postgres://u:hunter2@127.0.0.1:${await freePort()}/x` }, /^E_\w+: .*127\.0\.0\.1/],
    ]) {
      const run = startProcess('npm', ['start', '--silent'], { cwd, env: { APP_KEY, ...env } });
      expect(await run.exited).toBe(1);
      expect(run.output).toMatch(message);
      expect(run.output).not.toMatch(/hunter2|\n\s+at /);
      expect(run.output.trim().split('\n').length).toBeLessThanOrEqual(2);
    }
  });
});
