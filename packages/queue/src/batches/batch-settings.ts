import type { OutgoingJob } from '../drivers/driver.js';
import type { BatchState, Ledger } from '../drivers/ledger.js';
import { endReopening } from './reopening.js';

/** For how long format 1 remembered that it had pushed a callback. */
const OLD_MEMORY = 24 * 3_600_000;
/** How long a callback's mark outlasts its batch, for a worker or a relay that has read the batch and is slow to push. */
const OUTLASTS_BATCH = 24 * 3_600_000;

/** What a batch was dispatched with, as the ledger keeps it in JSON. */
export interface BatchSettings {
  readonly v: 1 | 2;
  readonly name: string | undefined;
  readonly queue: string | undefined;
  readonly allowsFailures: boolean;
  readonly onSuccess: readonly OutgoingJob[];
  readonly onFailure: readonly OutgoingJob[];
  readonly onFinish: readonly OutgoingJob[];
}

/** The jobs that start together share a state, whose settings hold whole callbacks. */
const parsed = new WeakMap<BatchState, BatchSettings>();

export function settingsOf(state: BatchState): BatchSettings {
  if (!parsed.has(state)) parsed.set(state, JSON.parse(state.settings));
  return parsed.get(state) as BatchSettings;
}

/** The callbacks that a batch in this state has earned. Their marks tell whether they have been pushed. */
export function dueCallbacks(state: BatchState, isRetry: boolean): OutgoingJob[] {
  const { pending, failed, cancelledAt, finishedAt } = state;
  if (pending > 0 && failed === 0) return [];
  const { v, onSuccess, onFailure, onFinish } = settingsOf(state);
  const mayBeForgotten = v === 1 && isRetry;
  const finishedLongAgo = mayBeForgotten && Date.now() - (finishedAt ?? Date.now()) >= OLD_MEMORY;
  return [
    ...(failed > 0 && !mayBeForgotten ? onFailure : []),
    ...(pending === 0 && failed === 0 && cancelledAt === null ? onSuccess : []),
    ...(pending === 0 && !finishedLongAgo ? onFinish : []),
  ];
}

/** Deletes a batch, and then lets the marks of its callbacks expire. */
export async function forgetBatch(ledger: Ledger, id: string): Promise<void> {
  const state = await ledger.findBatch(id);
  await ledger.deleteBatch(id);
  await endReopening(ledger, id);
  if (state === undefined) return;
  const { onSuccess, onFailure, onFinish } = settingsOf(state);
  for (const job of [...onSuccess, ...onFailure, ...onFinish]) {
    const owner = await ledger.ownerOf?.(`callback:${job.id}`);
    if (owner !== undefined) await ledger.claim(`callback:${job.id}`, owner, OUTLASTS_BATCH);
  }
}
