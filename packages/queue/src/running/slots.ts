import { setMaxListeners } from 'node:events';
import { KeelsonError } from '@keelson/contracts';
import { sleep, startTimer } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import type { Attempt, Verdict } from './attempt.js';
import { conclude, isPlainEnd } from './conclude.js';
import { Doubt } from './doubt.js';
import { afterError, execute, timeoutError } from './execute.js';

const LONGEST_RETRY_PAUSE = 2_000;
const NEVER = Number.POSITIVE_INFINITY;

export interface SlotListener {
  /** An attempt has left its slot. `isDone` says that its job is to be acknowledged. */
  ended(attempt: Attempt, isDone: boolean): void;
  /** The queue's own storage has failed. */
  trouble(error: unknown): void;
}

/** The attempts that a worker is running, with one timer for all of their timeouts and leases. */
export class Slots {
  readonly #connection: Connection;
  readonly #listener: SlotListener;
  /** Each with the last time at which its lease was known to start. */
  readonly #running = new Map<Attempt, number>();
  /** How long after that its lease must be taken for lost, whether or not the server says so. */
  readonly #leaseTrustedFor: number;
  readonly #doubt: Doubt;
  readonly #givingUp = new AbortController();
  #nextTimeout = NEVER;
  #cancelTimer: (() => void) | undefined;

  constructor(connection: Connection, listener: SlotListener) {
    this.#connection = connection;
    this.#listener = listener;
    this.#leaseTrustedFor = connection.driver.isLocal ? NEVER : connection.lease;
    this.#doubt = new Doubt(connection.lease, () => this.#timeOut());
    // In an outage, every attempt that has ended waits on it.
    setMaxListeners(0, this.#givingUp.signal);
  }

  get size(): number {
    return this.#running.size;
  }

  /** Whether a renewal has been missed, as when the event loop was blocked. */
  get isOverdue(): boolean {
    const [oldest] = this.#running.values();
    return oldest !== undefined && performance.now() - oldest > (this.#connection.lease * 2) / 3;
  }

  start(attempt: Attempt, leasedAt: number): void {
    this.#running.set(attempt, leasedAt);
    this.#watchUntil(Math.min(attempt.deadline, this.#leaseEnd(leasedAt)));
    execute(attempt).then(
      (verdict) => this.#end(attempt, verdict),
      (error) => this.#end(attempt, { outcome: 'failed', error }),
    );
  }

  /** Restarts every lease, also those of the `ended`, and drops the attempts that have lost theirs. */
  async renew(ended: readonly Attempt[]): Promise<void> {
    const attempts = [...this.#running.keys(), ...ended];
    if (attempts.length === 0) return;
    const askedAt = performance.now();
    this.#doubt.raise();
    const lost = new Set(await this.#connection.driver.renew(attempts.map(({ reservation }) => reservation)));
    this.#doubt.clear();
    for (const attempt of attempts) {
      if (lost.has(attempt.reservation)) this.#lose(attempt);
      else if (this.#running.has(attempt)) this.#running.set(attempt, askedAt);
    }
  }

  /** Aborts what is still running, and puts it back without counting the attempt. */
  interrupt(): void {
    for (const attempt of this.#running.keys()) {
      if (attempt.verdict !== undefined) continue;
      this.#end(attempt, { outcome: 'released', delay: 0, refund: true, keepsPlace: true });
      attempt.abort(
        new KeelsonError('E_WORKER_STOPPED', 'The worker has stopped, and the job has gone back to its queue.'),
      );
    }
  }

  /** Stops every timer and retry, and gives the attempts that are left. A job whose end could not be stored runs again when its lease is up. */
  close(): Attempt[] {
    this.#givingUp.abort();
    this.#doubt.clear();
    this.#cancelTimer?.();
    return [...this.#running.keys()];
  }

  #end(attempt: Attempt, verdict: Verdict): void {
    if (attempt.isOver) return;
    attempt.verdict = verdict;
    attempt.duration = performance.now() - attempt.startedAt;
    if (isPlainEnd(attempt, verdict)) this.#leave(attempt, true);
    else void this.#connection.detached(() => this.#conclude(attempt, verdict));
  }

  /** It is the bookkeeping that is tried again, and never the job. */
  async #conclude(attempt: Attempt, verdict: Verdict): Promise<void> {
    const { signal } = this.#givingUp;
    for (
      let pause = 50;
      !signal.aborted;
      pause = Math.min(pause * 2, LONGEST_RETRY_PAUSE, this.#connection.lease / 6)
    ) {
      try {
        return this.#leave(attempt, await conclude(attempt, verdict));
      } catch (error) {
        this.#listener.trouble(error);
        await sleep(pause, signal);
      }
    }
  }

  #lose(attempt: Attempt): void {
    // One that has its verdict finds out for itself, as it stores that.
    if (attempt.isOver) return;
    attempt.isLost = true;
    attempt.abort(
      new KeelsonError('E_LEASE_LOST', `The job ${attempt.name} has lost its lease, and may be running elsewhere.`),
    );
    this.#leave(attempt, false);
  }

  #leave(attempt: Attempt, isDone: boolean): void {
    this.#running.delete(attempt);
    if (this.#running.size === 0) this.#doubt.clear();
    this.#listener.ended(attempt, isDone);
  }

  #leaseEnd(leasedAt: number): number {
    return this.#doubt.isCutOff ? leasedAt + this.#leaseTrustedFor : NEVER;
  }

  #watchUntil(time: number): void {
    if (time >= this.#nextTimeout) return;
    this.#nextTimeout = time;
    this.#cancelTimer?.();
    this.#cancelTimer = startTimer(Math.max(1, time - performance.now()), () => this.#timeOut());
  }

  #timeOut(): void {
    const now = performance.now();
    this.#nextTimeout = NEVER;
    for (const [attempt, leasedAt] of this.#running) {
      if (attempt.verdict !== undefined) continue;
      const [deadline, leaseEnd] = [attempt.deadline, this.#leaseEnd(leasedAt)];
      if (deadline <= now) {
        const error = timeoutError(attempt);
        this.#end(attempt, afterError(attempt, error));
        attempt.abort(error);
      } else if (leaseEnd <= now) this.#lose(attempt);
      else this.#watchUntil(Math.min(deadline, leaseEnd));
    }
  }
}
