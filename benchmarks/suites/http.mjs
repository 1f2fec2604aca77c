import { agree, inTurns, report } from '../support/compare.mjs';
import { ORDER } from '../support/data.mjs';
import { startServer } from '../support/start-server.mjs';
import { wrk } from '../support/wrk.mjs';

const NAMES = ['Keelson', 'Keelson application', 'Fastify', 'Hono'];

for (const [title, path, body] of [
  ['HTTP GET with four parameters, among 203 routes', '/repos/keel/son/releases/42/comments/7'],
  ['HTTP POST of an order, validated, with a typed response', '/orders', JSON.stringify(ORDER)],
]) {
  const init = body && { method: 'POST', body, headers: { 'content-type': 'application/json' } };
  const rates = Object.fromEntries(NAMES.map((name) => [name, []]));
  // Two processes of one program can differ by a tenth, so each contender gets three.
  for (const _ of [1, 2, 3]) {
    const servers = await Promise.all(NAMES.map(startServer));
    const byName = (values) => Object.fromEntries(values.map((value, index) => [NAMES[index], value]));
    agree(byName(await Promise.all(servers.map(async ({ url }) => (await fetch(url + path, init)).json()))));
    const contenders = servers.map(
      ({ url }) =>
        async () =>
          (await wrk(url + path, { duration: 1, body })).rate,
    );
    for (const [name, all] of Object.entries(await inTurns(byName(contenders), 5))) rates[name].push(...all);
    for (const server of servers) server.stop();
  }
  report(title, rates);
}
