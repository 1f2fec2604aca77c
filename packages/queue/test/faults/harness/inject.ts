import { setTimeout as sleep } from 'node:timers/promises';
import type { ReplyFilter } from '@test/support';
import { type PlannedFault, SEATS } from '../generate-faults.js';
import type { Events, Recorder } from '../history.js';
import { LEASE } from '../times.js';
import type { Lane } from './lane.js';
import type { Processes } from './processes.js';

/** What a fault strikes. */
export interface Stage {
  readonly lane: Lane;
  readonly processes: Processes;
  readonly history: Recorder;
}

/** Resolves once the fault is over, with what the history should say other than the plan, or false if it missed. */
type Strike = (stage: Stage, fault: PlannedFault) => Promise<Partial<Events['fault']> | false>;

const hasJob = (text: string) => /j\d+@/.test(text);

const AIMS: Record<PlannedFault['aim'], (fault: PlannedFault) => ReplyFilter> = {
  claim: () => (_request, reply) => hasJob(reply),
  job: () => hasJob,
  commit: () => (request) => /\bcommit\b/i.test(request),
  // The bookkeeping of a job's end comes in the steps after a statement that holds one.
  afterJob: ({ duration }) => {
    let [hasSeenJob, toPass] = [false, duration % 6];
    return (request, reply) => {
      const isDue = hasSeenJob && toPass-- === 0;
      hasSeenJob ||= hasJob(request) || hasJob(reply);
      return isDue;
    };
  },
};

const proxyOf = ({ processes }: Stage, { seat, server }: PlannedFault) => processes.proxies[seat][server];

/** The proxies are a seat's, so their faults also hit whoever takes it over meanwhile. */
const lasting =
  (begin: 'refuse' | 'silence' | 'abandon', time?: number): Strike =>
  async (stage, fault) => {
    const end = proxyOf(stage, fault)[begin]();
    await sleep(time ?? fault.duration);
    end();
    return { victim: fault.seat };
  };

const restarting =
  (signals: Partial<Record<PlannedFault['server'], NodeJS.Signals>>): Strike =>
  async ({ lane }, { server, duration }) => {
    const target = server === 'database' ? lane.database : lane.redis.primary.server;
    await target.stop(server === 'database' ? lane.signalFor(signals.database) : signals[server]);
    await sleep(duration / 2);
    // Its port may be lent for a moment to someone's outgoing connection.
    await target.start().catch(() => sleep(LEASE).then(() => target.start()));
    return {};
  };

const STRIKES: Record<PlannedFault['kind'], Strike> = {
  async kill({ processes }, { seat }) {
    const { name, child } = processes.occupants[seat];
    return child.kill('SIGKILL') && { victim: name, server: undefined };
  },
  // The program does this itself, since nothing outside it is quick enough.
  'kill at commit': async () => false,
  async freeze({ processes }, { seat, duration }) {
    const { name, child } = processes.occupants[seat];
    if (!child.kill('SIGSTOP')) return false;
    await sleep(duration);
    child.kill('SIGCONT');
    return { victim: name, server: undefined };
  },
  async cut(stage, fault) {
    proxyOf(stage, fault).cut();
    return { victim: fault.seat };
  },
  async 'lost reply'(stage, fault) {
    const aim = AIMS[fault.aim](fault);
    let since: number;
    // The victim can notice its broken connection before this process goes on, so the time is taken ahead of that.
    const filter: ReplyFilter = (request, reply) => {
      since = stage.history.now();
      return aim(request, reply);
    };
    const wasLost = await proxyOf(stage, fault).loseReply(filter, AbortSignal.timeout(LEASE));
    return wasLost && { victim: fault.seat, since, aim: fault.aim };
  },
  outage: lasting('refuse'),
  silence: lasting('silence'),
  // A user's own statement has no deadline, so the kernel must end its wait at some point.
  'dead connections': lasting('abandon', 2 * LEASE),
  restart: restarting({}),
  crash: restarting({ database: 'SIGQUIT', broker: 'SIGKILL' }),
  async failover({ lane: { redis }, processes, history }) {
    await redis.prepareFailover();
    const since = history.now();
    await redis.failOver();
    for (const seat of SEATS) processes.proxies[seat].broker.target = redis.primary.server.port;
    return { since };
  },
};

const ONE_AT_A_TIME = ['restart', 'crash', 'failover'];

/** Strikes each fault at its time, and resolves once all are over. */
export async function inject(stage: Stage, faults: readonly PlannedFault[]): Promise<void> {
  const strike = async (fault: PlannedFault) => {
    const since = stage.history.now();
    const struck = await STRIKES[fault.kind](stage, fault);
    if (struck) stage.history.record('fault', { kind: fault.kind, server: fault.server, since, ...struck });
  };
  let servers = Promise.resolve();
  const outcomes = await Promise.allSettled(
    faults.map(async (fault) => {
      const { at, kind, seat, aim } = fault;
      await sleep(at);
      if (kind !== 'lost reply' && seat !== 'producer' && aim !== 'commit')
        await stage.processes.until(seat, aim === 'afterJob' ? aim : 'job', LEASE);
      await (ONE_AT_A_TIME.includes(kind) ? (servers = servers.then(() => strike(fault))) : strike(fault));
    }),
  );
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
}
