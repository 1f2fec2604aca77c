// Writes the .sql files of this folder: npx tsx packages/model/test/laravel/write-dumps.ts
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database } from '@keelson/database';
import { createDirectory, startMysql, startPostgres } from '@test/support';
import { dumpPostgres, dumpSqlite } from '../../../../test/formats/dumps.js';

const here = (name) => join(import.meta.dirname, name);
const runLaravel = (suite, settings) =>
  execFileSync('php', [here('write-tables.php'), suite, JSON.stringify(settings)], { stdio: 'inherit' });

/** MariaDB's SQL, which MySQL reads too, with JSON as Laravel declared it. */
async function writeMysql(suite) {
  const server = await startMysql('mariadb');
  const database = new Database({ url: server.url });
  await database.raw('create database laravel');
  await database.close();
  const text = { charset: 'utf8mb4', collation: 'utf8mb4_unicode_ci' };
  runLaravel(suite, {
    driver: 'mysql',
    host: '127.0.0.1',
    port: server.port,
    username: 'root',
    database: 'laravel',
    ...text,
  });
  const options = ['--no-defaults', '-h127.0.0.1', `-P${server.port}`, '-uroot', '--compact', 'laravel'];
  const dump = execFileSync('mariadb-dump', options, { encoding: 'utf8' })
    .replace(/^\/\*.*\n/gm, '')
    .replace(/longtext CHARACTER SET utf8mb4 COLLATE utf8mb4_bin(.*) CHECK \(json_valid\(.*\)\)/g, 'json$1');
  writeFileSync(here(`${suite}.mysql.sql`), `set foreign_key_checks = 0;\n${dump}set foreign_key_checks = 1;\n`);
  await server.destroy();
}

for (const suite of ['blog', 'clubs']) {
  const [server, folder] = [await startPostgres(), createDirectory()];
  const { hostname, port, username, pathname } = new URL(server.url);
  runLaravel(suite, { driver: 'pgsql', host: hostname, port, username, database: pathname.slice(1) });
  writeFileSync(here(`${suite}.postgres.sql`), dumpPostgres(server.url));

  await writeMysql(suite);

  const file = join(folder.path, 'laravel.sqlite');
  writeFileSync(file, '');
  runLaravel(suite, { driver: 'sqlite', database: file });
  const database = new Database({ url: `sqlite:${file}` });
  writeFileSync(here(`${suite}.sqlite.sql`), await dumpSqlite(database));
  await Promise.all([server.destroy(), database.close().then(folder.remove)]);
}
