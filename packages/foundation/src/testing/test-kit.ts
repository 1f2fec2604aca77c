import { type ClassKey, type Duration, KeelsonError, toMilliseconds } from '@keelson/contracts';
import type { ModelClass } from '@keelson/model';
import type { JobReport, QueueFake } from '@keelson/queue';
import type { Application } from '../application.js';
import { Output } from '../console/output.js';
import { check, shown } from './assertion.js';
import { CookieJar } from './cookie-jar.js';
import { BroadcastFake, BusFake, EventFake } from './fakes.js';
import { TestClient } from './test-client.js';
import { TestClock } from './test-clock.js';

type Table = string | ModelClass;
type Values = Readonly<Record<string, unknown>>;

/** How a command ended, and what it printed. */
export interface CommandRun {
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** A booted application with a database of its own, a client, fakes and assertions. */
export class TestKit extends TestClient {
  readonly #release: () => Promise<void>;
  readonly #clock: TestClock;
  #travelling: Promise<unknown> | undefined;
  #closing: Promise<void> | undefined;

  /** @internal */
  constructor(app: Application, release: () => Promise<void>, clock: TestClock = new TestClock()) {
    super(app, undefined, new CookieJar(clock));
    this.#clock = clock;
    this.#release = release;
  }

  /** Remembers each push. `runJobs` still runs them. */
  fakeQueue(): QueueFake {
    return this.app.queue.fake();
  }

  /** Swallows these events, or all. */
  fakeEvents(...only: (ClassKey<unknown> | string)[]): EventFake {
    return new EventFake(this.app, only);
  }

  /** Swallows these commands, or all. */
  fakeBus(...only: ClassKey<unknown>[]): BusFake {
    return new BusFake(this.app, only);
  }

  fakeBroadcasts(): BroadcastFake {
    return new BroadcastFake(this.app);
  }

  /**
   * Moves the clock forward until the kit closes: `Date`, and with it delayed jobs, the cache, signed URLs and timestamps.
   * Each schedule that had a tick on the way is pushed, once. `runJobs` then runs what is due.
   */
  async travel(duration: Duration): Promise<void> {
    if (this.#closing !== undefined) throw new KeelsonError('E_APP_CLOSED', 'The test kit has been closed.');
    const since = new Date();
    // The queue rounds a delay up by a millisecond, and travelling for just as long has to end it.
    this.#clock.advance(Math.ceil(toMilliseconds(duration)) + 1);
    const pushing = this.app.queue.pushScheduled(since);
    this.#travelling = Promise.allSettled([this.#travelling, pushing]);
    await pushing;
  }

  /** Runs every job that is ready, and those that they push. The first error of a job is thrown, unless it is allowed. */
  async runJobs({ allowFailures = false }: { readonly allowFailures?: boolean } = {}): Promise<JobReport[]> {
    await this.#travelling;
    const { queue } = this.app;
    const reports: JobReport[] = [];
    const errors: unknown[] = [];
    for (let before = -1; before < reports.length; ) {
      before = reports.length;
      for (const connection of queue.connectionNames) {
        const ready = (await queue.connection(connection).stats()).filter(({ waiting }) => waiting > 0);
        if (ready.length === 0) continue;
        await queue
          .worker({ connection, schedules: false })
          .onJob((report) => reports.push(report))
          .onException((error, job) => (allowFailures && job !== undefined) || errors.push(error))
          .drain(ready.map((stats) => stats.queue));
      }
      if (errors.length > 0) throw errors[0];
    }
    return reports;
  }

  /** Runs a `keelson` command against this application: `command('reports:send', '--dry-run')`. */
  async command(...argv: string[]): Promise<CommandRun> {
    const { runProgram } = await import('../cli/program.js');
    const run = { stdout: '', stderr: '' };
    const output = new Output({ write: (text) => (run.stdout += text) }, { write: (text) => (run.stderr += text) });
    const exitCode = await runProgram(argv, { output, signal: new AbortController().signal }, this.app);
    return { exitCode, ...run };
  }

  /** Takes a model with its attributes, or a table with its columns. */
  async assertDatabaseHas(table: Table, values: Values): Promise<void> {
    await this.#assertRows(table, values, (count) => count > 0, 'a row');
  }

  async assertDatabaseMissing(table: Table, values: Values): Promise<void> {
    await this.#assertRows(table, values, (count) => count === 0, 'no row');
  }

  async assertDatabaseCount(table: Table, expected: number): Promise<void> {
    await this.#assertRows(table, {}, (count) => count === expected, `${expected} rows`);
  }

  /** Runs the work, and fails unless it made exactly that many queries. Gives what the work gave. */
  async assertQueryCount<T>(expected: number, work: () => T | Promise<T>): Promise<T> {
    const queries: string[] = [];
    const stop = this.app.db.onQuery(({ sql }) => queries.push(sql));
    const result = await Promise.resolve().then(work).finally(stop);
    check(
      queries.length === expected,
      () => `Expected ${expected} queries, and ${queries.length} ran:\n${queries.join('\n')}`,
    );
    return result;
  }

  /** Closes the application, deletes its databases and its storage, and puts the clock back. */
  close(): Promise<void> {
    this.#closing ??= this.app
      .close()
      .finally(() => this.#clock.restore())
      .finally(this.#release);
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #assertRows(
    table: Table,
    values: Values,
    holds: (count: number) => boolean,
    expectation: string,
  ): Promise<void> {
    const count = await this.#count(table, values);
    const name = typeof table === 'string' ? table : table.name;
    const condition = Object.keys(values).length === 0 ? '' : ` with ${shown(values)}`;
    check(holds(count), () => `Expected ${expectation} in ${name}${condition}, and found ${count}.`);
  }

  async #count(table: Table, values: Values): Promise<number> {
    if (typeof table === 'string') {
      const [row] = await this.app.db.table(table).where(values).count({ count: '*' });
      return Number(row?.count);
    }
    interface Countable {
      where(name: string, value: unknown): Countable;
      count(): Promise<number>;
    }
    const all = (table as unknown as { query(): Countable }).query();
    return Object.entries(values)
      .reduce((query, [name, value]) => query.where(name, value), all)
      .count();
  }
}
