import { setMaxListeners } from 'node:events';
import { nextTurn, sleep, startDeadline, startTimer } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import type { Reservation } from '../drivers/driver.js';
import { newId } from '../jobs/job-id.js';
import type { Schedule } from '../schedules.js';
import { Attempt } from './attempt.js';
import { type Chore, repeat, upkeepOf } from './chores.js';
import { DueTimes } from './due-times.js';
import { HEARTBEAT, Presence } from './presence.js';
import { Quarantine } from './quarantine.js';
import { Slots } from './slots.js';

const LONGEST_RETRY_PAUSE = 2_000;
/** After the drain, how long acknowledgements and releases may take before they are left to the lease. */
const FLUSH_DEADLINE = 3_000;
const LEASES_OF_QUARANTINE = 2;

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
  readonly #id = newId();
  readonly #plan: ShiftPlan;
  readonly #slots: Slots;
  readonly #presence: Presence;
  readonly #quarantine: Quarantine;
  readonly #dueTimes = new DueTimes();
  /** Aborted when it is to take no more jobs. */
  readonly #stopping = new AbortController();
  /** Aborted when it is to wait for nothing more. */
  readonly #over = new AbortController();
  readonly #stopTimers: (() => void)[] = [];
  readonly #aside: Attempt[] = [];
  /** The queues that come last in the next claim, because a job of theirs was held back and may be due already. */
  readonly #yielding = new Set<string>();
  #done: Attempt[] = [];
  #acknowledging: readonly Attempt[] = [];
  #flushing = 0;
  /** Lowered while a full claim would not arrive in time, as large jobs on a slow link do not. */
  #mostPerClaim = Number.POSITIVE_INFINITY;
  #mayHaveJobs = true;
  #wake: (() => void) | undefined;

  constructor(plan: ShiftPlan) {
    const { connection, queues, concurrency, trouble, endsWhenIdle } = plan;
    this.#plan = plan;
    // Every schedule and chore waits on these.
    setMaxListeners(0, this.#stopping.signal, this.#over.signal);
    this.#presence = new Presence(connection, { queues, concurrency });
    // A drain that waited for another worker's job would end with jobs that are ready.
    this.#quarantine = new Quarantine(
      endsWhenIdle ? new Set() : connection.shared.interrupted,
      LEASES_OF_QUARANTINE * connection.lease,
    );
    this.#slots = new Slots(connection, { trouble, ended: (attempt, isDone) => this.#ended(attempt, isDone) });
  }

  async run(): Promise<void> {
    const { connection, queues, schedules, endsWhenIdle, trouble } = this.#plan;
    const { driver, outbox, lease } = connection;
    const { signal } = this.#over;
    const watching = endsWhenIdle ? undefined : this.#persist(() => driver.watch(queues, () => this.#look()));
    const own: Chore[] = [
      { every: lease / 3, retryAfter: lease / 12, run: () => this.#renew() },
      { every: HEARTBEAT, run: () => this.#presence.beat(this.#slots.size) },
    ];
    const chores = [
      ...[...own, ...upkeepOf(connection)].map((chore) => repeat(chore, signal, trouble)),
      ...schedules.map((schedule) => schedule.keep(connection, signal, trouble)),
    ];
    const over = new Promise((resolve) => signal.addEventListener('abort', resolve));
    const work = async (): Promise<void> => {
      if (endsWhenIdle) await outbox?.sweep().catch(trouble);
      await this.#work();
    };
    try {
      await Promise.race([work(), over]);
    } finally {
      this.#stopping.abort();
      this.#over.abort();
      this.#wake?.();
      for (const attempt of this.#slots.close()) this.#quarantine.ended(attempt);
      for (const cancel of this.#stopTimers) cancel();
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
    const interrupt = (): void => {
      this.#stopTimers.push(startDeadline(FLUSH_DEADLINE, () => this.#over.abort()));
      this.#slots.interrupt();
    };
    this.#stopTimers.push(startTimer(timeout, interrupt));
    this.#wake?.();
  }

  /** Each turn acknowledges what has ended and fills the free slots, in one exchange. */
  async #work(): Promise<void> {
    const { concurrency, endsWhenIdle, trouble } = this.#plan;
    const { signal } = this.#stopping;
    let failures = 0;
    while (!this.#over.signal.aborted) {
      const busy = this.#slots.size;
      const room = signal.aborted ? 0 : this.#quarantine.limit(Math.min(concurrency - busy, this.#mostPerClaim), busy);
      // After a failure even a stop makes one more exchange, in which the driver gives back what it may have claimed.
      if (this.#done.length === 0 && failures === 0 && !(room > 0 && this.#mayHaveJobs)) {
        if (busy + this.#flushing === 0 && (signal.aborted || endsWhenIdle)) return;
        await this.#rest(room > 0);
        continue;
      }

      const askedAt = performance.now();
      try {
        const reserved = await this.#exchange(room);
        failures = 0;
        if (room > 0) this.#start(reserved, askedAt);
        // Jobs that end at once then share one acknowledgement.
        if (reserved.length > 0) await nextTurn();
      } catch (error) {
        if (endsWhenIdle && failures > 0) throw error;
        trouble(error);
        // A stop does not wait for a server that is down. What was not acknowledged runs again when its lease is up.
        if (signal.aborted && failures > 0 && this.#slots.size === 0) return;
        const pause = Math.min(50 * 2 ** failures++, LONGEST_RETRY_PAUSE, this.#plan.connection.lease / 6);
        await sleep(Math.max(1, askedAt + pause - performance.now()), signal.aborted ? this.#over.signal : signal);
      }
    }
  }

  async #exchange(limit: number): Promise<Reservation[]> {
    const { connection, endsWhenIdle } = this.#plan;
    const done = this.#done;
    this.#done = [];
    this.#acknowledging = done;
    this.#mayHaveJobs &&= limit === 0;
    if (limit > 0) this.#dueTimes.forgetPast();
    try {
      // Otherwise it would take its own jobs for those of a dead worker.
      if (limit > 0 && this.#slots.isOverdue) await this.#renew();
      const reserved = await connection.driver.exchange({
        done: done.map(({ reservation }) => reservation),
        queues: limit > 0 ? this.#queuesInTurn() : this.#plan.queues,
        limit,
        interrupted: this.#quarantine.room,
        wait:
          connection.driver.longPolls && !endsWhenIdle && this.#quarantine.queue === undefined
            ? this.#stopping.signal
            : undefined,
      });
      for (const attempt of done) this.#report(attempt);
      return reserved;
    } catch (error) {
      this.#done = done.concat(this.#done);
      this.#mayHaveJobs = true;
      throw error;
    } finally {
      this.#acknowledging = [];
    }
  }

  /** With one writer, an acknowledgement can wait behind a user's transaction for longer than a lease. */
  #renew(): Promise<void> {
    return this.#slots.renew(this.#plan.connection.driver.isLocal ? [...this.#acknowledging, ...this.#done] : []);
  }

  #queuesInTurn(): readonly string[] {
    const { queues } = this.#plan;
    const { queue: only } = this.#quarantine;
    if (only !== undefined) return [only];
    if (this.#yielding.size === 0) return queues;
    const inTurn = [...queues.filter((queue) => !this.#yielding.has(queue)), ...this.#yielding];
    this.#yielding.clear();
    return inTurn;
  }

  #start(reserved: readonly Reservation[], askedAt: number): void {
    const { connection } = this.#plan;
    const { driver, lease } = connection;
    const now = performance.now();
    const leasedAt = driver.longPolls || driver.isLocal ? now : askedAt;
    const attempts = reserved.map((reservation) => new Attempt(connection, reservation, now));
    // An answer that took most of the lease leaves no time to renew it.
    const isSlow = now - leasedAt > lease * 0.6;
    const isTooLate = this.#stopping.signal.aborted || isSlow;
    if (now - leasedAt < lease * 0.2) this.#mostPerClaim *= 2;
    else if (isSlow && attempts.length > 0) {
      this.#mostPerClaim = Math.ceil(attempts.length / 2);
      const fields = { connection: connection.name, jobs: attempts.length, lease };
      connection.shared.logger.warn(
        fields,
        'Jobs took most of their lease to arrive, and go back. Fewer are asked for',
      );
    }
    const wasNarrowed = this.#quarantine.queue !== undefined;
    const back = isTooLate ? attempts : this.#quarantine.sendBack(attempts, this.#slots.size);
    if (back.length > 0) void this.#giveBack(back);
    if (!isTooLate && back.length > 0) void this.#emptyAlone();
    if (attempts.length > 0 || wasNarrowed) this.#mayHaveJobs = true;
    const refused = new Set(back);
    for (const attempt of attempts) if (!refused.has(attempt)) this.#slots.start(attempt, leasedAt);
  }

  /** Every busy worker meets the job that this one is emptying itself for, and only the first is to wait for it. */
  async #emptyAlone(): Promise<void> {
    const { connection, endsWhenIdle, trouble } = this.#plan;
    const attempt = this.#quarantine.emptyingFor;
    if (attempt === undefined || endsWhenIdle) return;
    try {
      const key = `emptying:${attempt.id}:${attempt.attempts}`;
      if (await connection.driver.ledger.claim(key, this.#id, LEASES_OF_QUARANTINE * connection.lease)) return;
      this.#quarantine.leaveToOther(attempt);
      this.#look();
    } catch (error) {
      trouble(error);
    }
  }

  /** Jobs that never started go back uncounted. */
  async #giveBack(attempts: readonly Attempt[]): Promise<void> {
    const { driver } = this.#plan.connection;
    this.#flushing++;
    await Promise.all(
      attempts
        .toReversed()
        .map(({ reservation }) => this.#persist(() => driver.release(reservation, 0, true), this.#over.signal)),
    );
    this.#flushing--;
    this.#look();
  }

  #ended(attempt: Attempt, isDone: boolean): void {
    const { connection, endsWhenIdle } = this.#plan;
    const { verdict } = attempt;
    this.#quarantine.ended(attempt);
    if (!isDone) {
      this.#report(attempt);
      if (verdict !== undefined && 'delay' in verdict) {
        if (verdict.delay > 0) this.#dueTimes.add(verdict.delay);
        if (verdict.refund && verdict.delay < connection.poll) this.#yielding.add(attempt.queue);
      }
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
      await nextTurn();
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
  async #rest(hasRoom: boolean): Promise<void> {
    const { poll } = this.#plan.connection;
    const cancel = startTimer(hasRoom ? Math.min(poll, this.#dueTimes.wait + 1) : poll, () => this.#look());
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    this.#wake = undefined;
    cancel();
    await nextTurn();
  }

  async #persist<T>(step: () => Promise<T>, signal: AbortSignal = this.#stopping.signal): Promise<T | undefined> {
    for (let pause = 50; !signal.aborted; pause = Math.min(pause * 2, LONGEST_RETRY_PAUSE / 2)) {
      try {
        return await step();
      } catch (error) {
        this.#plan.trouble(error);
        await sleep(pause, signal);
      }
    }
    return undefined;
  }
}
