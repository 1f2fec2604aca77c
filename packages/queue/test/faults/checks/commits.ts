import { PLANNED } from '../history.js';
import { type Facts, hasSucceeded, type Job, mayHaveCommitted } from './facts.js';

/** All that committed ran to its end, or is among the failed jobs. */
export function* lost(facts: Facts) {
  for (const job of facts.jobs) {
    if (!mayHaveCommitted(job.request) || mayBeSkipped(facts, job)) continue;
    if (job.ids.length === 0 && isOwed(facts, job)) yield `${job.label} (${job.request.do}) committed, and never ran`;
    for (const id of job.ids) {
      const isOver = job.runs.some((run) => run.id === id && run.hasSucceeded) || job.failures.some((f) => f.id === id);
      if (!isOver) yield `${job.label} started, and neither succeeded nor is among the failed jobs`;
    }
  }
  for (const { transaction, error } of facts.all('ended')) {
    const isOutermost = facts.ofTransaction('begin', transaction)?.parent === undefined;
    if (isOutermost && error === undefined && !facts.final.marks.includes(transaction))
      yield `${transaction} was said to have committed, and has not`;
  }
}

/** Nothing ran that was rolled back or refused, or before its time. */
export function* phantom(facts: Facts) {
  for (const job of facts.jobs) {
    const { label, request, runs, ids } = job;
    const [first] = runs;
    if (!mayHaveCommitted(request) && ids.length > 0) yield `${label} was ${request.fate}, and reached a worker`;
    else if (first?.at < request.earliest) yield `${label} started before its commit`;
    else if (first?.at < request.at + (request.delay ?? 0)) yield `${label} started before its delay was over`;
    const before = previousInChain(facts, job);
    if (first && before && !before.runs.some((run) => run.hasSucceeded && run.until <= first.at))
      yield `${label} started before ${before.label} of its chain had succeeded`;
  }
  for (const { transaction, error } of facts.all('ended'))
    if (error?.message === PLANNED && facts.final.marks.includes(transaction))
      yield `${transaction} was rolled back, and its row is there`;
}

/** A failed job is pushed again once if its retry commits, and stays where it is otherwise. */
export function* retries(facts: Facts) {
  for (const { label, failures, ids } of facts.jobs) {
    let allowed = 1;
    for (const { id } of failures) {
      const asked = facts.requests.filter(({ failure, answer }) => failure?.id === id && !answer?.isRefused);
      const isListed = facts.final.failures.some((failure) => failure.id === id);
      if (asked.some(mayHaveCommitted)) allowed++;
      else if (!isListed) yield `${label} has left the failed jobs, and no retry committed`;
      if (
        ids.at(-1) === id &&
        (!isListed || asked.some(({ fate }) => fate === 'committed')) &&
        asked.some(mayHaveCommitted)
      )
        yield `${label} was retried, and did not run again`;
    }
    if (ids.length > allowed) yield `${label} was pushed ${ids.length} times`;
  }
}

/** Callbacks, and unique pushes that another job may stand for, have checks of their own. */
function isOwed(facts: Facts, job: Job): boolean {
  const { request, callback, uniqueKey } = job;
  if (callback !== undefined || (uniqueKey !== undefined && request.transaction !== undefined)) return false;
  const before = previousInChain(facts, job);
  if (before !== undefined)
    return hasSucceeded(before) && !facts.final.failures.some(({ label }) => label === before.label);
  // Where the caller never learned the outcome, it is all of the jobs or none.
  return request.fate === 'committed' || facts.jobs.some((other) => other.request === request && other.ids.length > 0);
}

function mayBeSkipped({ final }: Facts, { request, callback, ids }: Job): boolean {
  const isCancelled = final.batches.some(
    ({ batch, cancelledAt }) => batch === request.batch && cancelledAt !== undefined,
  );
  // One that has been retried by hand runs whatever has become of its batch.
  return isCancelled && callback === undefined && ids.length <= 1;
}

function previousInChain(facts: Facts, { label, request }: Job): Job | undefined {
  if (request.do !== 'chain') return undefined;
  return facts.job(request.jobs[request.jobs.findIndex((job) => job.label === label) - 1]?.label);
}
