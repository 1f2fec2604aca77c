import type { Load } from '../../gatherer.js';
import { type Exchange, LONGEST_LOAD, type OutgoingJob, type PushMark, type PushTerms } from '../driver.js';
import type { Claim, Held } from './entry.js';
import { MOST_PER_CALL } from './job-scripts.js';
import { claimKey } from './redis-ledger.js';

// The keys and arguments of the two scripts that every job passes through.

export const MOST_PER_PUSH: Load = { size: MOST_PER_CALL, length: LONGEST_LOAD };

export interface Push extends PushTerms {
  readonly mark?: PushMark;
  readonly jobs: readonly OutgoingJob[];
}

interface Call {
  readonly keys: readonly string[];
  readonly args: readonly (string | number)[];
}

/** Ready, interrupted, delayed, active and leases. */
export function keysOf(prefix: string, queue: string): string[] {
  return [
    `${prefix}ready:${queue}`,
    `${prefix}interrupted:${queue}`,
    `${prefix}delayed:${queue}`,
    `${prefix}active:${queue}`,
    `${prefix}leases:${queue}`,
  ];
}

/** Undefined where the jobs are of several queues, or need several calls. */
export function loadOfOneQueue(jobs: readonly OutgoingJob[]): Load | undefined {
  if (jobs.length === 0 || jobs.length > MOST_PER_PUSH.size) return undefined;
  let length = 0;
  for (const { queue, body } of jobs) {
    if (queue !== jobs[0]?.queue) return undefined;
    length += body.length;
  }
  return length > MOST_PER_PUSH.length ? undefined : { size: jobs.length, length };
}

export function pushCall(prefix: string, pushes: readonly Push[], channel: string): Call {
  const marks: string[] = [];
  const lists: string[] = [];
  const args: (string | number)[] = [channel, Number(pushes.some(({ isOwed }) => isOwed)), 0];
  const now = Date.now();
  for (const { receipt, mark, alongside, jobs } of pushes) {
    for (const each of [receipt, mark, alongside]) {
      if (each !== undefined) marks.push(claimKey(prefix, each.key));
      args.push(each?.owner ?? '', each?.ttl ?? '');
    }
    const runsAt = args.push(0) - 1;
    for (let start = 0, end = 0, runs = 1; start < jobs.length; start = end, runs++) {
      const { queue, delay } = jobs[start] as OutgoingJob;
      while (jobs[end]?.queue === queue && jobs[end]?.delay === delay) end++;
      lists.push(`${prefix}ready:${queue}`, `${prefix}delayed:${queue}`);
      args[runsAt] = runs;
      args.push(queue, delay, end - start);
      const head = `0 ${now + delay} `;
      for (const { id, body } of jobs.slice(start, end)) args.push(`${head}${id} ${body}`);
    }
  }
  args[2] = marks.length;
  return { keys: [`${prefix}queues`, ...marks, ...lists, `${prefix}spare`], args };
}

/** The script answers with a list for each of `queues`. */
export function exchangeCall(
  prefix: string,
  { done, queues: wanted, limit, interrupted = limit }: Exchange<Held>,
  holder: string,
  lease: number,
): Call & { readonly queues: readonly string[] } {
  const doneByQueue = new Map<string, Held[]>();
  for (const queue of wanted) doneByQueue.set(queue, []);
  for (const held of done) if (!doneByQueue.get(held.queue)?.push(held)) doneByQueue.set(held.queue, [held]);

  const keys = [`${prefix}queues`, `${prefix}paused`];
  const args: (string | number)[] = [holder, lease, Math.min(limit, MOST_PER_CALL), interrupted];
  for (const [queue, own] of doneByQueue) {
    keys.push(...keysOf(prefix, queue));
    args.push(queue, Number(wanted.includes(queue)), own.length);
    for (const { field } of own) args.push(field);
    const emptied = tokensEmptiedBy(own);
    args.push(emptied.length, ...emptied);
  }
  keys.push(`${prefix}spare`);
  return { queues: [...doneByQueue.keys()], keys, args };
}

function tokensEmptiedBy(done: readonly Held[]): string[] {
  const closing = new Map<Claim, number>();
  for (const { claim, isClosed } of done) if (!isClosed) closing.set(claim, (closing.get(claim) ?? 0) + 1);
  const tokens: string[] = [];
  for (const [{ token, open }, count] of closing) if (open === count) tokens.push(token);
  return tokens;
}
