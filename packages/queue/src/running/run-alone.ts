import { type Duration, toMilliseconds } from '@keelson/contracts';
import { startTimer, withDeadline } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import type { Reservation } from '../drivers/driver.js';
import { invalidJob } from '../errors.js';
import { announce, EVENT_AFTER, type JobReport } from '../events.js';
import { envelopeOf } from '../jobs/envelope.js';
import { startUnique } from '../jobs/unique-key.js';
import { Attempt, type Verdict } from './attempt.js';
import { repeat } from './chores.js';
import { conclude } from './conclude.js';
import { execute, timeoutError } from './execute.js';
import { Slots } from './slots.js';

/** Runs one job for `sync`: a single try, whose error goes to the pusher unless a batch takes note of it. */
export async function runSynchronously(connection: Connection, reservation: Reservation): Promise<void> {
  const attempt = new Attempt(connection, reservation, performance.now());
  const result = await new Promise<Verdict>((resolve) => {
    const fail = (error: unknown): void => resolve({ outcome: 'failed', error });
    // As in a worker, the time that a job spends computing counts.
    const cancel = startTimer(attempt.timeout, () => {
      const error = timeoutError(attempt);
      attempt.abort(error);
      fail(error);
    });
    execute(attempt).then(resolve, fail).finally(cancel);
  });
  const verdict: Verdict = result.outcome === 'retrying' ? { outcome: 'failed', error: result.error } : result;
  await finish(attempt, verdict);
  if (verdict.outcome === 'failed' && attempt.envelope?.batch === undefined) throw verdict.error;
}

/** Reserves a queue's next job. */
export async function reserveByHand(connection: Connection, queue: string): Promise<ReservedJob | null> {
  const { driver } = connection;
  const [reservation] = await driver.exchange({ done: [], queues: [queue], limit: 1 });
  if (reservation === undefined) return null;
  const unique = envelopeOf(reservation.body)?.unique;
  if (unique !== undefined) await startUnique(driver.ledger, unique, reservation.id, Number.POSITIVE_INFINITY);
  return new ReservedJob(connection, reservation);
}

/** A job taken by hand. Its lease is renewed only during `run`. The other methods give false where the lease was known to be lost. */
export class ReservedJob {
  readonly id: string;
  readonly name: string;
  readonly queue: string;
  readonly attempts: number;
  /** As stored. */
  readonly payload: unknown;
  readonly #attempt: Attempt;
  #hasRun = false;

  /** @internal */
  constructor(connection: Connection, reservation: Reservation) {
    this.#attempt = new Attempt(connection, reservation, performance.now());
    this.id = reservation.id;
    this.name = this.#attempt.name;
    this.queue = reservation.queue;
    this.attempts = reservation.attempts;
    this.payload = this.#attempt.envelope === undefined ? reservation.body : this.#attempt.envelope.data;
  }

  /** Runs it as a worker would, and stores the outcome. The job's own error is in the report, and is not thrown. */
  async run(): Promise<JobReport> {
    const { connection, reservation, verdict } = this.#attempt;
    if (this.#hasRun || verdict !== undefined)
      throw invalidJob(`The popped job ${this.name} has been handled already.`);
    this.#hasRun = true;
    // Its timeout counts from now, and not from the pop.
    const attempt = new Attempt(connection, reservation, performance.now());
    await connection.detached(() => runLeased(attempt));
    return attempt.report();
  }

  /** Puts it back. The attempt counts. */
  async release(delay: Duration = 0): Promise<boolean> {
    return finish(this.#attempt, {
      outcome: 'released',
      delay: Math.ceil(toMilliseconds(delay)),
      refund: false,
      keepsPlace: true,
    });
  }

  /** Acknowledges it as done. */
  async delete(): Promise<boolean> {
    const { connection, reservation } = this.#attempt;
    return (
      (await connection.driver.renew([reservation])).length === 0 && finish(this.#attempt, { outcome: 'completed' })
    );
  }

  /** Moves it to the failed jobs, and calls its `failed`. */
  async fail(error: unknown): Promise<boolean> {
    const attempt = this.#attempt;
    // A payload that no longer decodes has no instance to tell, and is stored all the same.
    const decoding = (async () => attempt.kind?.decode(this.payload))();
    const [decoded] = await Promise.allSettled([withDeadline(decoding, attempt.timeout, () => timeoutError(attempt))]);
    if (decoded.status === 'fulfilled') attempt.job = decoded.value;
    return finish(attempt, { outcome: 'failed', error });
  }
}

async function runLeased(attempt: Attempt): Promise<void> {
  const { connection, reservation, startedAt } = attempt;
  const { driver, lease, shared } = connection;
  attempt.isLost = (await driver.renew([reservation])).length > 0;
  if (attempt.isLost) return;

  const over = new AbortController();
  let slots: Slots | undefined;
  try {
    const isDone = await new Promise<boolean>((resolve, reject) => {
      const own = new Slots(connection, { ended: (_, isDone) => resolve(isDone), trouble: reject });
      const renewal = { every: lease / 3, retryAfter: lease / 12, run: () => own.renew([]) };
      slots = own;
      own.start(attempt, startedAt);
      void repeat(renewal, over.signal, (err) => shared.logger.warn({ err }, "A job's lease could not be renewed"));
    });
    await wrapUp(attempt, isDone);
  } finally {
    over.abort();
    slots?.close();
  }
}

async function finish(attempt: Attempt, verdict: Verdict): Promise<boolean> {
  attempt.verdict = verdict;
  attempt.duration = performance.now() - attempt.startedAt;
  return wrapUp(attempt, await conclude(attempt, verdict));
}

/** Acknowledges a job that is done, and tells the listeners. */
async function wrapUp(attempt: Attempt, isDone: boolean): Promise<boolean> {
  const { connection, verdict } = attempt;
  const { driver, shared } = connection;
  if (isDone) await driver.exchange({ done: [attempt.reservation], queues: [], limit: 0 });
  const Event = attempt.isLost || verdict === undefined ? undefined : EVENT_AFTER[verdict.outcome];
  const { events } = shared.services;
  if (Event !== undefined && events?.hasListeners(Event))
    await announce(events, shared.logger, new Event(attempt.report()), attempt.timeout);
  return !attempt.isLost;
}
