import type { OutgoingJob, PushMark } from '../drivers/driver.js';
import { type Ledger, probe } from '../drivers/ledger.js';
import { amended, type Envelope, envelopeOf } from './envelope.js';

// A unique job has up to three claims. Its key is held from its push to its end, and refuses other pushes. "started" is
// held during an attempt: it tells a commit that this job may have read too early, and keeps a second from running beside
// it. "next" is held by the one job that such commits leave behind it, until that starts.
// Workers of format 1 free only the key, so neither of the other two is trusted for long without its job.

export type UniqueKey = NonNullable<Envelope['unique']>;

const started = (key: string): string => `${key}:started`;
const next = (key: string): string => `${key}:next`;
/** A job that waits keeps taking "next" again. If it lapses, a commit leaves one job more than it had to. */
const NEXT_FOR = 5 * 60_000;
/** Ends the name under which a job holds "started" where it need not hold the key. */
const FOLLOWER = '+';

const starterOf = ({ follows }: UniqueKey, id: string): string => (follows ? id + FOLLOWER : id);

/** A job whose deadline has passed will not run, so it stands for no later push. */
export function markOf({ key, ttl }: UniqueKey, { id, body }: Pick<OutgoingJob, 'id' | 'body'>): PushMark {
  const { until, retryFor } = (body.includes('"until":') && envelopeOf(body)) || {};
  const left = until === undefined || retryFor !== undefined ? ttl : Math.max(1, until - Date.now());
  return { key, owner: id, ttl: Math.min(ttl, left) };
}

/** What to push for a commit, and under which mark. Where the mark is held, a job that has yet to start stands for it. */
export async function pushAfterCommit(
  ledger: Ledger,
  unique: UniqueKey,
  job: OutgoingJob,
): Promise<[PushMark, OutgoingJob]> {
  if (!(await probe(ledger, started(unique.key)))) return [markOf(unique, job), job];
  const mark = { key: next(unique.key), owner: job.id, ttl: Math.min(markOf(unique, job).ttl, job.delay + NEXT_FOR) };
  return [mark, amended(job, { unique: { ...unique, follows: true } })];
}

/** Call before the job reads anything. False while another of its key is under way. No attempt outlasts `longest`. */
export async function startUnique(
  ledger: Ledger,
  unique: UniqueKey,
  id: string,
  longest: number,
  standsFor: number = unique.ttl,
): Promise<boolean> {
  const { key, ttl, follows } = unique;
  const heldFor = follows ? Math.ceil(Math.min(ttl, longest + NEXT_FOR)) : ttl;
  const take = (): Promise<boolean> => ledger.claim(started(key), starterOf(unique, id), heldFor);
  const mayStart = (await take()) || ((await freeIfAbandoned(ledger, key)) && (await take()));
  if (!follows) return mayStart;
  if (mayStart) await Promise.all([ledger.claim(key, id, ttl), ledger.free(next(key), id)]);
  else await ledger.claim(next(key), id, Math.min(standsFor, NEXT_FOR));
  return mayStart;
}

/** For a job that will have another attempt. That reads afresh, so until then the job stands for later commits too. */
export function pauseUnique(ledger: Ledger, unique: UniqueKey, id: string): Promise<void> {
  return ledger.free(started(unique.key), starterOf(unique, id));
}

/** "started" goes last, or a commit would take this job for one that has yet to start. */
export async function endUnique(ledger: Ledger, unique: UniqueKey, id: string): Promise<void> {
  await ledger.free(unique.key, id);
  if (unique.follows) await ledger.free(next(unique.key), id);
  await pauseUnique(ledger, unique, id);
}

/** A job that has lost its key has ended. */
async function freeIfAbandoned(ledger: Ledger, key: string): Promise<boolean> {
  const starter = await ledger.ownerOf?.(started(key));
  if (starter === undefined || starter.endsWith(FOLLOWER) || starter === (await ledger.ownerOf?.(key))) return false;
  await ledger.free(started(key), starter);
  return true;
}
