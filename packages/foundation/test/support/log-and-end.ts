// Serves some requests within one tick, logs a line among them, and then ends as its argument says.
import { tmpdir } from 'node:os';
import { createApp } from '@keelson/foundation';

const env = {
  APP_ENV: 'production',
  APP_KEY: crypto.randomUUID(),
  LOG_FORMAT: 'json',
  DATABASE_URL: 'sqlite::memory:',
};
const app = createApp({
  basePath: `${tmpdir()}/keelson-none`,
  env,
  routes: (router) => router.get('/{n}', () => undefined),
});
await app.boot();
for (let n = 0; n < 60; n++) {
  await app.router.fetch(new Request(`http://localhost/${n}`));
  if (n === 40) app.logger.info('between');
}
if (process.argv[3] === 'stalled') {
  for (let n = 0; n < 2_000; n++)
    app.logger.info({ padding: 'é'.repeat(n === 0 ? 300_000 : n % 10 === 0 ? 5_000 : 250) }, `line ${n}`);
  await new Promise((resolve) => process.send('logged', resolve));
}
if (process.argv[2] === 'exit') process.exit(0);
if (process.argv[2] === 'throw') process.nextTick(() => JSON.parse('{'));
await app.close();
process.disconnect();
