// Writes the .sql files of this folder: npx tsx packages/model/test/laravel/write-dumps.ts
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database } from '@keelson/database';
import { createDirectory, startPostgres } from '@test/support';
import { dumpPostgres, dumpSqlite } from '../../../../test/formats/dumps.js';

const here = (name) => join(import.meta.dirname, name);
const runLaravel = (suite, settings) =>
  execFileSync('php', [here('write-tables.php'), suite, JSON.stringify(settings)], { stdio: 'inherit' });

for (const suite of ['blog', 'clubs']) {
  const [server, folder] = [await startPostgres(), createDirectory()];
  const { hostname, port, username, pathname } = new URL(server.url);
  runLaravel(suite, { driver: 'pgsql', host: hostname, port, username, database: pathname.slice(1) });
  writeFileSync(here(`${suite}.postgres.sql`), dumpPostgres(server.url));

  const file = join(folder.path, 'laravel.sqlite');
  writeFileSync(file, '');
  runLaravel(suite, { driver: 'sqlite', database: file });
  const database = new Database({ url: `sqlite:${file}` });
  writeFileSync(here(`${suite}.sqlite.sql`), await dumpSqlite(database));
  await Promise.all([server.destroy(), database.close().then(folder.remove)]);
}
