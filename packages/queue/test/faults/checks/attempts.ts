import { LEASE } from '../times.js';
import { faultsOn, mayBeDisowned, mayBeForgotten, mayHaveDropped, mayHaveLapsed, mayStartLate } from './excuses.js';
import type { Facts, Job, Run } from './facts.js';

const isLeaseLost = ({ abort }: Run) => abort?.error.code === 'E_LEASE_LOST';

/** Whether the job itself gave cause for another attempt: it threw, or ran into its timeout. */
const hasThrown = (run: Run) => !isLeaseLost(run) && (run.abort ?? run.end?.error) !== undefined;

/** Each run that follows another of the same push, with that one. */
function successions({ runs }: Job): [Run, Run][] {
  return runs.flatMap((run, place) => {
    const before = runs.slice(0, place).findLast(({ id }) => id === run.id);
    return before === undefined ? [] : [[before, run]];
  });
}

/** The runs that are no retry after an error. */
export function repeatsOf(job: Job): [Run, Run][] {
  return successions(job).filter(([before, run]) => !hasThrown(before) || run.attempt <= before.attempt);
}

/** Every repeat is explained by a fault, and is counted as an attempt. */
export function* repeats(facts: Facts) {
  for (const job of facts.jobs) {
    for (const [before, run] of repeatsOf(job)) {
      if (mayBeForgotten(facts, before.at, run.at)) continue;
      const isCounted = job.runs.every(
        (other) => other === run || other.id !== run.id || other.attempt !== run.attempt,
      );
      if (run.attempt < before.attempt && isCounted && mayStartLate(facts, run, before)) continue;
      if (run.attempt <= before.attempt)
        yield `${job.label} had attempt ${run.attempt} after attempt ${before.attempt}`;
      else if (facts.closedAt(run.id) < run.at && !mayHaveLapsed(facts, before.process, before.at, run.at))
        yield `${job.label} ran again after its acknowledgement`;
      else if (!mayHaveDropped(facts, before.process, before.at, run.at))
        yield `${job.label} ran again, and no fault explains it`;
    }
    for (const { attempt } of job.runs) if (attempt > job.tries) yield `${job.label} ran beyond its ${job.tries} tries`;
  }
}

/** An attempt is spent only by the job's own error, a crash or a lapsed lease, and a job fails only after its last. */
export function* attempts(facts: Facts) {
  for (const { label, request, runs, failures, ids, tries } of facts.jobs) {
    for (const id of ids) {
      const own = runs.filter((run) => run.id === id);
      const failure = failures.find((each) => each.id === id);
      const isExhausted = failure?.error.code === 'E_JOB_EXHAUSTED';
      // A job that is found to have no tries left is claimed once more, and does not start.
      const claims = isExhausted ? [...own, { attempt: failure.attempts, at: failure.at }] : own;
      for (const [place, { attempt, at }] of claims.entries()) {
        const before = own[place - 1];
        if (attempt > (before?.attempt ?? 0) + 1 && !mayHaveDropped(facts, 'worker', before?.at ?? request.at, at))
          yield `${label} spent attempt ${attempt - 1} without starting, and no fault explains it`;
      }
      if (failure === undefined) continue;
      const last = own.findLast(({ at }) => at <= failure.at + 1);
      const spent = failure.attempts - Number(isExhausted);
      // Attempts after the last run, which never started, are weighed above.
      const isCutShort = last !== undefined && (!hasThrown(last) || (isExhausted && last.attempt >= tries));
      if (spent < tries) yield `${label} failed after ${spent} of its ${tries} tries`;
      else if (isCutShort && !mayHaveDropped(facts, last.process, last.at, failure.at))
        yield `${label} failed with "${failure.error.message}", and no fault explains it`;
    }
  }
}

/** A lease is lost only to a fault, and its holder knows by the time that the job runs elsewhere. */
export function* leases(facts: Facts) {
  for (const run of facts.runs)
    if (isLeaseLost(run) && !mayBeDisowned(facts, run)) yield `${run.label} lost its lease, and no fault explains it`;
  for (const [before, run] of facts.jobs.flatMap(successions)) {
    const toldAt = Math.min(before.abort?.at ?? before.until, before.until);
    const stoodStill = faultsOn(facts, before.process, run.at, toldAt).some(({ kind }) => /freeze|stall/.test(kind));
    if (toldAt > run.at + LEASE / 4 && !stoodStill && !mayBeForgotten(facts, before.at, run.at))
      yield `${run.label} ran twice at once, and the first was not aborted`;
  }
}

/** `failed()` is called for each failure, and again only where the worker that called it has lost the job. */
export function* hooks(facts: Facts) {
  for (const { label, failures } of facts.jobs) {
    const calls = facts.all('hook').filter((hook) => hook.label === label);
    // The worker that takes over from a dead one is the hook's last chance.
    const kills = facts
      .all('fault')
      .filter(({ kind, victim }) => kind.startsWith('kill') && victim.startsWith('worker'));
    if (calls.length < failures.length && kills.length < 2) yield `${label} failed, and failed() was not called`;
    const excused = calls.filter(({ process, at }, place) =>
      mayHaveDropped(facts, process, at, calls[place + 1]?.at ?? at),
    );
    if (calls.length - excused.length > failures.length)
      yield `failed() of ${label} was called ${calls.length} times for ${failures.length} failures`;
  }
}
