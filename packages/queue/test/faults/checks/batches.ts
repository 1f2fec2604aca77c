import { CALLBACKS, type Callback } from '../program.js';
import { LEASE } from '../times.js';
import { faultsOn, mayBeDisowned, mayBeForgotten } from './excuses.js';
import { type Facts, hasSucceeded, type Job, mayHaveCommitted, type Request } from './facts.js';

/** A batch is stored if and only if it commits, counts all of its jobs, finishes, and is cancelled only for a reason. */
export function* batches(facts: Facts) {
  for (const { start, record, members, cancels } of batchesOf(facts)) {
    const name = start.batch;
    if (record === undefined) {
      if (start.fate === 'committed') yield `${name} committed, and is not stored`;
      continue;
    }
    if (!mayHaveCommitted(start)) yield `${name} was rolled back, and is stored`;
    const certain = members.filter(({ request, ids }) => request.fate === 'committed' || ids.length > 0);
    if (record.total < certain.length || record.total > members.length)
      yield `${name} counts ${record.total} jobs, and ${certain.length} committed`;
    if (!record.isFinished || record.pending !== 0) yield `${name} never finished, with ${record.pending} jobs pending`;

    if (record.cancelledAt === undefined) {
      if (cancels.some(({ fate }) => fate === 'committed')) yield `${name} is not cancelled, although that committed`;
      if (!start.allowsFailures && members.some(hasOnlyFailed)) yield `${name} is not cancelled, although a job failed`;
      continue;
    }
    if (cancels.length === 0 && (start.allowsFailures || members.every(({ failures }) => failures.length === 0)))
      yield `${name} was cancelled for no reason`;
    const knownAt = Math.max(record.cancelledAt, ...cancels.map(({ latest }) => latest));
    for (const { label, runs, ids } of members) {
      const late = runs.find(({ id, at }) => id === ids[0] && at > knownAt + LEASE);
      if (late && faultsOn(facts, late.process, knownAt, late.at).length === 0)
        yield `${label} started long after ${name} was cancelled`;
    }
  }
}

/** Each callback runs if the batch has earned it, and after the batch's jobs. That it runs once is checked as for any job. */
export function* callbacks(facts: Facts) {
  for (const { start, record, members, cancels, callback } of batchesOf(facts)) {
    if (record === undefined) continue;
    const hasFailure = members.some(({ failures }) => failures.length > 0);
    const isEarned: Record<Callback, boolean> = {
      onSuccess: !hasFailure && record.cancelledAt === undefined,
      onFailure: members.some(hasOnlyFailed),
      onFinish: true,
    };
    for (const name of CALLBACKS)
      if (isEarned[name] && callback(name).ids.length === 0) yield `${name} of ${start.batch} never ran`;

    const [success, failure, finish] = CALLBACKS.map((name) => callback(name).runs[0]);
    if (failure && !members.some(({ failures }) => failures.some(({ at }) => at <= failure.at + 1)))
      yield `onFailure of ${start.batch} ran before any failure`;
    const awaited = members.filter(({ request }) => isAwaited(facts, request));
    if (success && awaited.length > 0 && cancels.some((cancel) => isAwaited(facts, cancel)))
      yield `onSuccess of ${start.batch} ran, although it was cancelled`;
    for (const { label, runs, ids } of awaited) {
      if (success && !runs.some((run) => run.hasSucceeded && run.until <= success.at))
        yield `onSuccess of ${start.batch} ran before ${label} had succeeded`;
      const late = finish && runs.find((run) => run.id === ids[0] && run.until > finish.at && run.abort === undefined);
      if (late && !mayBeDisowned(facts, late) && !mayBeForgotten(facts, finish.at, late.at))
        yield `onFinish of ${start.batch} ran before ${label} had ended`;
    }
  }
}

function batchesOf({ requests, jobs, final }: Facts) {
  return requests
    .filter((request) => request.do === 'batch')
    .map((start) => {
      const own = jobs.filter(({ request }) => request.batch === start.batch);
      return {
        start,
        record: final.batches.find(({ batch }) => batch === start.batch),
        members: own.filter(({ callback, request }) => callback === undefined && mayHaveCommitted(request)),
        cancels: requests.filter(
          (each) => each.do === 'cancel' && each.batch === start.batch && mayHaveCommitted(each),
        ),
        callback: (name: Callback) => own.find(({ callback }) => callback === name),
      };
    });
}

const hasOnlyFailed = (job: Job) => job.failures.length > 0 && !hasSucceeded(job);

/** Whether the batch must wait for a request: it came with the start, or from a job that was still pending. */
function isAwaited(facts: Facts, request: Request): boolean {
  if (request.fate !== 'committed') return false;
  const start = facts.requests.find((each) => each.do === 'batch' && each.batch === request.batch);
  if (request.unit === start.unit) return true;
  const run = facts.runs.find((each) => each.run === request.run);
  const job = facts.job(run.label);
  const isRepeatedAfterCrash = mayBeForgotten(facts, job.runs[0].at, run.at);
  const isPending =
    run.id === job.ids[0] && run.abort === undefined && !mayBeDisowned(facts, run) && !isRepeatedAfterCrash;
  return isPending && isAwaited(facts, job.request);
}
