import { setMaxListeners } from 'node:events';
import { KeelsonError } from '@keelson/contracts';
import { sleep, startTimer } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import type { Reservation } from '../drivers/driver.js';
import { Attempt, type Verdict } from './attempt.js';
import { conclude, isPlainEnd } from './conclude.js';
import { afterError, execute, timeoutError } from './execute.js';

const LONGEST_RETRY_PAUSE = 2_000;
const NEVER = Number.POSITIVE_INFINITY;

export interface SlotListener {
  /** An attempt has left its slot. `isDone` says that its job is to be acknowledged. */
  ended(attempt: Attempt, isDone: boolean): void;
  /** The queue's own storage has failed. */
  trouble(error: unknown): void;
}

/** The attempts that a worker is running, with one timer for all of their timeouts. */
export class Slots {
  readonly #connection: Connection;
  readonly #listener: SlotListener;
  /** Each with the last time at which its lease was known to start. */
  readonly #running = new Map<Attempt, number>();
  readonly #givingUp = new AbortController();
  #nextTimeout = NEVER;
  #cancelTimer: (() => void) | undefined;

  constructor(connection: Connection, listener: SlotListener) {
    this.#connection = connection;
    this.#listener = listener;
    // In an outage, every attempt that has ended waits on it.
    setMaxListeners(0, this.#givingUp.signal);
  }

  get size(): number {
    return this.#running.size;
  }

  start(reservation: Reservation, now: number): void {
    const attempt = new Attempt(this.#connection, reservation, now);
    this.#running.set(attempt, now);
    this.#watchUntil(now + (attempt.kind?.timeout ?? NEVER));
    execute(attempt).then((verdict) => this.#end(attempt, verdict));
  }

  /** Restarts every lease, and drops the attempts that have lost theirs. */
  async renew(): Promise<void> {
    const attempts = [...this.#running.keys()];
    if (attempts.length === 0) return;
    const askedAt = performance.now();
    try {
      const lost = new Set(await this.#connection.driver.renew(attempts.map(({ reservation }) => reservation)));
      for (const attempt of attempts) {
        if (lost.has(attempt.reservation)) this.#lose(attempt);
        else if (this.#running.has(attempt)) this.#running.set(attempt, askedAt);
      }
    } catch (error) {
      // Cut off from the server for a whole lease, a job must assume that another worker has it.
      for (const [attempt, since] of this.#running)
        if (performance.now() - since > this.#connection.lease) this.#lose(attempt);
      throw error;
    }
  }

  /** Aborts what is still running, and puts it back without counting the attempt. */
  interrupt(): void {
    for (const attempt of this.#running.keys()) {
      if (attempt.verdict !== undefined) continue;
      this.#end(attempt, { outcome: 'released', delay: 0, refund: true });
      attempt.abort(
        new KeelsonError('E_WORKER_STOPPED', 'The worker has stopped, and the job has gone back to its queue.'),
      );
    }
  }

  /** Stops every timer and retry. A job whose end could not be stored runs again when its lease is up. */
  close(): void {
    this.#givingUp.abort();
    this.#cancelTimer?.();
  }

  #end(attempt: Attempt, verdict: Verdict): void {
    if (attempt.verdict !== undefined || attempt.isLost) return;
    attempt.verdict = verdict;
    attempt.duration = performance.now() - attempt.startedAt;
    if (isPlainEnd(attempt, verdict)) this.#leave(attempt, true);
    else void this.#connection.detached(() => this.#conclude(attempt, verdict));
  }

  /** It is the bookkeeping that is tried again, and never the job. */
  async #conclude(attempt: Attempt, verdict: Verdict): Promise<void> {
    const { signal } = this.#givingUp;
    for (let pause = 50; !signal.aborted; pause = Math.min(pause * 2, LONGEST_RETRY_PAUSE)) {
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
    if (attempt.verdict !== undefined || attempt.isLost) return;
    attempt.isLost = true;
    attempt.abort(
      new KeelsonError('E_LEASE_LOST', `The job ${attempt.name} has lost its lease, and may be running elsewhere.`),
    );
    this.#leave(attempt, false);
  }

  #leave(attempt: Attempt, isDone: boolean): void {
    this.#running.delete(attempt);
    this.#listener.ended(attempt, isDone);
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
    for (const attempt of this.#running.keys()) {
      if (attempt.verdict !== undefined) continue;
      const deadline = attempt.startedAt + (attempt.kind?.timeout ?? NEVER);
      if (deadline > now) {
        this.#watchUntil(deadline);
        continue;
      }
      const error = timeoutError(attempt);
      this.#end(attempt, afterError(attempt, error));
      attempt.abort(error);
    }
  }
}
