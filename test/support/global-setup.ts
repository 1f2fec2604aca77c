import type { TestProject } from 'vitest/node';
import { findBinary } from './binaries.js';
import { hasMysql } from './mysql-server.js';
import { startPgBouncer } from './pgbouncer-server.js';
import { startPostgres } from './postgres-server.js';
import { startRedis } from './redis-server.js';
import { forgetShellVariables } from './shell-variables.js';
import type { ThrowawayServer } from './throwaway-server.js';

const SERVERS = [
  { name: 'PostgreSQL', binary: 'initdb', debian: 'postgresql', variable: 'TEST_DATABASE_URL', start: startPostgres },
  { name: 'Redis', binary: 'redis-server', debian: 'redis-server', variable: 'TEST_REDIS_URL', start: startRedis },
];

/** Starts the servers that the environment does not name, and hands their URLs to the test processes. */
export default async function setup({ vite }: TestProject): Promise<() => Promise<void>> {
  forgetShellVariables({ downloads: vite.config.mode === 'install' });
  const started: ThrowawayServer[] = [];
  for (const { name, binary, debian, variable, start } of SERVERS) {
    if (process.env[variable]) continue;
    if (findBinary(binary) === undefined) {
      reportMissing(name, `Install it (apt-get install ${debian}), or set ${variable}.`);
      continue;
    }
    const server = await start();
    started.push(server);
    process.env[variable] = server.url;
  }
  if (findBinary('pgbouncer') === undefined) {
    reportMissing('PgBouncer', 'Install it (apt-get install pgbouncer).');
  } else if (process.env.TEST_DATABASE_URL) {
    const pooler = await startPgBouncer(process.env.TEST_DATABASE_URL);
    started.push(pooler);
    process.env.TEST_POOLER_URL = pooler.url;
  }
  if (!hasMysql('mariadb'))
    reportMissing('MariaDB', 'Install it (apt-get install mariadb-server), or set TEST_MARIADB_URL.');
  if (!hasMysql('mysql')) {
    reportMissing(
      'MySQL',
      'Install it (micromamba create -p .tmp/mysql -c conda-forge mysql-server=8.4), or set TEST_MYSQL_URL.',
    );
  }
  if (findBinary('chromium') === undefined) reportMissing('Chromium', 'Install it (apt-get install chromium).');

  return async () => {
    await Promise.all(started.map((server) => server.destroy()));
  };
}

function reportMissing(name: string, fix: string): void {
  if (process.env.CI === 'true') throw new Error(`${name} is missing, and CI skips nothing. ${fix}`);
  console.warn(`Skipping the suites that need ${name}. ${fix}`);
}
