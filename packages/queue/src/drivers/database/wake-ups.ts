import { scheduler } from 'node:timers/promises';
import type { DatabaseContract } from '@keelson/contracts';
import type { OutgoingJob } from '../driver.js';

/** The commits of this many milliseconds share a notification. The first of them does not wait. */
const PAUSE = 5;

/**
 * Wakes workers for transactions that push side by side. Those that notify commit one at a time, each with a write to the
 * disk of its own. So while another that has pushed is open, a transaction leaves that to a statement after its commit.
 */
export class WakeUps {
  readonly #callers: DatabaseContract;
  readonly #books: DatabaseContract;
  readonly #channel: string;
  readonly #owed = new Set<string>();
  readonly #closing = new AbortController();
  /** The transaction that pushed last, while it is open. */
  #latest: object | undefined;
  #sending: Promise<void> | undefined;

  constructor(callers: DatabaseContract, books: DatabaseContract, channel: string) {
    this.#callers = callers;
    this.#books = books;
    this.#channel = channel;
  }

  /** Call before a push. False where that is to notify by itself. */
  takeOver(jobs: readonly OutgoingJob[]): boolean {
    const own = this.#callers.transactionKey;
    if (own === undefined) return false;
    const isCrowded = this.#latest !== undefined && this.#latest !== own;
    const end = (): void => {
      if (this.#latest === own) this.#latest = undefined;
    };
    this.#callers.afterRollback(end);
    this.#callers.afterCommit(() => {
      end();
      if (!isCrowded) return;
      for (const { queue } of jobs) this.#owed.add(queue);
      this.#sending ??= this.#send();
    });
    this.#latest = own;
    return isCrowded;
  }

  /** Sends what is owed. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#sending;
  }

  async #send(): Promise<void> {
    do {
      const queues = [...this.#owed];
      this.#owed.clear();
      // The jobs are stored, and polling finds those whose notification fails.
      await Promise.allSettled(queues.map((queue) => this.#books.notify(this.#channel, queue)));
      // Fake timers leave this wait alone.
      await scheduler.wait(PAUSE, { signal: this.#closing.signal }).catch(() => undefined);
    } while (this.#owed.size > 0);
    this.#sending = undefined;
  }
}
