import type { Ledger } from '../drivers/ledger.js';
import { forgetBatch } from './batch-settings.js';

const PAGE = 100;

/** Deletes the batches that finished at that time or earlier, and gives their number. Those with failures go by `failedUpTo`. */
export async function pruneBatches(ledger: Ledger, upTo: number, failedUpTo: number = upTo): Promise<number> {
  let [kept, deleted] = [0, 0];
  for (let page = await ledger.listBatches(PAGE, 0); page.length > 0; page = await ledger.listBatches(PAGE, kept)) {
    const old = page.filter(
      ({ finishedAt, failed }) => finishedAt !== null && finishedAt <= (failed > 0 ? failedUpTo : upTo),
    );
    for (const { id } of old) await forgetBatch(ledger, id);
    [kept, deleted] = [kept + page.length - old.length, deleted + old.length];
  }
  return deleted;
}
