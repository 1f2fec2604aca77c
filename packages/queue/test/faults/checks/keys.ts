import { mayBeDisowned, mayStartLate } from './excuses.js';
import type { Facts } from './facts.js';

/** A unique push that commits is followed by a run of its key, and one is refused only while a job holds the key. */
export function* unique(facts: Facts) {
  for (const { label, uniqueKey, request } of facts.jobs) {
    if (uniqueKey === undefined) continue;
    const peers = facts.jobs.filter((job) => job.uniqueKey === uniqueKey);
    if (request.fate === 'committed' && request.transaction !== undefined) {
      const isFollowed = peers.some(
        ({ runs, failures }) =>
          runs.some(({ at }) => at >= request.earliest) ||
          // The job that stood for it has failed, since a crash took its last attempt before that started.
          failures.some(
            ({ id, attempts, error }) =>
              facts.closedAt(id) >= request.earliest &&
              runs.every((run) => run.id !== id || (error.code === 'E_JOB_EXHAUSTED' && run.attempt < attempts - 1)),
          ),
      );
      if (!isFollowed) yield `${label} committed, and no job of ${uniqueKey} started after that`;
    }
    if (request.fate === 'refused') {
      const isHeld = peers.some(
        (peer) => peer.request.at <= request.latest && peer.ids.some((id) => facts.closedAt(id) >= request.at),
      );
      if (!isHeld) yield `${label} was refused, and no job held ${uniqueKey}`;
    }
  }
}

/** Jobs that share a lock, or a unique key, run one at a time. */
export function* overlaps(facts: Facts) {
  for (const kind of ['lock', 'uniqueKey'] as const) {
    const runs = facts.jobs.flatMap((job) => (job[kind] ? job.runs.map((run) => ({ ...run, key: job[kind] })) : []));
    for (const first of runs) {
      // A lock lasts as long as its handler runs, and a unique key as long as its attempt does.
      const until = kind === 'lock' ? first.until : (first.abort?.at ?? first.until);
      const second = runs.find(
        (run) => run.key === first.key && run.at > first.at && run.at < until && !mayStartLate(facts, run, first),
      );
      if (second && !mayBeDisowned(facts, first)) yield `${second.label} ran beside ${first.label} under ${first.key}`;
    }
  }
}
