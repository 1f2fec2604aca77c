import { once } from 'node:events';
import { openCache } from './open-cache.js';

const { cache, close } = openCache(process.argv[2], process.argv[3]);
process.send('ready');
await once(process, 'message');

const tally = { added: 0, allowed: 0 };
await Promise.all(
  Array.from({ length: 25 }, async (_, n) => {
    if (await cache.add(`once:${n}`, 1, '1h')) tally.added++;
    if ((await cache.limiter.attempt('limit', 30, '1h')).allowed) tally.allowed++;
    await cache.increment('atomic');
    await cache
      .lock('lock', '1m')
      .run(async () => cache.forever('locked', ((await cache.get('locked')) ?? 0) + 1), { wait: '50s' });
  }),
);
await close();
process.send(tally, () => process.disconnect());
