import { Pipeline } from '@keelson/pipeline';
import compose from 'koa-compose';
import { compareCalls } from '../support/compare.mjs';

const ten = (make) => Array.from({ length: 10 }, (_, n) => make(n));
const end = async (tally) => tally.sum;

async function compare(title, ourPipe, theirPipe) {
  const [ours, theirs] = [new Pipeline().through(ten(ourPipe)).compile(end), compose([...ten(theirPipe), end])];
  await compareCalls(title, { Keelson: () => ours({ sum: 0 }), 'koa-compose': () => theirs({ sum: 0 }) });
}

await compare(
  'A compiled pipeline of ten pipes that pass on',
  (n) => (tally, next) => {
    tally.sum += n;
    return next(tally);
  },
  (n) => (tally, next) => {
    tally.sum += n;
    return next();
  },
);
await compare(
  'A compiled pipeline of ten pipes that each await the rest',
  (n) => async (tally, next) => n + (await next(tally)),
  (n) => async (_, next) => n + (await next()),
);
