import type { Driver } from './drivers.js';
import type { Recorder } from './history.js';
import { LEASE, REDIS_TIMEOUT } from './times.js';

const TICK = 60;
const LAG_PERIOD = LEASE / 4;

/** The shortest stall that can matter: a good part of the driver's shortest deadline. */
export const shortestStall = ({ broker }: Driver) => (broker === 'redis' ? REDIS_TIMEOUT / 2 : LEASE / 6);

/**
 * Records as a fault each time that this process's event loop stood still, and as lag each time that it fell behind,
 * until the returned function is called.
 */
export function watchStalls(history: Recorder, driver: Driver, victim?: string): () => void {
  let since = history.now();
  let lag = { since, late: 0 };
  const timer = setInterval(() => {
    const now = history.now();
    const late = now - since - TICK;
    if (late > shortestStall(driver)) history.record('fault', { kind: 'stall', since, victim });
    since = now;
    lag.late += late;
    if (now - lag.since < LAG_PERIOD) return;
    if (lag.late > LAG_PERIOD / 10) history.record('lag', lag);
    lag = { since, late: 0 };
  }, TICK);
  return () => clearInterval(timer);
}
