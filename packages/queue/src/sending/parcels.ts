import { loadsOf, type OutgoingJob, type PushMark, partsOf } from '../drivers/driver.js';
import type { Ledger } from '../drivers/ledger.js';

export const JOBS_PER_RECEIPT = 1_000;

/** Those of a delivery's jobs that a broker stores in one step, with a receipt. */
export interface Parcel {
  readonly jobs: readonly OutgoingJob[];
  readonly receipt: PushMark;
  /** The key of the receipt under which a relay of format 1, which cuts by count alone, sends these jobs. */
  readonly oldKey: string;
}

/** Every relay has to cut a row in the same places, so give it the jobs as they are stored. */
export function parcelsOf(jobs: readonly OutgoingJob[], id: string, receiptOf: (name: string) => PushMark): Parcel[] {
  return [...partsOf(jobs, JOBS_PER_RECEIPT)].flatMap((part, place) => {
    const loads = loadsOf(part, JOBS_PER_RECEIPT);
    const whole = receiptOf(`${id}:${place}`);
    return loads.map((load, index) => ({
      jobs: load,
      receipt: loads.length === 1 ? whole : receiptOf(`${id}:${place}.${index}`),
      oldKey: whole.key,
    }));
  });
}

/** Whether a parcel is known to have arrived. Taking its receipt in order to ask would make another relay skip it. */
export async function isSent(ledger: Ledger, parcel: Parcel | undefined): Promise<boolean> {
  if (parcel === undefined) return false;
  const keys = [...new Set([parcel.receipt.key, parcel.oldKey])];
  return (await Promise.all(keys.map((key) => ledger.ownerOf?.(key)))).some((owner) => owner !== undefined);
}
