import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DRIVERS, type DriverName } from '../drivers.js';
import { generateFaults } from '../generate-faults.js';
import { generateProgram } from '../generate-program.js';
import { type Event, originNow, Recorder, readHistory } from '../history.js';
import type { Addresses, Services } from '../process/open.js';
import { shortestStall, watchStalls } from '../stalls.js';
import { LEASE, POLL } from '../times.js';
import type { Bundle } from './bundle.js';
import { inject, type Stage } from './inject.js';
import { Inspector } from './inspect.js';
import type { Lane } from './lane.js';
import { Processes } from './processes.js';

/** With every fault over, a queue in which no job starts or ends for this long is stuck. */
const STUCK_AFTER = 8 * LEASE;
const LONGEST_SEED = 60 * LEASE;

/** Runs a seed's program under its faults until all is done, and gives the history, which is also in the directory. */
export async function runSeed(
  name: DriverName,
  seed: number,
  lane: Lane,
  bundle: Bundle,
  directory: string,
): Promise<Event[]> {
  const driver = DRIVERS[name];
  const faults = generateFaults(seed, driver);
  const mayDie = faults.some(({ kind }) => kind === 'kill at commit');
  const program = generateProgram(seed, driver, mayDie);
  writeFileSync(join(directory, 'plan.json'), JSON.stringify({ faults, program }));

  const addresses = await lane.prepare(driver, directory);
  const [historyPath, origin] = [join(directory, 'history.jsonl'), originNow()];
  const history = new Recorder(historyPath, 'search', origin);
  const processes = new Processes(bundle.path, { driver: name, addresses, historyPath, origin }, program, history);
  const stage = { lane, processes, history };
  const redis = driver.broker === 'redis' ? lane.redis : undefined;
  const using = async (at: Addresses, work: (services: Services) => Promise<void>) => {
    const services = bundle.open(at, history, 10 * LEASE);
    await work(services).finally(() => services.queue.close().finally(() => services.database.close()));
  };

  // The proxies run in this process, so its stalls are everyone's.
  const watches = [watchStalls(history, driver), redis && watchRedis(stage, shortestStall(driver))];
  try {
    await using(addresses, async ({ database, queue }) => {
      await database.execute('create table marks (name text not null)');
      await queue.install();
      // The emulator's queue is made on first use.
      await queue.size();
    });
    await processes.start();
    await inject(stage, faults);
    await using({ ...addresses, redis: redis?.primary.server.url }, async (services) => {
      const inspector = new Inspector(services, redis?.primary.client);
      const unfinished = await settle(stage, inspector, historyPath);
      // A lock whose release a fault has prevented lasts for the rest of its lease.
      const hadFault = readHistory(historyPath).some(({ type }) => type === 'fault');
      for (let waited = 0; hadFault && waited < LEASE && (await inspector.held()).length > 0; waited += LEASE / 8)
        await sleep(LEASE / 8);
      const final = await inspector.final();
      history.record('final', { ...final, leftovers: [...unfinished, ...final.leftovers] });
    });
  } finally {
    for (const stop of watches) stop?.();
    await processes.stop();
    history.close();
  }
  return readHistory(historyPath);
}

/** Waits until nothing is left to do, or the queue is stuck, and gives what the processes have not finished. */
async function settle({ processes, history }: Stage, inspector: Inspector, path: string): Promise<string[]> {
  const healedAt = history.now();
  for (let quietSize = -1; ; await sleep(5 * POLL)) {
    const size = statSync(path).size;
    const isEmpty = processes.hasProduced && (await inspector.backlog()).length === 0;
    if (isEmpty && size !== quietSize) {
      quietSize = size;
      continue;
    }
    // Parsing the history costs more than all else here, so it is read only when it could end the wait.
    if (!isEmpty && history.now() - healedAt < STUCK_AFTER) continue;
    const events = readHistory(path);
    const unfinished = [...(processes.hasProduced ? [] : ['a producer that hangs']), ...running(events, processes)];
    if (isEmpty && unfinished.length === 0) return [];
    const progress = events.findLast(({ type }) => type === 'start' || type === 'end' || type === 'turn')?.at ?? 0;
    if (history.now() - Math.max(progress, healedAt) > STUCK_AFTER || history.now() > LONGEST_SEED) return unfinished;
  }
}

function running(events: readonly Event[], { occupants }: Processes): string[] {
  const alive = Object.values(occupants).map(({ name }) => name);
  const ended = new Set(events.flatMap((event) => (event.type === 'end' ? event.run : [])));
  return events.flatMap((event) =>
    event.type === 'start' && alive.includes(event.process) && !ended.has(event.run)
      ? `a handler of ${event.label} that hangs`
      : [],
  );
}

/** Redis waits for the disk before each reply, so a busy disk stalls it. */
function watchRedis({ lane, history }: Stage, shortest: number): () => void {
  let isWatching = true;
  void (async () => {
    for (; isWatching; await sleep(shortest / 2)) {
      const { client } = lane.redis.primary;
      if (client.status !== 'ready') continue;
      const since = history.now();
      await client.ping().catch(() => undefined);
      if (isWatching && history.now() - since > shortest)
        history.record('fault', { kind: 'stall', since, server: 'broker' });
    }
  })();
  return () => {
    isWatching = false;
  };
}
