// The same work through each SQLite library. A process uses only one, so each measurement has a process of its own.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { agree, inTurns, report } from '../support/compare.mjs';
import { installNode24 } from '../support/node24.mjs';

const root = join(import.meta.dirname, '../..');
const environment = (node) => ({ ...process.env, PATH: `${join(node, '..')}:${process.env.PATH}`, NODE_PATH: '' });

for (const node of new Set([process.execPath, installNode24()])) {
  const env = environment(node);
  execFileSync(node, [join(root, 'scripts/install-better-sqlite3.mjs')], { env });
  const measure = (NODE_PATH) => () =>
    JSON.parse(
      execFileSync(node, [join(import.meta.dirname, '../support/sqlite-work.mjs')], { env: { ...env, NODE_PATH } }),
    );
  const napi = execFileSync(node, ['-p', 'process.versions.napi'], { encoding: 'utf8' });
  const better = join(root, `.tmp/better-sqlite3-${Number(napi) >= 10 ? 13 : 12}/node_modules`);
  const results = Object.entries(await inTurns({ 'The default': measure(''), 'better-sqlite3': measure(better) }, 5));

  agree(Object.fromEntries(results.map(([name, [{ answer }]]) => [name, answer])));
  const [[, [{ version, rates }]]] = results;
  for (const work of Object.keys(rates)) {
    const each = results.map(([name, rounds]) => [name, rounds.map((round) => round.rates[work])]);
    report(`${work}, on Node.js ${version}`, Object.fromEntries(each));
  }
}
