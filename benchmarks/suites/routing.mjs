import { Router } from '@keelson/route';
import findMyWay from 'find-my-way';
import { agree, compareCalls } from '../support/compare.mjs';
import { restRoutes } from '../support/data.mjs';

function lookUps(count) {
  const routes = restRoutes(count);
  const [ours, theirs] = [new Router(), findMyWay()];
  for (const { method, path, colons } of routes) {
    ours.addRoute([method], path, () => undefined);
    theirs.on(method, colons, () => undefined);
  }
  // As a server gets them: flat strings, of every route in turn.
  const requests = routes.map(({ method, sample }) => [method, Buffer.from(sample).toString()]);
  const keelson = (i) => ours.match(requests[i % count][0], requests[i % count][1]).params;
  const peer = (i) => theirs.find(requests[i % count][0], requests[i % count][1]).params;
  agree({ keelson: requests.map((_, i) => ({ ...keelson(i) })), peer: requests.map((_, i) => ({ ...peer(i) })) });
  return { keelson, peer };
}

const [small, large] = [lookUps(203), lookUps(2000)];
await compareCalls('Route look-up, among 203 routes', { Keelson: small.keelson, 'find-my-way': small.peer });
await compareCalls('Route look-up, among 2,000 routes', {
  Keelson: large.keelson,
  'Keelson at 203': small.keelson,
  'find-my-way': large.peer,
});
