// Runs a RealWorld test suite against the built Conduit: on SQLite, on PostgreSQL with the Redis queue, on MySQL and on MariaDB.
// Usage: tsx scripts/realworld.ts RUNNER FILE...   The runner is called as: node RUNNER URL FILE...
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import {
  createDirectory,
  repositoryRoot,
  startMysql,
  startPostgres,
  startRedis,
  startServing,
} from '../test/support/index.js';

const [runner, ...files] = process.argv.slice(2);
if (runner === undefined || files.length === 0) {
  console.error('Usage: tsx scripts/realworld.ts RUNNER FILE...');
  process.exit(2);
}

async function runSuite(title: string, env: Record<string, string>): Promise<void> {
  console.log(`\nConduit on ${title}`);
  const conduit = await startServing('npm', ['start'], { cwd: join(repositoryRoot, 'examples/conduit'), env });
  const { status } = spawnSync(process.execPath, [runner as string, conduit.url, ...files], { stdio: 'inherit' });
  const exitCode = await conduit.stop();
  if (status === 0 && exitCode === 0) return;
  console.error(`The suite ended with ${status} and Conduit with ${exitCode}. Conduit printed:\n${conduit.output}`);
  process.exitCode = 1;
}

const directory = createDirectory();
const [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
try {
  await runSuite('SQLite', { DATABASE_URL: `sqlite:${join(directory.path, 'conduit.sqlite')}` });
  await runSuite('PostgreSQL and Redis', {
    DATABASE_URL: postgres.url,
    QUEUE_CONNECTION: 'redis',
    REDIS_URL: redis.url,
  });
  for (const flavor of ['mysql', 'mariadb'] as const) {
    const server = await startMysql(flavor);
    try {
      const client = await createConnection(server.url);
      await client.query('create database conduit').finally(() => client.end());
      await runSuite(flavor, { DATABASE_URL: new URL('conduit', server.url).href });
    } finally {
      await server.destroy();
    }
  }
} finally {
  await Promise.all([directory.remove(), postgres.destroy(), redis.destroy()]);
}
