import { KeelsonError } from '@keelson/contracts';
import type { FailedJobs } from '@keelson/queue';
import { t } from '@keelson/serialize';
import type { Application } from '../../application.js';
import { type ConsoleCommand, defineCommand } from '../../console/command.js';
import type { Output } from '../../console/output.js';
import { createWorker } from '../../running/workers.js';
import { listSchedules } from '../../services/list-schedules.js';
import { untilStopped } from '../run-command.js';
import { force, json, printList, refuseInProduction } from './shared-options.js';

const connection = t.string().optional().describe('a connection other than the default');
const ids = t.list(t.string()).describe('ids from queue:failed, or "all"');

async function queueOf(
  app: Application,
  name: string | undefined,
): Promise<ReturnType<Application['queue']['connection']>> {
  await app.queue.install();
  return app.queue.connection(name);
}

async function eachFailed(
  failed: FailedJobs,
  action: 'retry' | 'forget',
  given: string[],
  output: Output,
): Promise<void> {
  const chosen = given.includes('all') ? await allIds(failed) : given;
  const unknown: string[] = [];
  for (const [index, id] of chosen.entries()) {
    if (!(await failed[action](id))) unknown.push(id);
    output.progress('Jobs', index + 1, chosen.length);
  }
  output.success(`${action === 'retry' ? 'Pushed again' : 'Forgotten'}: ${chosen.length - unknown.length}`);
  if (unknown.length > 0) throw new KeelsonError('E_COMMAND_INPUT', `There is no failed job ${unknown.join(', ')}.`);
}

/** Oldest first, and read before any is retried, so that a job which fails again is not met twice. */
async function allIds(failed: FailedJobs): Promise<string[]> {
  const all = new Set<string>();
  for (let offset = 0; ; offset += 1000) {
    const page = await failed.list({ limit: 1000, offset });
    for (const { id } of page) all.add(id);
    if (page.length < 1000) return [...all].reverse();
  }
}

export const QUEUE_COMMANDS: readonly ConsoleCommand[] = [
  defineCommand({
    name: 'queue:work',
    description: 'Run jobs and schedules',
    options: {
      connection,
      queue: t.list(t.string()).optional().describe('the queues, in order of priority: high,default'),
      concurrency: t.int().min(1).optional().describe('in place of QUEUE_CONCURRENCY'),
      schedules: t.boolean().default(true).describe('push scheduled jobs (the default)'),
      stopWhenEmpty: t.boolean().describe('exit once no job is ready'),
    },
    async handle({ app, options, signal }) {
      await app.queue.install();
      const { worker, queues } = createWorker(app, {
        ...options,
        queues: options.queue?.flatMap((list) => list.split(',')),
      });
      if (signal.aborted) return;
      const running = options.stopWhenEmpty ? worker.drain(queues) : worker.daemon(queues);
      app.logger.info(`Working on ${queues.join(', ')}`);
      await Promise.race([running, untilStopped(signal)]);
      await worker.stop();
    },
  }),
  defineCommand({
    name: 'queue:failed',
    description: 'List the failed jobs, latest first',
    options: { connection, json, limit: t.int().min(1).default(100) },
    async handle({ app, options, output }) {
      const { failed } = await queueOf(app, options.connection);
      const jobs = (await failed.list(options)).map(({ maskedPayload, ...job }) => ({
        ...job,
        payload: maskedPayload,
      }));
      printList(output, options.json, jobs, {
        columns: {
          Id: ({ id }) => id,
          Job: ({ name }) => name,
          Queue: ({ queue }) => queue,
          Failed: ({ failedAt }) => failedAt,
          Error: ({ error }) => error.message,
        },
        empty: 'No job has failed.',
      });
      const more = (await failed.count()) - jobs.length;
      if (more > 0) output.warn(`There are ${more} more. Raise --limit to see them.`);
    },
  }),
  defineCommand({
    name: 'queue:retry',
    description: 'Push failed jobs again',
    args: { ids },
    options: { connection },
    async handle({ app, args, options, output }) {
      await eachFailed((await queueOf(app, options.connection)).failed, 'retry', args.ids, output);
    },
  }),
  defineCommand({
    name: 'queue:forget',
    description: 'Delete failed jobs',
    args: { ids },
    options: { connection, force },
    async handle({ app, args, options, output }) {
      if (args.ids.includes('all')) refuseInProduction(app, options.force, 'deletes every failed job');
      await eachFailed((await queueOf(app, options.connection)).failed, 'forget', args.ids, output);
    },
  }),
  defineCommand({
    name: 'queue:clear',
    description: "Delete a queue's waiting and delayed jobs",
    options: { connection, force, queue: t.string().optional().describe('a queue other than the default') },
    async handle({ app, options, output }) {
      refuseInProduction(app, options.force, 'deletes jobs that have not run');
      output.success(`Deleted: ${await (await queueOf(app, options.connection)).clear(options.queue)}`);
    },
  }),
  defineCommand({
    name: 'schedule:list',
    description: 'List the schedules',
    boot: 'offline',
    options: { json },
    handle({ app, options, output }) {
      printList(output, options.json, listSchedules(app), {
        columns: {
          Name: ({ name }) => name,
          Cron: ({ cron }) => cron,
          'Time zone': ({ timezone }) => timezone,
          Job: ({ job }) => job,
          Next: ({ nextRun }) => nextRun,
        },
        empty: 'Nothing is scheduled.',
      });
    },
  }),
];
