import {
  type CacheContract,
  type Duration,
  isKeelsonError,
  type Key,
  type ScopeContract,
  toMilliseconds,
} from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import type { Batch } from '../batches/batch.js';
import type { Connection } from '../connection.js';
import type { Reservation } from '../drivers/driver.js';
import type { JobOutcome, JobReport } from '../events.js';
import { type Envelope, parseEnvelope } from '../jobs/envelope.js';
import type { JobContext } from '../jobs/job-context.js';
import type { JobKind } from '../jobs/job-registry.js';

/** What is to become of a job. */
export type Verdict =
  | { readonly outcome: 'completed' | 'skipped' }
  | {
      readonly outcome: 'released' | 'retrying';
      readonly delay: number;
      readonly refund: boolean;
      /** Without a delay, it goes back in front of the jobs that wait, and not behind them. */
      readonly keepsPlace?: true;
      readonly error?: unknown;
    }
  | { readonly outcome: 'failed'; readonly error: unknown };

export const COMPLETED: Verdict = { outcome: 'completed' };
export const SKIPPED: Verdict = { outcome: 'skipped' };
/** How soon a job comes back when the queue's own storage, and not the job, kept it from starting. */
const TROUBLE_DELAY = 1_000;
const DEFAULT_TIMEOUT = 60_000;
/** A store without a deadline of its own must not hold a slot for ever. */
const MOST_UNTIMED_LEASES = 4;

export function troubled(error: unknown): Verdict {
  return { outcome: 'released', delay: TROUBLE_DELAY, refund: true, error };
}

/** One reservation, from its start to its verdict. Its signal, scope and functions are made only when a job asks. */
export class Attempt implements JobContext {
  readonly id: string;
  readonly name: string;
  readonly queue: string;
  readonly attempts: number;
  job: unknown = undefined;
  batch: Batch | undefined = undefined;

  readonly connection: Connection;
  readonly reservation: Reservation;
  readonly envelope: Envelope | undefined;
  /** Why the body could not be read. */
  readonly defect: Error | undefined;
  readonly kind: JobKind | undefined;
  readonly startedAt: number;
  /** What the job itself has asked for. */
  requested: Verdict | undefined = undefined;
  /** Set once the attempt has ended, by itself or from outside. Whatever its handler does after that is ignored. */
  verdict: Verdict | undefined = undefined;
  /** How far its failure has got. It is `inherited` where another holder stored it, and did not get to its hook. */
  failure: 'inherited' | 'stored' | 'told' | undefined = undefined;
  isLost = false;
  duration = 0;

  #controller: AbortController | undefined;
  #scope: ScopeContract | undefined;
  #untimed = 0;
  #untimedSince: number | undefined;

  constructor(connection: Connection, reservation: Reservation, startedAt: number) {
    const parsed = parseEnvelope(reservation.body);
    this.id = reservation.id;
    this.queue = reservation.queue;
    this.attempts = reservation.attempts;
    this.connection = connection;
    this.reservation = reservation;
    this.envelope = parsed instanceof Error ? undefined : parsed;
    this.defect = parsed instanceof Error ? parsed : undefined;
    this.name = this.envelope?.name ?? '(unreadable)';
    this.kind = this.envelope && connection.shared.jobs.find(this.name);
    this.startedAt = startedAt;
  }

  get signal(): AbortSignal {
    this.#controller ??= new AbortController();
    return this.#controller.signal;
  }

  get make(): <T>(key: Key<T>) => T {
    return <T>(key: Key<T>): T => {
      const { container, prepareScope } = this.connection.shared.services;
      if (container === undefined) {
        if (typeof key === 'function' && key.length === 0 && !('inject' in key)) return new (key as new () => T)();
        throw missingOption(
          'QueueManager',
          'container',
          `Resolving ${typeof key === 'string' ? `"${key}"` : key.name}`,
        );
      }
      if (this.#scope === undefined) {
        this.#scope = container.createScope();
        prepareScope?.(this.#scope, this);
      }
      return this.#scope.make(key);
    };
  }

  get release(): (delay?: Duration) => void {
    return (delay = 0) =>
      this.#request({ outcome: 'released', delay: Math.ceil(toMilliseconds(delay)), refund: false });
  }

  get postpone(): (delay: Duration) => void {
    return (delay) => this.#request({ outcome: 'released', delay: Math.ceil(toMilliseconds(delay)), refund: true });
  }

  get fail(): (error: unknown) => void {
    return (error) => this.#request({ outcome: 'failed', error });
  }

  get delete(): () => void {
    return () => this.#request({ outcome: 'skipped' });
  }

  get hasScope(): boolean {
    return this.#scope !== undefined;
  }

  /** How long its handler may take, and then each of its hooks. */
  get timeout(): number {
    return this.kind?.timeout ?? DEFAULT_TIMEOUT;
  }

  /** When it times out, as far as is known now. */
  get deadline(): number {
    const untimed = this.#untimed + (this.#untimedSince === undefined ? 0 : performance.now() - this.#untimedSince);
    return this.startedAt + this.timeout + Math.min(untimed, MOST_UNTIMED_LEASES * this.connection.lease);
  }

  /** Whether it has timed out, been stopped or lost its lease. A handler that has not started then must not. */
  get isOver(): boolean {
    return this.verdict !== undefined || this.isLost;
  }

  /** Waits for the queue's own bookkeeping, which does not count towards the job's timeout. */
  async untimed<T>(work: Promise<T>): Promise<T> {
    const since = performance.now();
    this.#untimedSince = since;
    try {
      return await work;
    } finally {
      this.#untimed += performance.now() - since;
      this.#untimedSince = undefined;
    }
  }

  /** For middleware whose store has failed: the job has not started, and so spends no attempt. A wrong setting is thrown. */
  putOff(error: unknown): undefined {
    if (isKeelsonError(error) && /_CONFIG$|^E_(INVALID|MISSING)_/.test(error.code)) throw error;
    this.#request(troubled(error));
    return undefined;
  }

  cacheFor(feature: string): CacheContract {
    const { cache } = this.connection.shared.services;
    if (cache === undefined) throw missingOption('QueueManager', 'cache', feature);
    return cache;
  }

  abort(reason: Error): void {
    this.#controller ??= new AbortController();
    this.#controller.abort(reason);
  }

  /** Never rejects. */
  async disposeScope(): Promise<void> {
    const scope = this.#scope;
    this.#scope = undefined;
    try {
      await scope?.dispose();
    } catch (err) {
      this.connection.shared.logger.error({ err, jobId: this.id }, "Disposing of a job's scope failed");
    }
  }

  report(): JobReport {
    const { id, name, queue, attempts, duration, verdict } = this;
    const outcome: JobOutcome | undefined = this.isLost ? 'lost' : verdict?.outcome;
    return {
      id,
      name,
      connection: this.connection.name,
      queue,
      attempts,
      outcome,
      duration,
      error: verdict && 'error' in verdict ? verdict.error : undefined,
    };
  }

  #request(verdict: Verdict): void {
    if (this.requested?.outcome !== 'failed') this.requested = verdict;
  }
}
