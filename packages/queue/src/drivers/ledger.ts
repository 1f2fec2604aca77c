import type { PushMark } from './driver.js';

export type RecordKind = 'failed' | 'worker' | 'throughput' | 'pause';

/** A batch as it is stored. Times are milliseconds since 1970. */
export interface BatchState {
  readonly id: string;
  /** Opaque text. */
  readonly settings: string;
  readonly total: number;
  /** The jobs that have neither succeeded nor failed for good. */
  readonly pending: number;
  readonly failed: number;
  readonly createdAt: number;
  readonly cancelledAt: number | null;
  readonly finishedAt: number | null;
}

/** A connection's bookkeeping. Each method is atomic, and does no harm when it is repeated. */
export interface Ledger {
  /** Takes a key for `ttl` milliseconds. False where another owner holds it. Its own owner restarts the time. */
  claim(key: string, owner: string, ttl: number): Promise<boolean>;
  free(key: string, owner: string): Promise<void>;
  /** Lets keys expire within `ttl` milliseconds, whoever holds them. */
  shorten?(keys: readonly string[], ttl: number): Promise<void>;
  /** Who holds a key. */
  ownerOf?(key: string): Promise<string | undefined>;

  /** Stores or replaces a record, and says whether it is new. `time` orders the records of a kind. */
  putRecord(kind: RecordKind, id: string, text: string, time: number): Promise<boolean>;
  getRecord(kind: RecordKind, id: string): Promise<string | undefined>;
  /** The latest first. */
  listRecords(kind: RecordKind, limit: number, offset: number): Promise<string[]>;
  /** Up to `limit` records from that time or earlier, the oldest first. It may stop early, but not before the first. */
  oldestRecords?(kind: RecordKind, upTo: number, limit: number): Promise<string[]>;
  countRecords(kind: RecordKind): Promise<number>;
  removeRecord(kind: RecordKind, id: string): Promise<boolean>;
  /** Removes the records from that time or earlier, and gives their number. */
  pruneRecords(kind: RecordKind, upTo: number): Promise<number>;

  /** Counts the jobs that the batch does not have yet. With `settings`, it creates a batch that does not exist. */
  addToBatch(id: string, jobIds: readonly string[], settings: string | undefined): Promise<BatchState | undefined>;
  /** The same, but it creates the batch only together with the receipt, so that a repeat brings no deleted one back. */
  startBatch?(
    id: string,
    jobIds: readonly string[],
    settings: string,
    receipt: PushMark,
  ): Promise<BatchState | undefined>;
  /**
   * Counts a job's outcome, once. Only a failure can later become a success. With `unlessLast`, the batch's only
   * pending job stays pending.
   */
  settleInBatch(id: string, jobId: string, hasFailed: boolean, unlessLast?: boolean): Promise<BatchState | undefined>;
  /**
   * Counts up to 1,000 different jobs as successes. With `unlessLast`, it changes nothing where they are all that is
   * pending. The state is of the same moment, so it then has no more pending than there are ids.
   */
  completeInBatch?(id: string, jobIds: readonly string[], unlessLast: boolean): Promise<BatchState | undefined>;
  /** Whether a job has been counted as a success. */
  isDoneInBatch?(id: string, jobId: string): Promise<boolean>;
  cancelBatch(id: string): Promise<void>;
  findBatch(id: string): Promise<BatchState | undefined>;
  /** The latest first. */
  listBatches(limit: number, offset: number): Promise<BatchState[]>;
  deleteBatch(id: string): Promise<void>;
}

/** Whether anyone is known to hold a key. A ledger without `ownerOf` cannot tell. */
export async function isHeld(ledger: Ledger, key: string): Promise<boolean> {
  return (await ledger.ownerOf?.(key)) !== undefined;
}

/**
 * As `isHeld`, but a ledger without `ownerOf` is asked by taking the key for an instant. So it is not for a key whose
 * refusal would lose a push.
 */
export async function probe(ledger: Ledger, key: string): Promise<boolean> {
  if (ledger.ownerOf !== undefined) return isHeld(ledger, key);
  const owner = crypto.randomUUID();
  if (!(await ledger.claim(key, owner, 1))) return true;
  await ledger.free(key, owner);
  return false;
}
