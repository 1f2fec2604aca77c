import type { Exchange, OutgoingJob, PushMark, PushTerms, QueueDriver, QueueStats, Reservation } from '../driver.js';
import type { Ledger } from '../ledger.js';
import { takeMarks } from '../take-marks.js';
import { MemoryLedger } from './memory-ledger.js';

interface Entry {
  readonly job: OutgoingJob;
  attempts: number;
  readyAt: number;
  holder: Held | undefined;
  leasedUntil: number;
  isInterrupted: boolean;
}

interface Held extends Reservation {
  readonly entry: Entry;
}

/** Keeps jobs in this process, for the fake and for `sync`. */
export class MemoryDriver implements QueueDriver<Held> {
  readonly transactions = 'afterCommit';
  readonly isLocal = true;
  readonly ledger: Ledger = new MemoryLedger();
  readonly #lease: number;
  readonly #entries = new Set<Entry>();
  readonly #paused = new Set<string>();
  readonly #watchers = new Set<() => void>();

  constructor(lease: number) {
    this.#lease = lease;
  }

  async install(): Promise<void> {}

  async push(jobs: readonly OutgoingJob[]): Promise<void> {
    for (const job of jobs)
      this.#entries.add({
        job,
        attempts: 0,
        readyAt: Date.now() + job.delay,
        holder: undefined,
        leasedUntil: 0,
        isInterrupted: false,
      });
    for (const wake of this.#watchers) wake();
  }

  async pushOnce(mark: PushMark, jobs: readonly OutgoingJob[], terms?: PushTerms): Promise<boolean> {
    const isFirst = await takeMarks(this.ledger, mark, terms);
    if (isFirst) await this.push(jobs);
    return isFirst;
  }

  async exchange({ done, queues, limit, interrupted = limit }: Exchange<Held>): Promise<Held[]> {
    for (const held of done) if (held.entry.holder === held) this.#entries.delete(held.entry);
    const now = Date.now();
    const reserved: Held[] = [];
    for (const queue of queues.filter((name) => !this.#paused.has(name))) {
      for (const entry of this.#entries) {
        if (reserved.length >= limit) return reserved;
        if (entry.job.queue !== queue || entry.readyAt > now || entry.leasedUntil > now) continue;
        const wasInterrupted = entry.isInterrupted;
        if (wasInterrupted && interrupted-- <= 0) continue;
        entry.holder = { ...entry.job, attempts: ++entry.attempts, wasInterrupted, entry };
        // Until its holder says otherwise.
        entry.isInterrupted = true;
        entry.leasedUntil = now + this.#lease;
        reserved.push(entry.holder);
      }
    }
    return reserved;
  }

  async renew(all: readonly Held[]): Promise<Held[]> {
    for (const held of all) if (this.#holds(held)) held.entry.leasedUntil = Date.now() + this.#lease;
    return all.filter((held) => !this.#holds(held));
  }

  async release(held: Held, delay: number, refund: boolean, yields = false): Promise<boolean> {
    if (!this.#holds(held)) return false;
    Object.assign(held.entry, {
      attempts: held.attempts - Number(refund),
      readyAt: Date.now() + delay,
      holder: undefined,
      leasedUntil: 0,
      isInterrupted: refund && held.wasInterrupted,
    });
    if (yields && this.#entries.delete(held.entry)) this.#entries.add(held.entry);
    return true;
  }

  async watch(_queues: readonly string[], wake: () => void): Promise<() => Promise<void>> {
    this.#watchers.add(wake);
    return async () => void this.#watchers.delete(wake);
  }

  async queues(): Promise<string[]> {
    return [...new Set([...Array.from(this.#entries, ({ job }) => job.queue), ...this.#paused])];
  }

  async stats(queue: string): Promise<QueueStats> {
    const now = Date.now();
    const own = [...this.#entries].filter(({ job }) => job.queue === queue);
    const free = own.filter(({ leasedUntil }) => leasedUntil <= now);
    const ready = free.filter(({ readyAt }) => readyAt <= now);
    const oldestAge = ready[0] === undefined ? null : now - ready[0].readyAt;
    return {
      queue,
      waiting: ready.length,
      delayed: free.length - ready.length,
      reserved: own.length - free.length,
      oldestAge,
      isPaused: this.#paused.has(queue),
    };
  }

  async clear(queue: string, onRemoved: (jobs: readonly OutgoingJob[]) => Promise<void>): Promise<void> {
    const removed = [...this.#entries].filter(
      (entry) => entry.job.queue === queue && entry.leasedUntil <= Date.now() && this.#entries.delete(entry),
    );
    await onRemoved(removed.map(({ job }) => job));
  }

  async setPaused(queue: string, isPaused: boolean): Promise<void> {
    if (isPaused) this.#paused.add(queue);
    else this.#paused.delete(queue);
  }

  async close(): Promise<void> {}

  #holds(held: Held): boolean {
    return held.entry.holder === held && this.#entries.has(held.entry);
  }
}
