import { type Duration, toMilliseconds } from '@keelson/contracts';
import type { Type } from '@keelson/serialize';
import type { Connection } from './connection.js';
import type { Reservation } from './drivers/driver.js';
import { wholeNumber } from './errors.js';
import { envelopeOf } from './jobs/envelope.js';
import { newId } from './jobs/job-id.js';
import { maskHidden } from './jobs/mask-hidden.js';

const LONGEST_TEXT = 20_000;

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

type Stored = Reservation & Pick<FailedJob, 'error'> & { readonly v: 1; readonly failedAt: number };

/** Stores a failure, and says whether it is the first for that job. JSON escapes what a database could not hold. */
export function recordFailure(
  { driver }: Connection,
  { id, queue, body, attempts }: Reservation,
  error: unknown,
): Promise<boolean> {
  const stored: Stored = { v: 1, id, queue, body, attempts, failedAt: Date.now(), error: describeError(error) };
  return driver.ledger.putRecord('failed', id, JSON.stringify(stored), stored.failedAt);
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

  /** Pushes the job again under a new id, with all of its tries. False where there is no such failure. */
  async retry(id: string): Promise<boolean> {
    const stored = await this.#stored(id);
    if (stored === undefined) return false;
    const envelope = envelopeOf(stored.body);
    // Its time limit has passed, and its unique key was freed when it failed.
    const again = envelope && {
      ...envelope,
      until: undefined,
      unique: undefined,
      member: envelope.batch && (envelope.member ?? id),
    };
    const body = again === undefined ? stored.body : JSON.stringify(again);
    await this.#connection.sender.sendOnce(`retry:${id}`, { id: newId(), queue: stored.queue, body, delay: 0 });
    await this.forget(id);
    return true;
  }

  forget(id: string): Promise<boolean> {
    return this.#connection.driver.ledger.removeRecord('failed', id);
  }

  /** Forgets the failures that are at least this old, and gives their number. */
  async prune(age: Duration): Promise<number> {
    return this.#connection.driver.ledger.pruneRecords('failed', Math.floor(Date.now() - toMilliseconds(age)));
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

function describeError(error: unknown): FailedJob['error'] {
  const { inspect } = process.getBuiltinModule('node:util');
  const cut = (text: string): string =>
    text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}… (cut at ${LONGEST_TEXT} characters)` : text;
  if (!(error instanceof Error))
    return { name: 'Error', message: cut(typeof error === 'string' ? error : inspect(error)) };
  const { code } = error as { code?: unknown };
  const stack = [error.stack, error.cause instanceof Error && `Caused by: ${error.cause.stack}`]
    .filter(Boolean)
    .join('\n');
  return {
    name: error.name,
    code: typeof code === 'string' ? code : undefined,
    message: cut(String(error.message)),
    stack: cut(stack),
  };
}
