import { dueCallbacks, forgetBatch } from '../batches/batch-settings.js';
import { additionsTo, endReopening, reopen } from '../batches/reopening.js';
import type { OutgoingJob, PushMark, PushTerms } from '../drivers/driver.js';
import { type BatchState, isHeld, type Ledger } from '../drivers/ledger.js';
import { takeMarks } from '../drivers/take-marks.js';
import { envelopeOf } from '../jobs/envelope.js';
import { newId } from '../jobs/job-id.js';
import { withLimitFromNow, withNewLimit } from '../jobs/time-limit.js';
import { markOf, pushAfterCommit, type UniqueKey } from '../jobs/unique-key.js';
import type { Shared } from '../services.js';
import { isSent, type Parcel, parcelsOf } from './parcels.js';

const DAY = 24 * 3_600_000;
/** How long a step that a fault may repeat is known to have been taken. */
export const REMEMBERED_FOR = DAY;
/** A callback is remembered for as long as its batch is kept. */
const CALLBACK_REMEMBERED_FOR = 3_650 * DAY;

/** One thing that was asked of the queue, as the outbox stores it. */
export interface Delivery {
  readonly jobs: readonly OutgoingJob[];
  /** The batch that counts these jobs. It has `settings` where this is its start, and `end` where it has no jobs. */
  readonly batch?: { readonly id: string; readonly settings?: string | undefined; readonly end?: 'cancel' | 'delete' };
  /** The key of the one job. `first` is the id of the first job that the same transaction pushed with it. */
  readonly unique?: UniqueKey & { readonly first: string };
  /** The failed job that the one job takes the place of. */
  readonly retryOf?: string;
}

/** Where a delivery is carried out. */
export interface Target {
  readonly ledger: Ledger;
  readonly shared: Shared;
  push(jobs: readonly OutgoingJob[]): Promise<unknown>;
  pushOnce(mark: PushMark, jobs: readonly OutgoingJob[], terms: PushTerms): Promise<boolean>;
  /** The mark that keeps a part from being pushed twice, where no transaction does. */
  readonly receipt?: (name: string) => PushMark;
  /** Whether an addition to a batch has been committed, and is still on its way. */
  expectsJobs?(batchId: string): boolean | Promise<boolean>;
}

/** A target whose steps are made one by the transaction that they run in. */
export function inTransaction(ledger: Ledger, shared: Shared, push: Target['push']): Target {
  return {
    ledger,
    shared,
    push: async (jobs) => jobs.length > 0 && push(jobs),
    async pushOnce(mark, jobs, terms) {
      const isFirst = await takeMarks(ledger, mark, terms);
      if (isFirst) await push(jobs);
      return isFirst;
    },
  };
}

/** Whether pushing its jobs is all that there is to do. */
export function isPlain({ batch, unique, retryOf }: Delivery): boolean {
  return (batch ?? unique ?? retryOf) === undefined;
}

/**
 * Carries a delivery out. False where a job of the same key stands for it, or its batch has been deleted. It runs none of
 * the users' code, which could fail the transaction that a relay shares among rows.
 */
export async function deliver(delivery: Delivery, id: string, to: Target): Promise<boolean> {
  const { jobs, batch, unique, retryOf } = delivery;
  const only = jobs[0] as OutgoingJob;
  if (unique !== undefined) {
    const { first, ...key } = unique;
    const [mark, job] = await pushAfterCommit(to.ledger, key, only);
    return (await to.pushOnce(mark, [job], { receipt: to.receipt?.(`${first}:key`) })) && job === only;
  }
  if (retryOf !== undefined) {
    const { unique: key, batch: ownBatch } = envelopeOf(only.body) ?? {};
    if (ownBatch !== undefined) await reopen(to.ledger, ownBatch, retryOf);
    await to.pushOnce(onceMark(retryKey(retryOf)), jobs, { alongside: key && markOf(key, only) });
    await to.ledger.removeRecord('failed', retryOf);
    return true;
  }
  if (batch?.end !== undefined) {
    await endBatch(to.ledger, batch.id, batch.end);
    return true;
  }

  const parcels = to.receipt === undefined ? [] : parcelsOf(jobs, id, to.receipt);
  const state = batch && (await countInBatch(batch, idsOf(jobs), id, parcels[0], to));
  // Where this is a repeat, the batch had these jobs before it was deleted.
  if (batch !== undefined && state === undefined) return batch.settings !== undefined || isSent(to.ledger, parcels[0]);
  const ready =
    batch !== undefined && batch.settings === undefined ? await additionsTo(to.ledger, batch.id) : undefined;
  const readied = (some: readonly OutgoingJob[]): readonly OutgoingJob[] => (ready ? some.map(ready) : some);
  if (to.receipt === undefined) await to.push(readied(jobs));
  for (const parcel of parcels) {
    // Of a long delivery, a relay sends only what no other has, and what it has not itself before a failure.
    if (parcels.length === 1 || !(await isSent(to.ledger, parcel)))
      await to.pushOnce(parcel.receipt, readied(parcel.jobs), {});
  }
  if (state?.total !== 0 || (await to.expectsJobs?.(state.id))) return true;
  // An addition that is no longer on its way may have just arrived, by another relay.
  const latest = await to.ledger.findBatch(state.id);
  if (latest?.total === 0) for (const job of dueCallbacks(latest, false)) await pushCallback(withLimitFromNow(job), to);
  return true;
}

export async function endBatch(ledger: Ledger, id: string, end: 'cancel' | 'delete'): Promise<void> {
  if (end === 'delete') return forgetBatch(ledger, id);
  await ledger.cancelBatch(id);
  await endReopening(ledger, id);
}

/** A start that is repeated must not bring back a batch that has been deleted since. */
async function countInBatch(
  { id, settings }: NonNullable<Delivery['batch']>,
  jobIds: readonly string[],
  deliveryId: string,
  first: Parcel | undefined,
  { ledger, receipt: receiptOf }: Target,
): Promise<BatchState | undefined> {
  if (settings === undefined || receiptOf === undefined) return ledger.addToBatch(id, jobIds, settings);
  // A relay of format 1 takes receipts only for the jobs.
  if (await isSent(ledger, first)) return ledger.addToBatch(id, jobIds, undefined);
  const receipt = receiptOf(`${deliveryId}:start`);
  if (ledger.startBatch !== undefined) return ledger.startBatch(id, jobIds, settings, receipt);
  const state = await ledger.addToBatch(id, jobIds, (await isHeld(ledger, receipt.key)) ? undefined : settings);
  await ledger.claim(receipt.key, receipt.owner, receipt.ttl);
  return state;
}

/** Pushes those of a batch's callbacks that its state calls for, unless that is done. */
export async function pushCallbacks(state: BatchState, to: Target, isRetry: boolean): Promise<void> {
  for (const job of dueCallbacks(state, isRetry)) await pushCallback(await withNewLimit(job, to.shared), to);
}

function pushCallback(job: OutgoingJob, to: Target): Promise<boolean> {
  return to.pushOnce(onceMark(`callback:${job.id}`, CALLBACK_REMEMBERED_FOR), [job], { isOwed: true });
}

/** The mark of a failed job that has been retried. It is taken before the failure is removed. */
export function retryKey(id: string): string {
  return `retry:${id}`;
}

/** A mark that nobody holds already, its maker included. */
export function onceMark(key: string, ttl: number = REMEMBERED_FOR): PushMark {
  return { key, owner: newId(), ttl };
}

export function idsOf(jobs: readonly OutgoingJob[]): string[] {
  return jobs.map(({ id }) => id);
}
