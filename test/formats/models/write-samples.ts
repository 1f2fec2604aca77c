// Writes what today's models store into a new folder: npx tsx test/formats/models/write-samples.ts test/formats/models/v1
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database, Model } from '@keelson/foundation';
import { startPostgres } from '@test/support';
import { dumpPostgres, dumpSqlite } from '../dumps.js';
import { ROWS, Thing } from './things.js';

const folder = process.argv[2];
mkdirSync(folder);
const postgres = await startPostgres();
for (const url of ['sqlite::memory:', postgres.url]) {
  const database = new Database({ url });
  Model.useDatabase(database);
  await database.createTables([Thing]);
  await Thing.createMany(ROWS);
  const dump = database.dialect === 'sqlite' ? await dumpSqlite(database) : dumpPostgres(url);
  writeFileSync(join(folder, `${database.dialect}.sql`), dump);
  await database.close();
}
await postgres.destroy();
