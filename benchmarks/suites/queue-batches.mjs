// A batch, from its dispatch until its callback has run and the server holds no job.
import { inTurns, report, seconds } from '../support/compare.mjs';
import { bullmq, closeAll, keelson, workOff } from '../support/queue-peers.mjs';

const JOBS = 5_000;

const measure = (queue, push, count) => async () => {
  await queue.tidy();
  return JOBS / ((await seconds(() => push(JOBS))) + (await workOff(queue, count, 100)));
};

async function compare(title, server, rounds) {
  const [ours, theirs] = [await keelson(server), await bullmq(server)];
  const contenders = {
    'Keelson, a batch': measure(ours, ours.batch, JOBS + 1),
    'Keelson, plain jobs': measure(ours, ours.pushMany, JOBS),
    'BullMQ, a flow': measure(theirs, theirs.batch, JOBS + 1),
  };
  report(`${title} queue: 5,000 empty jobs pushed and run, 100 at once`, await inTurns(contenders, rounds));
  await closeAll([ours, theirs]);
}

await compare('Redis', 'redis', 9);
await compare('PostgreSQL', 'postgres', 3);
