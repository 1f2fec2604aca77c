import { type Duration, toMilliseconds } from '@keelson/contracts';
import { startTimer, withDeadline } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import type { Reservation } from '../drivers/driver.js';
import { announce, EVENT_AFTER } from '../events.js';
import { envelopeOf } from '../jobs/envelope.js';
import { startUnique } from '../jobs/unique-key.js';
import { Attempt, type Verdict } from './attempt.js';
import { conclude } from './conclude.js';
import { execute, timeoutError } from './execute.js';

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

/** A job taken by hand. Its lease is not renewed. Each method gives false where the lease was known to be lost. */
export class ReservedJob {
  readonly id: string;
  readonly name: string;
  readonly queue: string;
  readonly attempts: number;
  /** As stored. */
  readonly payload: unknown;
  readonly #attempt: Attempt;

  /** @internal */
  constructor(connection: Connection, reservation: Reservation) {
    this.#attempt = new Attempt(connection, reservation, performance.now());
    this.id = reservation.id;
    this.name = this.#attempt.name;
    this.queue = reservation.queue;
    this.attempts = reservation.attempts;
    this.payload = this.#attempt.envelope === undefined ? reservation.body : this.#attempt.envelope.data;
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

async function finish(attempt: Attempt, verdict: Verdict): Promise<boolean> {
  const { driver, shared } = attempt.connection;
  attempt.verdict = verdict;
  attempt.duration = performance.now() - attempt.startedAt;
  if (await conclude(attempt, verdict)) await driver.exchange({ done: [attempt.reservation], queues: [], limit: 0 });
  const Event = attempt.isLost ? undefined : EVENT_AFTER[verdict.outcome];
  const { events } = shared.services;
  if (Event !== undefined && events?.hasListeners(Event))
    await announce(events, shared.logger, new Event(attempt.report()), attempt.timeout);
  return !attempt.isLost;
}
