import type { Ledger } from '../drivers/ledger.js';
import { forgetBatch } from './batch-settings.js';

const PAGE = 100;

/** Deletes the batches that finished at that time or earlier, and gives their number. */
export async function pruneBatches(ledger: Ledger, upTo: number): Promise<number> {
  let [kept, deleted] = [0, 0];
  for (let page = await ledger.listBatches(PAGE, 0); page.length > 0; page = await ledger.listBatches(PAGE, kept)) {
    const old = page.filter(({ finishedAt }) => finishedAt !== null && finishedAt <= upTo);
    for (const { id } of old) await forgetBatch(ledger, id);
    [kept, deleted] = [kept + page.length - old.length, deleted + old.length];
  }
  return deleted;
}
