// Runs the named benchmarks, or all, each in a process of its own and against the built packages.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { startMysql, startPostgres, startRedis } from '../test/support/index.js';

const folder = join(import.meta.dirname, 'suites');
const suites = new Map(readdirSync(folder).map((file) => [file.replace(/\.\w+$/, ''), join(folder, file)]));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : [...suites.keys()];
const unknown = wanted.find((name) => !suites.has(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". The choices are: ${[...suites.keys()].join(', ')}.`);
  process.exit(2);
}

console.log(`Node.js ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}`);
const [postgres, redis] = await Promise.all([startPostgres({ fsync: 'on' }), startRedis()]);
const mysql = wanted.includes('mysql') ? await startMysql('mysql', [], { isDurable: true }) : undefined;
try {
  if (mysql !== undefined) {
    const client = await createConnection(mysql.url);
    await client.query('create database bench').finally(() => client.end());
  }
  for (const name of wanted) {
    const file = suites.get(name) as string;
    const child = spawn(process.execPath, ['--expose-gc', ...(file.endsWith('.ts') ? ['--import', 'tsx'] : []), file], {
      cwd: import.meta.dirname,
      stdio: 'inherit',
      env: {
        ...process.env,
        BENCH_POSTGRES: postgres.url,
        BENCH_REDIS: redis.url,
        BENCH_MYSQL: mysql && new URL('bench', mysql.url).href,
      },
    });
    const [code] = await once(child, 'exit');
    if (code !== 0) process.exitCode = 1;
  }
} finally {
  await Promise.all([postgres.destroy(), redis.destroy(), mysql?.destroy()]);
}
