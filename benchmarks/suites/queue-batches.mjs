// A batch, from its dispatch until its callback has run and the server holds no job.
import { inTurns, report, seconds } from '../support/compare.mjs';
import { bullmq, closeAll, keelson, workOff } from '../support/queue-peers.mjs';

const JOBS = 5_000;

const measure = (queue, push, count) => async () => {
  await queue.tidy();
  return JOBS / ((await seconds(() => push(JOBS))) + (await workOff(queue, count, 100)));
};

async function compare(title, queues) {
  const { ours, theirs } = queues;
  const contenders = {
    'Keelson, a batch': measure(ours, ours.batch, JOBS + 1),
    'Keelson, plain jobs': measure(ours, ours.pushMany, JOBS),
    ...(theirs && { 'BullMQ, a flow': measure(theirs, theirs.batch, JOBS + 1) }),
  };
  report(`${title} queue: 5,000 empty jobs pushed and run, 100 at once`, await inTurns(contenders, 11));
  await closeAll(queues);
}

await compare('Redis', { ours: await keelson('redis'), theirs: await bullmq('redis') });
// A flow of this size on BullMQ's PostgreSQL back end takes too long to repeat.
await compare('PostgreSQL', { ours: await keelson('postgres') });
