import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Database } from '@keelson/model';
import { inTurns, median, rounded } from '../support/compare.mjs';
import { installNode24 } from '../support/node24.mjs';
import { wrk } from '../support/wrk.mjs';

const node24 = installNode24();

const server = new Database({ url: process.env.BENCH_POSTGRES });
await server.raw('create database conduit');
const env = {
  DATABASE_URL: Object.assign(new URL(process.env.BENCH_POSTGRES), { pathname: 'conduit' }).href,
  APP_ENV: 'production',
  APP_KEY: crypto.randomUUID(),
  LOG_REQUESTS: 'false',
  PORT: '0',
};

async function start(node) {
  const args = [
    '../packages/foundation/bin/keelson.js',
    'serve',
    '--migrate',
    '--app',
    '../examples/conduit/dist/app.js',
  ];
  const child = spawn(node, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  let url;
  while (url === undefined) url = /http:\/\/127\.0\.0\.1:\d+/.exec((await once(child.stdout, 'data'))[0])?.[0];
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  return { child, url, version };
}

async function post(url, body, token) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Token ${token}` }) };
  return (await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) })).json();
}

// Each process publishes half of the articles, and so has run transactions before it is measured.
const running = [await start(process.execPath), await start(node24)];
for (const [index, { url }] of running.entries()) {
  const { user } = await post(`${url}/api/users`, {
    user: { username: `u${index}`, email: `u${index}@example.com`, password: 'password' },
  });
  for (let n = 0; n < 100; n++) {
    await post(
      `${url}/api/articles`,
      { article: { title: `Article ${n}`, description: 'About it', body: 'Text', tagList: ['all', `t${n % 9}`] } },
      user.token,
    );
  }
}
const { articles, articlesCount } = await (await fetch(`${running[0].url}/api/articles`)).json();
if (articles.length !== 20 || articlesCount !== 200) throw new Error('The articles were not published');

console.log("\nConduit's list of 20 articles out of 200, on PostgreSQL, through 50 connections");
const contenders = running.map(({ url, version }) => [version, () => wrk(`${url}/api/articles`, { duration: 4 })]);
for (const [version, all] of Object.entries(await inTurns(Object.fromEntries(contenders), 3))) {
  const [rate, p50, p99] = ['rate', 'p50', 'p99'].map((name) => rounded(median(all.map((each) => each[name]))));
  console.log(`  Node.js ${version}: ${rate} a second, median ${p50} ms, 99th percentile ${p99} ms`);
}
await Promise.all(running.map(({ child }) => child.kill() && once(child, 'exit')));
await server.raw('drop database conduit');
await server.close();
