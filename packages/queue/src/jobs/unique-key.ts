import type { OutgoingJob, PushMark } from '../drivers/driver.js';
import { isHeld, type Ledger } from '../drivers/ledger.js';
import { amended, type Envelope } from './envelope.js';

// A unique job has up to three claims. Its key is held from its push to its end, and refuses other pushes. "started" is
// held from its first attempt on: it tells a commit that this job may have read too early, and keeps a second from
// running beside it. "next" is held by the one job that such commits leave behind it, until that starts.

export type UniqueKey = NonNullable<Envelope['unique']>;

const started = (key: string): string => `${key}:started`;
const next = (key: string): string => `${key}:next`;

export function markOf({ key, ttl }: UniqueKey, { id }: OutgoingJob): PushMark {
  return { key, owner: id, ttl };
}

/** What to push for a commit, and under which mark. Where the mark is held, a job that has yet to start stands for it. */
export async function pushAfterCommit(
  ledger: Ledger,
  unique: UniqueKey,
  job: OutgoingJob,
): Promise<[PushMark, OutgoingJob]> {
  if (!(await isHeld(ledger, started(unique.key)))) return [markOf(unique, job), job];
  return [{ ...markOf(unique, job), key: next(unique.key) }, amended(job, { unique: { ...unique, follows: true } })];
}

/** Call before the job reads anything. False while another of its key is under way. */
export async function startUnique(ledger: Ledger, { key, ttl, follows }: UniqueKey, id: string): Promise<boolean> {
  if (!(await ledger.claim(started(key), id, ttl))) return false;
  if (follows) await Promise.all([ledger.claim(key, id, ttl), ledger.free(next(key), id)]);
  return true;
}

/** "started" goes last, or a commit would take this job for one that has yet to start. */
export async function endUnique(ledger: Ledger, { key, follows }: UniqueKey, id: string): Promise<void> {
  await ledger.free(key, id);
  if (follows) await ledger.free(next(key), id);
  await ledger.free(started(key), id);
}
