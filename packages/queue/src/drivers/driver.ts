import type { Ledger } from './ledger.js';

/** A job on its way to a queue. */
export interface OutgoingJob {
  readonly id: string;
  readonly queue: string;
  /** Opaque text, which a driver gives back as it got it. */
  readonly body: string;
  /** Whole milliseconds before it may start. */
  readonly delay: number;
}

/** A job under a lease. A driver adds whatever it needs to know the holder again. */
export interface Reservation {
  readonly id: string;
  readonly queue: string;
  readonly body: string;
  /** 1 on the first reservation. */
  readonly attempts: number;
  /** Milliseconds that it was ready for, from a driver that cannot tell the age of a queue's oldest job. */
  readonly waited?: number;
  /** Whether the last attempt that counted ended in a lapsed lease. Left out by a driver that cannot tell. */
  readonly wasInterrupted?: boolean;
}

export interface Exchange<Held = Reservation> {
  /** Jobs to remove for good. One whose lease has passed to another holder is left alone. */
  readonly done: readonly Held[];
  /** In order of priority. */
  readonly queues: readonly string[];
  /** The most jobs to reserve. With 0, none. */
  readonly limit: number;
  /** The most of those that may be interrupted jobs. The others are passed over. By default there is no such limit. */
  readonly interrupted?: number | undefined;
  /** Lets a driver that long-polls wait for jobs until this aborts. */
  readonly wait?: AbortSignal | undefined;
}

/** The jobs of one queue, by state. */
export interface QueueStats {
  readonly queue: string;
  readonly waiting: number;
  readonly delayed: number;
  readonly reserved: number;
  /** Milliseconds that the first waiting job has been ready for. Null where none waits, or the driver cannot tell. */
  readonly oldestAge: number | null;
  readonly isPaused: boolean;
  /** The committed jobs that are still on their way to this queue. Left out while there are none. */
  readonly outbox?: { readonly size: number; readonly oldestAge: number };
}

/** Remembers that a push has happened, for `ttl` milliseconds. */
export interface PushMark {
  readonly key: string;
  readonly owner: string;
  readonly ttl: number;
}

/** What else a marked push does, in the same step. A driver that ignores these may repeat a push after a fault. */
export interface PushTerms {
  /** Taken with the mark. Where it is held already, nothing happens. */
  readonly receipt?: PushMark | undefined;
  /** Taken with the mark if it is free, and no hindrance if it is not. */
  readonly alongside?: PushMark | undefined;
  /** Running jobs cannot end until this push is stored, so a broker that is full should still take it. */
  readonly isOwed?: boolean | undefined;
}

/** Where jobs are kept. Retries, batches, chains and middleware are built above it. */
export interface QueueDriver<Held extends Reservation = Reservation> {
  /**
   * What becomes of a push inside a transaction. `joins`: the driver writes in it. `outbox`: a row stands in until the
   * commit. `afterCommit`: the push is held in memory, for a driver that a crash would empty anyway.
   */
  readonly transactions: 'joins' | 'outbox' | 'afterCommit';
  /** Whether `exchange` can block, so that acknowledgements must not wait for it. */
  readonly longPolls?: boolean;
  /** Whether no network lies between a worker and its leases, so that a late renewal can still keep them. */
  readonly isLocal?: boolean;
  readonly ledger: Ledger;
  /**
   * The ledger inside the caller's transaction, from a driver that `joins` and whose `ledger` stays out of it. Changes
   * to what others can see then wait in the outbox, so that the transaction locks no row of theirs.
   */
  readonly callerLedger?: Ledger | undefined;
  /** Throws for a name that the broker cannot have, so that a push which could never be relayed does not commit. */
  checkQueue?(queue: string): void;
  /** Whether an error of a push says that the broker will not take those jobs, though it is up. */
  isRefusal?(error: unknown): boolean;
  /** Whether a queue keeps its jobs in order. From a driver that says so, the outbox may join pushes into one. */
  keepsOrder?(queue: string): boolean;
  /** The bytes that a body takes, where that is more than its UTF-8. What would be refused is then refused at the push. */
  sizeOf?(body: string): number;
  /** Creates or upgrades its storage. Safe to repeat and to race. */
  install(): Promise<void>;
  push(jobs: readonly OutgoingJob[]): Promise<void>;
  /**
   * Takes the mark in the ledger and pushes at most 1,000 jobs, both or neither. False where the mark is held.
   * A driver whose ledger is in the database leaves it out, and a transaction does the same.
   */
  pushOnce?(mark: PushMark, jobs: readonly OutgoingJob[], terms?: PushTerms): Promise<boolean>;
  /** Several of `pushOnce`, in order and in one step, with at most 1,000 jobs in all. */
  pushEachOnce?(pushes: readonly { readonly mark: PushMark; readonly jobs: readonly OutgoingJob[] }[]): Promise<void>;
  /**
   * Acknowledges, and then reserves, in as few round trips as it can. What a call that failed may have reserved
   * should go back uncounted in the next.
   */
  exchange(exchange: Exchange<Held>): Promise<Held[]>;
  /** Restarts the leases, and gives the reservations that have lost theirs. */
  renew(held: readonly Held[]): Promise<Held[]>;
  /**
   * Puts a job back. With `refund`, this reservation does not count as an attempt. Without a delay it keeps its place,
   * unless it `yields` to the jobs that wait. False where the lease was lost.
   */
  release(held: Held, delay: number, refund: boolean, yields?: boolean): Promise<boolean>;
  /** Calls back when one of the queues may have a job, until the returned function is called. It may miss some. */
  watch(queues: readonly string[], wake: () => void): Promise<() => Promise<void>>;
  /** The queues that have jobs or are paused. It may name others too. */
  queues(): Promise<string[]>;
  stats(queue: string): Promise<QueueStats>;
  /** Removes the waiting and delayed jobs. It gives them to `onRemoved`, some at a time, and may do so twice. */
  clear(queue: string, onRemoved: (jobs: readonly Pick<Reservation, 'id' | 'body'>[]) => Promise<void>): Promise<void>;
  setPaused(queue: string, isPaused: boolean): Promise<void>;
  /** Removes bookkeeping that has expired. Workers call it every minute. */
  tidy?(): Promise<void>;
  close(): Promise<void>;
}

/** A list in parts of at most `size`. */
export function* partsOf<T>(items: readonly T[], size: number): Generator<readonly T[]> {
  for (let start = 0; start < items.length; start += size)
    yield items.length <= size ? items : items.slice(start, start + size);
}

/** The characters of jobs that go to a server at once. A slow link must carry them within a timeout. */
export const LONGEST_LOAD = 1_000_000;

/** Jobs in parts of at most `size`, and of at most `LONGEST_LOAD` unless one job alone is longer. */
export function loadsOf(jobs: readonly OutgoingJob[], size: number): (readonly OutgoingJob[])[] {
  const loads: OutgoingJob[][] = [];
  let length = 0;
  for (const job of jobs) {
    const load = loads.at(-1);
    length += job.body.length;
    if (load !== undefined && load.length < size && length <= LONGEST_LOAD) load.push(job);
    else {
      loads.push([job]);
      length = job.body.length;
    }
  }
  return loads;
}

/** The items of each key, in their order. */
export function groupedBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [item]);
    else group.push(item);
  }
  return groups;
}
