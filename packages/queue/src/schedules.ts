import { KeelsonError } from '@keelson/contracts';
import { sleep } from '@keelson/contracts/runtime';
import type { Connection } from './connection.js';
import { CronTicks } from './cron-ticks.js';
import type { Job } from './jobs/job.js';

/** A tick may be tried until the next, and is remembered for this much longer: more than any two clocks are apart. */
const CLOCK_ALLOWANCE = 3_600_000;
/** A long sleep would not notice that the clock was set, or that the machine was suspended. */
const LONGEST_SLEEP = 60_000;

/** A schedule's time zone, name and queue. */
export interface ScheduleOptions {
  /** An IANA name, such as `Europe/Oslo`. Defaults to UTC. */
  readonly timezone?: string | undefined;
  /** By which workers agree on its ticks. Defaults to the job's name. */
  readonly name?: string | undefined;
  readonly connection?: string | undefined;
  readonly queue?: string | undefined;
}

/** A job that is pushed at each tick of a cron expression. */
export class Schedule {
  readonly name: string;
  readonly cron: string;
  readonly timezone: string;
  readonly jobName: string;
  /** @internal */
  readonly connection: string;
  readonly #job: Job;
  readonly #options: ScheduleOptions;
  readonly #ticks: CronTicks;

  /** @internal */
  constructor(cron: string, job: Job, connection: Connection, options: ScheduleOptions) {
    // Refuses a bad payload now, and not at the first tick.
    connection.preparePart(job, 'a schedule', options);
    this.jobName = connection.shared.jobs.addClass(job.constructor).name;
    this.name = options.name ?? this.jobName;
    this.cron = cron;
    this.timezone = options.timezone ?? 'UTC';
    this.connection = connection.name;
    this.#job = job;
    this.#options = options;
    try {
      this.#ticks = new CronTicks(cron, this.timezone);
      if (this.nextRun() === null) throw new Error('it never comes');
    } catch (cause) {
      throw new KeelsonError(
        'E_INVALID_SCHEDULE',
        `The schedule "${cron}" in ${this.timezone} is not valid: ${(cause as Error).message}`,
        { cause },
      );
    }
  }

  /** The first tick after that time. */
  nextRun(after: Date = new Date()): Date | null {
    return this.#ticks.after(after);
  }

  /** @internal Pushes the job of one tick, unless another has. */
  async push(connection: Connection, tick: Date): Promise<void> {
    const job = connection.preparePart(this.#job, 'a schedule', this.#options);
    const untilNext = (this.nextRun(tick)?.getTime() ?? 0) - tick.getTime();
    await connection.sender.sendOnce(
      `tick:${this.name}:${tick.getTime()}`,
      job,
      Math.max(0, untilNext) + CLOCK_ALLOWANCE,
    );
  }

  /** @internal Pushes at each tick until the signal aborts. A tick that could not be pushed is tried until the next. */
  async keep(connection: Connection, signal: AbortSignal, trouble: (error: unknown) => void): Promise<void> {
    for (let tick = this.nextRun(); tick !== null; ) {
      const wait = tick.getTime() - Date.now();
      if (wait > 0) {
        if (signal.aborted) return;
        await sleep(Math.min(wait, LONGEST_SLEEP), signal);
        continue;
      }
      try {
        await this.push(connection, tick);
        tick = this.nextRun(new Date(Math.max(Date.now(), tick.getTime())));
      } catch (error) {
        trouble(error);
        if (signal.aborted) return;
        await sleep(1_000, signal);
        const following: Date | null = this.nextRun(tick as Date);
        if (following !== null && following.getTime() <= Date.now()) tick = following;
      }
    }
  }
}
