import type { Connection } from '../connection.js';
import { newId } from '../jobs/job-id.js';
import type { Attempt } from './attempt.js';

export const HEARTBEAT = 2_000;
const MINUTE = 60_000;
const MINUTES_KEPT = 60;
/** A worker that has missed this many milliseconds of heartbeats is taken for dead. */
const SILENCE = 15_000;
const MOST_RECORDS = 100_000;

/** A live worker, as of its last heartbeat. */
export interface WorkerInfo {
  readonly id: string;
  readonly host: string;
  readonly pid: number;
  readonly queues: readonly string[];
  readonly concurrency: number;
  readonly running: number;
  readonly completed: number;
  readonly failed: number;
  readonly startedAt: Date;
  readonly seenAt: Date;
  /** By queue, how long its latest job had waited, where the driver cannot tell a queue's age. */
  readonly waited: Readonly<Record<string, number>>;
}

/** The jobs that ended in one minute, on all workers. */
export interface ThroughputPoint {
  readonly minute: Date;
  readonly completed: number;
  readonly failed: number;
}

type Tally = { readonly minute: number; completed: number; failed: number };

/** Counts a worker's jobs in memory, and stores the counts with its heartbeat. */
export class Presence {
  readonly #id = newId();
  readonly #connection: Connection;
  readonly #about: Pick<WorkerInfo, 'queues' | 'concurrency'>;
  readonly #startedAt = Date.now();
  readonly #totals = { completed: 0, failed: 0 };
  readonly #stored = { completed: 0, failed: 0 };
  readonly #waited: Record<string, number> = Object.create(null);
  #tally: Tally = { minute: 0, completed: 0, failed: 0 };

  constructor(connection: Connection, about: Pick<WorkerInfo, 'queues' | 'concurrency'>) {
    this.#connection = connection;
    this.#about = about;
  }

  count({ verdict, isLost, reservation: { queue, waited } }: Attempt): void {
    if (waited !== undefined) this.#waited[queue] = waited;
    if (!isLost && (verdict?.outcome === 'completed' || verdict?.outcome === 'failed')) this.#totals[verdict.outcome]++;
  }

  async beat(running: number): Promise<void> {
    const now = Date.now();
    const host = process.getBuiltinModule('node:os').hostname();
    const info = {
      v: 1,
      id: this.#id,
      host,
      pid: process.pid,
      ...this.#about,
      running,
      ...this.#totals,
      startedAt: this.#startedAt,
      seenAt: now,
      waited: this.#waited,
    };
    await this.#connection.driver.ledger.putRecord('worker', this.#id, JSON.stringify(info), now);
    await this.#storeTally(now);
  }

  async leave(): Promise<void> {
    await this.#storeTally(Date.now());
    await this.#connection.driver.ledger.removeRecord('worker', this.#id);
  }

  async #storeTally(now: number): Promise<void> {
    const { ledger } = this.#connection.driver;
    const minute = now - (now % MINUTE);
    if (minute !== this.#tally.minute) {
      this.#tally = { minute, completed: 0, failed: 0 };
      await ledger.pruneRecords('throughput', minute - MINUTES_KEPT * MINUTE);
      await ledger.pruneRecords('worker', now - SILENCE);
    }
    const tally = this.#tally;
    const { completed, failed } = this.#totals;
    if (completed === this.#stored.completed && failed === this.#stored.failed) return;
    tally.completed += completed - this.#stored.completed;
    tally.failed += failed - this.#stored.failed;
    Object.assign(this.#stored, { completed, failed });
    await ledger.putRecord('throughput', `${minute}:${this.#id}`, JSON.stringify({ v: 1, ...tally }), minute);
  }
}

export async function liveWorkers({ driver }: Connection): Promise<WorkerInfo[]> {
  const records = (await driver.ledger.listRecords('worker', MOST_RECORDS, 0)).map((text) => JSON.parse(text));
  return records
    .filter(({ seenAt }) => seenAt > Date.now() - SILENCE)
    .sort((a, b) => a.startedAt - b.startedAt)
    .map(({ v: _, ...info }) => ({ ...info, startedAt: new Date(info.startedAt), seenAt: new Date(info.seenAt) }));
}

/** The last hour, oldest first, with a point for every minute. */
export async function throughputOf({ driver }: Connection): Promise<ThroughputPoint[]> {
  const first = (Math.floor(Date.now() / MINUTE) - MINUTES_KEPT + 1) * MINUTE;
  const points = Array.from({ length: MINUTES_KEPT }, (_, place) => ({
    minute: new Date(first + place * MINUTE),
    completed: 0,
    failed: 0,
  }));
  for (const text of await driver.ledger.listRecords('throughput', MOST_RECORDS, 0)) {
    const { minute, completed, failed }: Tally = JSON.parse(text);
    const point = points[(minute - first) / MINUTE];
    if (point !== undefined)
      Object.assign(point, { completed: point.completed + completed, failed: point.failed + failed });
  }
  return points;
}
