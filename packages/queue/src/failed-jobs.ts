import { type Duration, type ErrorCode, KeelsonError, toMilliseconds } from '@keelson/contracts';
import type { Type } from '@keelson/serialize';
import { memberOf, settle } from './batches/settle.js';
import type { Connection } from './connection.js';
import { describeError } from './describe-error.js';
import { LONGEST_LOAD, type Reservation } from './drivers/driver.js';
import { wholeNumber } from './errors.js';
import { amended, envelopeOf } from './jobs/envelope.js';
import { newId } from './jobs/job-id.js';
import { maskHidden } from './jobs/mask-hidden.js';
import { withNewLimit } from './jobs/time-limit.js';

/** Pruning reads a few failures, and then as many at a time as their size allows. */
const FIRST_PAGE = 4;
const LONGEST_PAGE = 500;

/** A job that will not be tried again unless someone asks. */
export interface FailedJob {
  readonly id: string;
  /** Null where its body could not be read. */
  readonly name: string | null;
  readonly connection: string;
  readonly queue: string;
  readonly attempts: number;
  readonly failedAt: Date;
  readonly error: { readonly name: string; readonly code?: string; readonly message: string; readonly stack?: string };
  /** As stored, or the whole text where that could not be read. */
  readonly payload: unknown;
  /** The payload with each hidden field's value replaced, for showing. */
  readonly maskedPayload: unknown;
}

export interface ListOptions {
  /** Defaults to 100. */
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

type Stored = Reservation &
  Pick<FailedJob, 'error'> & {
    readonly v: 1;
    readonly failedAt: number;
    /** Its batch has not counted it, and waits for its retry. */
    readonly isAwaited?: true | undefined;
  };

/** Stores a failure. JSON escapes what a database could not hold. */
export async function recordFailure(
  { driver }: Connection,
  { id, queue, body, attempts }: Reservation,
  error: unknown,
  isAwaited: boolean,
): Promise<void> {
  const failure = { failedAt: Date.now(), error: describeError(error), isAwaited: isAwaited || undefined };
  const stored: Stored = { v: 1, id, queue, body, attempts, ...failure };
  // A database in another encoding than UTF-8 would refuse some characters of an error for ever.
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const text = JSON.stringify(stored).replace(/[\u0080-\uffff]/g, escaped);
  await driver.ledger.putRecord('failed', id, text, stored.failedAt);
}

/** The error of a failure that is stored, as nearly as it can be made again. */
export async function storedError({ driver }: Connection, id: string): Promise<Error | undefined> {
  const text = await driver.ledger.getRecord('failed', id);
  if (text === undefined) return undefined;
  const { error }: Stored = JSON.parse(text);
  const isOurs = error.code?.startsWith('E_');
  return Object.assign(isOurs ? new KeelsonError(error.code as ErrorCode, error.message) : new Error(), error);
}

/** One connection's failed jobs. */
export class FailedJobs {
  readonly #connection: Connection;

  /** @internal */
  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** The latest first. */
  async list({ limit = 100, offset = 0 }: ListOptions = {}): Promise<FailedJob[]> {
    const texts = await this.#connection.driver.ledger.listRecords(
      'failed',
      wholeNumber('limit', limit, 1),
      wholeNumber('offset', offset, 0),
    );
    return texts.map((text) => this.#present(JSON.parse(text)));
  }

  count(): Promise<number> {
    return this.#connection.driver.ledger.countRecords('failed');
  }

  async find(id: string): Promise<FailedJob | null> {
    const stored = await this.#stored(id);
    return stored === undefined ? null : this.#present(stored);
  }

  /** Pushes the job again under a new id, with all its tries, its time limit and its key. False where there is no such failure. */
  async retry(id: string): Promise<boolean> {
    const stored = await this.#stored(id);
    if (stored === undefined) return false;
    const { sender, shared } = this.#connection;
    const job = await withNewLimit({ id: newId(), queue: stored.queue, body: stored.body, delay: 0 }, shared);
    const { batch, member, unique, until, retryFor } = envelopeOf(job.body) ?? {};
    const again = amended(job, {
      member: batch && (member ?? id),
      unique: unique && { ...unique, follows: true },
      // Where its time has passed for good, it has its tries instead.
      until: retryFor !== undefined || (until ?? 0) > Date.now() ? until : undefined,
    });
    await sender.send({ jobs: [again], retryOf: id });
    return true;
  }

  async forget(id: string): Promise<boolean> {
    const stored = await this.#stored(id);
    if (stored?.isAwaited) await this.#giveUp(stored);
    return this.#connection.driver.ledger.removeRecord('failed', id);
  }

  /** Forgets the failures that are at least this old, and gives their number. */
  async prune(age: Duration): Promise<number> {
    const { ledger } = this.#connection.driver;
    const upTo = Math.floor(Date.now() - toMilliseconds(age));
    let count = 0;
    for (let limit = FIRST_PAGE; ; ) {
      const texts = await this.#oldest(upTo, limit);
      const page = texts.map((text): Stored => JSON.parse(text)).filter(({ failedAt }) => failedAt <= upTo);
      const last = page.at(-1)?.failedAt;
      if (last === undefined) return count;
      for (const stored of page) if (stored.isAwaited) await this.#giveUp(stored);
      // Only what has been read is removed, and the next page may start with more of the last one's millisecond.
      count += await ledger.pruneRecords('failed', last - 1);
      for (const { id, failedAt } of page)
        if (failedAt === last) count += Number(await ledger.removeRecord('failed', id));
      const length = texts.reduce((sum, text) => sum + text.length, 0);
      limit = Math.min(LONGEST_PAGE, Math.ceil((LONGEST_LOAD * texts.length) / length));
    }
  }

  async #oldest(upTo: number, limit: number): Promise<string[]> {
    const { ledger } = this.#connection.driver;
    if (ledger.oldestRecords !== undefined) return ledger.oldestRecords('failed', upTo, limit);
    // The count may be short of failures that are stored meanwhile, so more is asked for, to be sure of the end.
    for (;;) {
      const texts = await ledger.listRecords('failed', 2 * limit, Math.max(0, (await this.count()) - limit));
      if (texts.length < 2 * limit) return texts.reverse();
    }
  }

  /** No retry will come, so its batch counts the failure. */
  async #giveUp({ id, body }: Stored): Promise<void> {
    const member = memberOf(id, envelopeOf(body));
    if (member !== undefined) await settle(this.#connection, member, true);
  }

  async #stored(id: string): Promise<Stored | undefined> {
    const text = await this.#connection.driver.ledger.getRecord('failed', id);
    return text === undefined ? undefined : JSON.parse(text);
  }

  #present({ id, queue, body, attempts, failedAt, error }: Stored): FailedJob {
    const envelope = envelopeOf(body);
    const payload = envelope === undefined ? body : envelope.data;
    const kind = envelope && this.#connection.shared.jobs.find(envelope.name);
    const maskedPayload = maskHidden((kind?.types() ?? []) as unknown as Type[], payload);
    return {
      id,
      name: envelope?.name ?? null,
      connection: this.#connection.name,
      queue,
      attempts,
      failedAt: new Date(failedAt),
      error,
      payload,
      maskedPayload,
    };
  }
}
