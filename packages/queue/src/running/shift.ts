import { setMaxListeners } from 'node:events';
import { sleep, startTimer } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import type { Reservation } from '../drivers/driver.js';
import type { Schedule } from '../schedules.js';
import type { Attempt } from './attempt.js';
import { HEARTBEAT, Presence } from './presence.js';
import { Slots } from './slots.js';

const LONGEST_RETRY_PAUSE = 2_000;
/** After the drain, how long acknowledgements and releases may take before they are left to the lease. */
const FLUSH_DEADLINE = 3_000;

export interface ShiftPlan {
  readonly connection: Connection;
  readonly queues: readonly string[];
  readonly concurrency: number;
  readonly schedules: readonly Schedule[];
  /** Ends as soon as no job is ready or running. */
  readonly endsWhenIdle: boolean;
  report(attempt: Attempt): void;
  trouble(error: unknown): void;
}

/** One run of a worker, from its start to its stop. */
export class Shift {
  readonly #plan: ShiftPlan;
  readonly #slots: Slots;
  readonly #presence: Presence;
  /** Aborted when it is to take no more jobs. */
  readonly #stopping = new AbortController();
  /** Aborted when it is to wait for nothing more. */
  readonly #over = new AbortController();
  readonly #timers = new Set<() => void>();
  readonly #aside: Attempt[] = [];
  #done: Attempt[] = [];
  #flushing = 0;
  #mayHaveJobs = true;
  #wake: (() => void) | undefined;

  constructor(plan: ShiftPlan) {
    this.#plan = plan;
    // Every schedule and chore waits on these.
    setMaxListeners(0, this.#stopping.signal, this.#over.signal);
    this.#presence = new Presence(plan.connection, { queues: plan.queues, concurrency: plan.concurrency });
    this.#slots = new Slots(plan.connection, {
      trouble: plan.trouble,
      ended: (attempt, isDone) => this.#ended(attempt, isDone),
    });
  }

  async run(): Promise<void> {
    const { connection, queues, schedules, trouble } = this.#plan;
    const { driver, sender, lease } = connection;
    const watching = this.#plan.endsWhenIdle
      ? undefined
      : this.#persist(() => driver.watch(queues, () => this.#look()));
    const chores = [
      this.#every(lease / 3, () => this.#slots.renew()),
      this.#every(HEARTBEAT, () => this.#presence.beat(this.#slots.size)),
      ...(sender.outbox ? [this.#every(lease / 2, async () => sender.outbox?.sweep())] : []),
      ...schedules.map((schedule) => schedule.keep(connection, this.#stopping.signal, trouble)),
    ];
    const over = new Promise((resolve) => this.#over.signal.addEventListener('abort', resolve));
    try {
      await Promise.race([this.#work(), over]);
    } finally {
      this.#stopping.abort();
      this.#over.abort();
      this.#slots.close();
      for (const cancel of this.#timers) cancel();
      const patience = new AbortController();
      const leaving = Promise.all([
        watching?.then((stop) => stop?.()),
        Promise.all(chores).then(() => this.#presence.leave()),
      ]);
      await Promise.race([leaving.catch(trouble), sleep(FLUSH_DEADLINE, patience.signal)]);
      patience.abort();
    }
  }

  /** Takes no more jobs, and gives those that are running this long to end. */
  stop(timeout: number): void {
    if (this.#over.signal.aborted) return;
    this.#stopping.abort();
    this.#after(timeout, () => this.#slots.interrupt());
    this.#after(timeout + FLUSH_DEADLINE, () => this.#over.abort());
    this.#wake?.();
  }

  /** Each turn acknowledges what has ended and fills the free slots, in one exchange. */
  async #work(): Promise<void> {
    const { connection, queues, concurrency, endsWhenIdle, trouble } = this.#plan;
    const { driver } = connection;
    const { signal } = this.#stopping;
    let failures = 0;
    while (!this.#over.signal.aborted) {
      const room = signal.aborted ? 0 : concurrency - this.#slots.size;
      if (this.#done.length === 0 && !(room > 0 && this.#mayHaveJobs)) {
        if (this.#slots.size + this.#flushing === 0 && (signal.aborted || endsWhenIdle)) return;
        await this.#rest();
        continue;
      }

      const done = this.#done;
      this.#done = [];
      this.#mayHaveJobs &&= room === 0;
      let reserved: Reservation[];
      try {
        const wait = driver.longPolls && !endsWhenIdle ? signal : undefined;
        reserved = await driver.exchange({
          done: done.map(({ reservation }) => reservation),
          queues,
          limit: room,
          wait,
        });
        failures = 0;
      } catch (error) {
        if (endsWhenIdle) throw error;
        trouble(error);
        this.#done = done.concat(this.#done);
        this.#mayHaveJobs = true;
        // A stop does not wait for a server that is down. What was not acknowledged runs again when its lease is up.
        if (signal.aborted && failures > 0 && this.#slots.size === 0) return;
        await sleep(Math.min(50 * 2 ** failures++, LONGEST_RETRY_PAUSE), signal.aborted ? this.#over.signal : signal);
        continue;
      }

      for (const attempt of done) this.#report(attempt);
      if (reserved.length === 0) continue;
      this.#mayHaveJobs = true;
      if (signal.aborted) {
        await Promise.all(reserved.reverse().map((held) => driver.release(held, 0, true))).catch(trouble);
        continue;
      }
      const now = performance.now();
      for (const reservation of reserved) this.#slots.start(reservation, now);
      // Jobs that end at once then share one acknowledgement.
      await new Promise(setImmediate);
    }
  }

  #ended(attempt: Attempt, isDone: boolean): void {
    const { connection, endsWhenIdle } = this.#plan;
    const { verdict } = attempt;
    if (!isDone) {
      this.#report(attempt);
      // Saves a retry from waiting for the next poll. Later ones can.
      const delay = verdict !== undefined && 'delay' in verdict ? verdict.delay : 0;
      if (delay > 0 && delay < 4 * connection.poll && this.#timers.size < 1_000)
        this.#after(delay + 3, () => this.#look());
      this.#look();
    } else if (connection.driver.longPolls && !endsWhenIdle) {
      void this.#acknowledgeAside(attempt);
    } else {
      this.#done.push(attempt);
      this.#wake?.();
    }
  }

  /** Where the exchange may be blocked in a long poll, acknowledgements go by themselves. */
  async #acknowledgeAside(attempt: Attempt): Promise<void> {
    this.#flushing++;
    const isFirst = this.#aside.push(attempt) === 1;
    if (isFirst) {
      await new Promise(setImmediate);
      const attempts = this.#aside.splice(0);
      const done = attempts.map(({ reservation }) => reservation);
      await this.#persist(
        () => this.#plan.connection.driver.exchange({ done, queues: [], limit: 0 }),
        this.#over.signal,
      );
      for (const each of attempts) this.#report(each);
    }
    this.#flushing--;
    this.#look();
  }

  #report(attempt: Attempt): void {
    this.#presence.count(attempt);
    this.#plan.report(attempt);
  }

  #look(): void {
    this.#mayHaveJobs = true;
    this.#wake?.();
  }

  /** Until something happens, or it is time to poll. */
  async #rest(): Promise<void> {
    const cancel = this.#after(this.#plan.connection.poll, () => this.#look());
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    this.#wake = undefined;
    cancel();
    await new Promise(setImmediate);
  }

  #after(milliseconds: number, callback: () => void): () => void {
    const cancel = (): void => {
      stop();
      this.#timers.delete(cancel);
    };
    const stop = startTimer(milliseconds, () => {
      this.#timers.delete(cancel);
      callback();
    });
    this.#timers.add(cancel);
    return cancel;
  }

  async #every(milliseconds: number, chore: () => Promise<unknown>): Promise<void> {
    const { signal } = this.#over;
    while (!signal.aborted) {
      await chore().catch(this.#plan.trouble);
      await sleep(milliseconds, signal);
    }
  }

  async #persist<T>(step: () => Promise<T>, signal: AbortSignal = this.#stopping.signal): Promise<T | undefined> {
    while (!signal.aborted) {
      try {
        return await step();
      } catch (error) {
        this.#plan.trouble(error);
        await sleep(LONGEST_RETRY_PAUSE / 2, signal);
      }
    }
    return undefined;
  }
}
