import { agree, inTurns, report } from '../support/compare.mjs';
import { ORDER } from '../support/data.mjs';
import { startServer } from '../support/start-server.mjs';
import { wrk } from '../support/wrk.mjs';

const servers = [];
for (const name of ['Keelson', 'Keelson application', 'Fastify', 'Hono']) servers.push([name, await startServer(name)]);

for (const [title, path, body] of [
  ['HTTP GET with four parameters, among 203 routes', '/repos/keel/son/releases/42/comments/7'],
  ['HTTP POST of an order, validated, with a typed response', '/orders', JSON.stringify(ORDER)],
]) {
  const init = body && { method: 'POST', body, headers: { 'content-type': 'application/json' } };
  const answers = await Promise.all(
    servers.map(async ([name, { url }]) => [name, await (await fetch(url + path, init)).json()]),
  );
  agree(Object.fromEntries(answers));
  const contenders = servers.map(([name, { url }]) => [
    name,
    async () => (await wrk(url + path, { duration: 1, body })).rate,
  ]);
  report(title, await inTurns(Object.fromEntries(contenders), 11));
}
for (const [, server] of servers) server.stop();
