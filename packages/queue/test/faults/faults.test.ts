import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createDirectory, forkScript, has, startPostgres, startRedis } from '@test/support';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { sqsSettings, startSqs } from '../support/sqs.js';
import { open, plan, produce } from './parts.js';

/** `npm run test:faults` runs the long form. */
const isLong = process.env.MODE === 'faults';
const WORKERS = isLong ? 4 : 2;
const LEASE = 2_000;
const PARTS = [0, 1];
const DEADLINE = isLong ? 600_000 : 90_000;

const pushAll = async (run) => {
  for (const part of PARTS) await produce(run.opened, part, run.perPart);
};

/** Strikes at seeded moments, which are counted in jobs done so that they do not depend on the machine. */
const striking = (times, strike) => async (run) => {
  const shares = fc.sample(fc.integer({ min: 1, max: 70 }), times).sort((a, b) => a - b);
  await Promise.all([run.startWorkers(), pushAll(run)]);
  for (const [index, share] of shares.entries()) {
    await run.untilDone(share / 100);
    await strike(run, index % WORKERS);
  }
};

const FAULTS = {
  none: striking(0),
  'workers killed': striking(isLong ? 12 : 2, async (run, index) => {
    run.workers[index].kill('SIGKILL');
    run.workers[index] = await run.startWorker();
  }),
  'a worker frozen past its lease': striking(isLong ? 2 : 1, async (run, index) => {
    run.workers[index].kill('SIGSTOP');
    await sleep(LEASE * 1.75);
    run.workers[index].kill('SIGCONT');
  }),
  'the server crashed': striking(isLong ? 2 : 1, (run) =>
    run.server.restart(run.driver === 'redis' ? 'SIGKILL' : 'SIGQUIT'),
  ),
  'producers killed at their commit': async (run) => {
    for (const part of PARTS)
      expect(await once(run.fork({ role: 'producer', part, count: run.perPart }), 'exit')).toEqual([null, 'SIGKILL']);
    await run.startWorkers();
  },
  'the broker down at the commit': async (run) => {
    await run.startWorkers();
    await run.server.stop();
    await pushAll(run);
    await run.server.start();
  },
};

const SERVERS = {
  sqlite: async () => undefined,
  postgres: startPostgres,
  redis: () => startRedis({ appendonly: 'yes', appendfsync: 'always' }),
  sqs: startSqs,
};

/** SQLite has no server, the emulator keeps nothing across a crash, and a database is its own broker. */
const LEFT_OUT = { 'the server crashed': ['sqlite', 'sqs'], 'the broker down at the commit': ['sqlite', 'postgres'] };

async function setUp(driver, fault) {
  const [{ path, remove }, server] = [createDirectory(), await SERVERS[driver]()];
  const settings = { redis: { driver, url: server?.url }, sqs: sqsSettings(server?.url) }[driver] ?? {
    driver: 'database',
  };
  // With no fault, a lease that a busy machine let lapse would be one.
  const connection = { ...settings, lease: fault === 'none' ? '1m' : LEASE, poll: 100 };
  const place = { url: driver === 'postgres' ? server.url : `sqlite:${join(path, 'db.sqlite')}`, connection };
  const file = join(path, 'tally');
  writeFileSync(file, '');
  const [opened, children] = [open(place), []];
  onTestFinished(async () => {
    for (const child of children) child.kill('SIGKILL');
    await opened.queue.close();
    await opened.db.close();
    await Promise.all([server?.destroy(), remove()]);
  });
  await opened.queue.install();

  const perPart = (isLong ? (driver === 'sqs' ? 5_000 : 50_000) : 1_000) / PARTS.length;
  const expected = PARTS.flatMap((part) => plan(part, perPart).all);
  const bytes = expected.join('\n').length;
  const run = {
    driver,
    server,
    opened,
    perPart,
    expected,
    workers: [],
    ran: () => readFileSync(file, 'utf8').split('\n').slice(0, -1),
    untilDone: (share) =>
      expect.poll(() => statSync(file).size, { timeout: DEADLINE, interval: 2 }).toBeGreaterThan(share * bytes),
    fork(role) {
      children.push(forkScript(join(import.meta.dirname, 'process.ts'), [JSON.stringify({ ...place, file, ...role })]));
      children.at(-1).stderr.pipe(process.stderr);
      return children.at(-1);
    },
    async startWorker() {
      const worker = run.fork({ role: 'worker' });
      await once(worker, 'message');
      return worker;
    },
    async startWorkers() {
      run.workers = await Promise.all(Array.from({ length: WORKERS }, run.startWorker));
    },
  };
  return run;
}

const drivers = ['sqlite', ...(has.postgresBinary ? ['postgres'] : []), ...(has.redisBinary ? ['redis'] : []), 'sqs'];

describe.each(drivers)('real workers on %s', (driver) => {
  const faults = Object.keys(FAULTS).filter((fault) => !LEFT_OUT[fault]?.includes(driver));

  it.each(faults)(
    'lose no job and settle every batch, with the fault: %s',
    { timeout: 2 * DEADLINE },
    async (fault) => {
      const run = await setUp(driver, fault);
      const { queue } = run.opened;
      await FAULTS[fault](run);

      const outstanding = async () => {
        const ran = new Set(run.ran());
        return {
          missing: run.expected.filter((name) => !ran.has(name)).length,
          queued: await queue.size().catch(String),
        };
      };
      await expect.poll(outstanding, { timeout: DEADLINE, interval: 300 }).toEqual({ missing: 0, queued: 0 });

      const batches = await queue.listBatches({ limit: 1_000 });
      const repeats = run.ran().length - run.expected.length;
      expect(batches).toHaveLength(PARTS.length * plan(0, run.perPart).batches.length);
      expect(
        batches.filter(
          ({ pendingJobs, failedJobs, finishedAt }) => pendingJobs + failedJobs > 0 || finishedAt === null,
        ),
      ).toEqual([]);
      expect([await queue.failed.count(), run.workers.map(({ exitCode }) => exitCode)]).toEqual([
        0,
        run.workers.map(() => null),
      ]);
      if (fault === 'none') expect(repeats).toBe(0);
      if (isLong) console.log(`${driver}, ${fault}: ${run.expected.length} jobs, 0 lost, ${repeats} repeated`);
    },
  );
});
