import { faultsOn } from './excuses.js';
import type { Facts } from './facts.js';

/**
 * One process's successive commits arrive in order, and so do the pushes of one commit. Workers race each other, so it
 * shows only between two jobs that the same worker started, and that it had no cause to give back.
 */
export function* order(facts: Facts) {
  if (facts.driver.isUnordered) return;
  const plain = facts.jobs.filter(
    ({ request, lock, runs, failures }) =>
      request.do === 'push' && !request.delay && !lock && runs[0]?.attempt === 1 && !(failures[0]?.at < runs[0].at),
  );
  for (const [place, { label, request, runs }] of plain.entries()) {
    const overtaker = plain.slice(place + 1).find((later) => {
      const isSuccessive = later.request.unit === request.unit || request.latest < later.request.beganAt;
      const isFirst = later.runs[0].process === runs[0].process && later.runs[0].at < runs[0].at;
      return later.request.process === request.process && isSuccessive && isFirst;
    });
    if (overtaker && faultsOn(facts, 'worker', request.earliest, runs[0].at).length === 0)
      yield `${overtaker.label} overtook ${label}`;
  }
}
