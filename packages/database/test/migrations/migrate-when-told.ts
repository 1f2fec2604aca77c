import { Database } from '../../src/database.js';
import { Migrator } from '../../src/migrations/migrator.js';

const [url, migrations] = process.argv.slice(2);
const database = new Database({ url });
setTimeout(() => process.exit(1), 60_000).unref();

process.once('message', async () => {
  const names = await new Migrator({ database, migrations }).migrate();
  await database.close();
  process.send({ names }, () => process.disconnect());
});
process.send('ready');
