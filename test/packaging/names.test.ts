import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { projectsIn } from '../../scripts/workspace.mjs';

const inNode = (directory, source) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', source], { cwd: directory }));

it.each(projectsIn('packages'))(
  'the built $name gives each class and function its own name',
  ({ directory, manifest }) => {
    const entries = Object.values(manifest.exports).flatMap((target) => target.default ?? []);
    const renamed = inNode(
      directory,
      `const modules = await Promise.all(${JSON.stringify(entries)}.map((entry) => import(entry)));
    const renamed = modules.flatMap(Object.entries).filter(([name, value]) => typeof value === 'function' && value.name !== name);
    console.log(JSON.stringify(renamed.map(([name, value]) => [name, value.name])));`,
    );
    expect(renamed).toEqual([]);
  },
);

it('built middleware has the name that route:list should show', () => {
  const names = inNode(
    projectsIn('packages').find(({ manifest }) => manifest.name === '@keelson/route').directory,
    `import { cors, logRequests, requestId, securityHeaders, throttle } from './dist/index.js';
    const all = [cors(), logRequests(console), requestId(), securityHeaders(), throttle(1, '1m')];
    console.log(JSON.stringify(all.map(({ name }) => name)));`,
  );
  expect(names).toEqual(['cors', 'logRequests', 'requestId', 'securityHeaders', 'throttle(1, 1m)']);
});
