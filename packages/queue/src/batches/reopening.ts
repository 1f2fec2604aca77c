import type { Ledger } from '../drivers/ledger.js';
import { newId } from '../jobs/job-id.js';

// A job that fails for good cancels its batch, and its retry may add jobs to that. So the retry takes a claim, whose
// owner is a new id, and the batch's jobs with later ids run. They would otherwise be skipped without a word.

/** Longer than an addition waits to be run. */
const OPEN_FOR = 30 * 24 * 3_600_000;

const keyOf = (batchId: string): string => `retry:batch:${batchId}`;

/** Call before a retried job starts. Where an earlier retry has reopened the batch, its time stands. */
export async function reopen(ledger: Ledger, batchId: string): Promise<void> {
  const owner = await ledger.ownerOf?.(keyOf(batchId));
  await ledger.claim(keyOf(batchId), owner ?? newId(), OPEN_FOR);
}

export async function wasAddedSinceReopening(ledger: Ledger, batchId: string, jobId: string): Promise<boolean> {
  const owner = await ledger.ownerOf?.(keyOf(batchId));
  return owner !== undefined && jobId > owner;
}

/** A cancellation that someone asks for stops what retries have added, too. */
export async function endReopening(ledger: Ledger, batchId: string): Promise<void> {
  const owner = await ledger.ownerOf?.(keyOf(batchId));
  if (owner !== undefined) await ledger.free(keyOf(batchId), owner);
}
