import type { PushMark, PushTerms } from './driver.js';
import type { Ledger } from './ledger.js';

/** The ledger's half of `pushOnce`, for where a transaction or a single thread makes its steps one. */
export async function takeMarks(
  ledger: Ledger,
  mark: PushMark,
  { receipt, alongside }: PushTerms = {},
): Promise<boolean> {
  const take = ({ key, owner, ttl }: PushMark): Promise<boolean> => ledger.claim(key, owner, ttl);
  if (receipt !== undefined && !(await take(receipt))) return false;
  if (!(await take(mark))) return false;
  if (alongside !== undefined) await take(alongside);
  return true;
}
