import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Database } from '@keelson/model';
import { agree, inTurns, reportLoad } from '../support/compare.mjs';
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

async function start(node, root = '..') {
  const args = [
    `${root}/packages/foundation/bin/keelson.js`,
    'serve',
    '--migrate',
    '--app',
    `${root}/examples/conduit/dist/app.js`,
  ];
  const child = spawn(node, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  let url;
  while (url === undefined) url = /http:\/\/127\.0\.0\.1:\d+/.exec((await once(child.stdout, 'data'))[0])?.[0];
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();
  return { child, url, name: root === '..' ? `Node.js ${version}` : `Baseline on ${version}` };
}

async function post(url, body, token) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Token ${token}` }) };
  return (await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) })).json();
}

// BENCH_BASELINE is a built checkout of an earlier release. It starts first, since the others upgrade its tables.
const baseline = process.env.BENCH_BASELINE ? [await start(process.execPath, process.env.BENCH_BASELINE)] : [];
const running = [await start(process.execPath), await start(node24), ...baseline];

// Each process publishes some of the articles, and so has run transactions before it is measured.
for (const [index, { url }] of running.entries()) {
  const { user } = await post(`${url}/api/users`, {
    user: { username: `u${index}`, email: `u${index}@example.com`, password: 'password' },
  });
  for (let n = index; n < 200; n += running.length) {
    await post(
      `${url}/api/articles`,
      { article: { title: `Article ${n}`, description: 'About it', body: 'Text', tagList: ['all', `t${n % 9}`] } },
      user.token,
    );
  }
}
const { articles, articlesCount } = await (await fetch(`${running[0].url}/api/articles`)).json();
if (articles.length !== 20 || articlesCount !== 200) throw new Error('The articles were not published');

const each = (work) => Object.fromEntries(running.map(({ name, url }) => [name, work(`${url}/api/articles`)]));
const pages = await Promise.all(
  running.map(async ({ name, url }) => [name, await (await fetch(`${url}/api/articles?offset=7`)).json()]),
);
agree(Object.fromEntries(pages));
for (const [title, query, upTo] of [
  ['The first page', ''],
  ['A page from a random offset', '?offset=', 180],
]) {
  const contenders = each((url) => () => wrk(url + query, { duration: 2, upTo }));
  reportLoad(`Conduit's list of 20 articles out of 200, on PostgreSQL. ${title}`, await inTurns(contenders, 3));
}
await Promise.all(running.map(({ child }) => child.kill() && once(child, 'exit')));
await server.raw('drop database conduit');
await server.close();
