import type { Driver } from './drivers.js';
import type { FaultKind } from './history.js';
import { Random } from './random.js';
import { ACTIVE, LEASE } from './times.js';

export const SEATS = ['worker1', 'worker2', 'producer'] as const;
/** A process's role, which another takes over when it dies. */
export type Seat = (typeof SEATS)[number];

export interface PlannedFault {
  readonly kind: Exclude<FaultKind, 'stall'>;
  readonly at: number;
  readonly duration: number;
  readonly seat: Seat;
  readonly server: 'database' | 'broker';
  /**
   * Which reply is lost, or whether another fault waits for a job to start or to end. Workers are mostly idle, so chance
   * alone would seldom hit a moment that matters.
   */
  readonly aim: 'claim' | 'job' | 'commit' | 'afterJob';
}

/** The faults of a seed. Every fifth has none, and one in five has only those that must cost nothing. */
export function generateFaults(seed: number, { database, broker }: Driver): PlannedFault[] {
  if (seed % 5 === 0) return [];
  const random = new Random(seed, 'faults');
  const hasServer = database !== 'sqlite' || broker !== undefined;
  const brief = { 'lost reply': 4, cut: 1 };
  const all = {
    kill: 4,
    'kill at commit': 2,
    freeze: 1,
    ...(hasServer && { ...brief, outage: 3, silence: 2, 'dead connections': 2, restart: 1, crash: 2 }),
    ...(broker === 'redis' && { failover: 3 }),
  };
  const isBrief = hasServer && seed % 5 === 1;
  const plan = (): PlannedFault => {
    const kind = random.weighted<PlannedFault['kind']>(isBrief ? brief : all);
    // The emulator keeps nothing across a restart.
    const mayBeBroker = broker === 'redis' || (broker !== undefined && kind !== 'restart' && kind !== 'crash');
    const server = kind === 'failover' || (mayBeBroker && random.chance(0.7)) ? 'broker' : 'database';
    const seat = random.pick(SEATS);
    const holdsJobs = server === 'broker' || broker === undefined;
    const aim = random.weighted<PlannedFault['aim']>({
      claim: holdsJobs && seat !== 'producer' ? 3 : 0,
      commit: server === 'database' ? 2 : 0,
      job: 2,
      afterJob: 2,
    });
    const duration = random.chance(0.5) ? random.between(1, LEASE / 2) : random.between(LEASE, 1.6 * LEASE);
    return { kind, at: random.between(0, ACTIVE), duration, seat, server, aim };
  };
  return random.several(isBrief ? 2 : 1, hasServer ? 4 : 3, plan).sort((a, b) => a.at - b.at);
}
