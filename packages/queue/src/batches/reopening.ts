import type { OutgoingJob } from '../drivers/driver.js';
import type { Ledger } from '../drivers/ledger.js';
import { adding } from '../jobs/envelope.js';

// A job that fails for good cancels its batch, and its retry may add jobs to that, which would be skipped without a word.
// So a retry reopens the batch by a claim, in the name of the failure. Jobs that are added meanwhile carry that name, and
// run for as long as the claim stands: until someone cancels or deletes the batch. A failure does not end it, since it
// may be older than the retry, or another job's.

/** Longer than an addition waits to be run. */
const OPEN_FOR = 30 * 24 * 3_600_000;

const keyOf = (batchId: string): string => `retry:batch:${batchId}`;

/** Where an earlier retry has reopened the batch, its claim stands. */
export async function reopen(ledger: Ledger, batchId: string, failureId: string): Promise<void> {
  if ((await ledger.findBatch(batchId)) !== undefined) await ledger.claim(keyOf(batchId), failureId, OPEN_FOR);
}

export async function reopeningOf(ledger: Ledger, batchId: string): Promise<string | undefined> {
  return ledger.ownerOf?.(keyOf(batchId));
}

/** Gives the function that readies jobs which are being added to a batch. */
export async function additionsTo(ledger: Ledger, batchId: string): Promise<(job: OutgoingJob) => OutgoingJob> {
  const reopening = await reopeningOf(ledger, batchId);
  return adding(reopening === undefined ? {} : { reopening });
}

export async function endReopening(ledger: Ledger, batchId: string): Promise<void> {
  const owner = await reopeningOf(ledger, batchId);
  if (owner !== undefined) await ledger.free(keyOf(batchId), owner);
}
