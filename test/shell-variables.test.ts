import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { repositoryRoot, startProcess } from '@test/support';
import { expect, it, onTestFinished } from 'vitest';

// These boot applications outside the test kit, so they read the environment as a deployment does.
const SUITES = [
  'packages/foundation/test/application.test.ts',
  'packages/foundation/test/redis-variables.test.ts',
  'packages/foundation/test/database-variables.test.ts',
];

it("passes in a developer's shell, and reaches none of the servers that it names", { timeout: 240_000 }, async () => {
  let connections = 0;
  const server = createServer((socket) => {
    connections++;
    socket.destroy();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { port } = server.address();

  const env = {
    DATABASE_URL: `postgres://live@127.0.0.1:${port}/live`,
    REDIS_URL: `redis://127.0.0.1:${port}`,
    PGHOST: '127.0.0.1',
    PGPORT: String(port),
    PGSSLMODE: 'require',
    QUEUE_CONNECTION: 'redis',
    CACHE_STORE: 'redis',
    NODE_ENV: 'production',
    APP_ENV: 'production',
    APP_KEY: 'short',
    LOG_LEVEL: 'loud',
    PORT: 'http',
  };
  const vitest = join(repositoryRoot, 'node_modules/vitest/vitest.mjs');
  const run = startProcess(process.execPath, [vitest, 'run', '--maxWorkers=1', ...SUITES], {
    cwd: repositoryRoot,
    env,
  });
  expect(await run.exited, run.output).toBe(0);
  expect(run.output).toMatch(new RegExp(`Test Files.*${SUITES.length} passed`));
  expect(connections).toBe(0);
});
