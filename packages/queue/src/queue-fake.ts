import { KeelsonError } from '@keelson/contracts';
import type { Connection } from './connection.js';
import type { ConnectionPool } from './connections.js';
import type { OutgoingJob } from './drivers/driver.js';
import { MemoryDriver } from './drivers/memory/memory-driver.js';
import { envelopeOf } from './jobs/envelope.js';
import type { Job, JobClass } from './jobs/job.js';

/** One push, as the fake saw it. */
export interface PushedJob<J = unknown> {
  readonly id: string;
  readonly name: string;
  readonly connection: string;
  readonly queue: string;
  /** Milliseconds. */
  readonly delay: number;
  /** Decoded from what was stored, as a worker would get it. */
  readonly job: J;
  readonly batch: string | undefined;
  /** The names of the jobs that are chained after it. */
  readonly chain: readonly string[];
}

type Match<J> = (job: J, push: PushedJob<J>) => boolean;

/** Keeps every connection's jobs in memory, and remembers the pushes. Those of a transaction show once it commits. */
export class QueueFake {
  /** Gives the connections their own drivers back. */
  readonly restore: () => void;
  readonly #pool: ConnectionPool;
  readonly #pushes: { readonly connection: string; readonly job: OutgoingJob }[] = [];

  /** @internal */
  constructor(pool: ConnectionPool) {
    const pushes = this.#pushes;
    const recording = ({ name, lease }: Connection): MemoryDriver =>
      new (class extends MemoryDriver {
        override push(jobs: readonly OutgoingJob[]): Promise<void> {
          for (const job of jobs) pushes.push({ connection: name, job });
          return super.push(jobs);
        }
      })(lease);
    this.#pool = pool;
    this.restore = pool.replaceDrivers(recording);
  }

  /** The pushes of a class or a name, in order. It is asynchronous because a payload may refer to records. */
  async pushed<J extends Job>(type: JobClass<J> | string, match?: Match<J>): Promise<PushedJob<J>[]> {
    const found: PushedJob<J>[] = [];
    for (const {
      connection,
      job: { id, queue, delay, body },
    } of this.#pushes) {
      const envelope = envelopeOf(body);
      if (envelope?.name !== nameOf(type)) continue;
      const job = (await this.#pool.jobs.find(envelope.name)?.decode(envelope.data)) as J;
      const chain = (envelope.chain ?? []).map((next) => envelopeOf(next.body)?.name ?? '');
      const push = { id, name: envelope.name, connection, queue, delay, job, batch: envelope.batch, chain };
      if (match?.(job, push) ?? true) found.push(push);
    }
    return found;
  }

  /** With a number, exactly that often. With a function, at least once where it gives true. */
  async assertPushed<J extends Job>(type: JobClass<J> | string, expected?: number | Match<J>): Promise<void> {
    const { length } = await this.pushed(type, typeof expected === 'function' ? expected : undefined);
    if (typeof expected === 'number' ? length === expected : length > 0) return;
    const how = typeof expected === 'number' ? ` ${expected} times` : expected ? ' with matching fields' : '';
    throw this.#failure(`Expected ${nameOf(type)} to be pushed${how}`);
  }

  async assertNotPushed<J extends Job>(type: JobClass<J> | string, match?: Match<J>): Promise<void> {
    if ((await this.pushed(type, match)).length > 0) throw this.#failure(`Expected ${nameOf(type)} not to be pushed`);
  }

  assertNothingPushed(): void {
    if (this.#pushes.length > 0) throw this.#failure('Expected no job to be pushed');
  }

  #failure(expectation: string): KeelsonError {
    const names = this.#pushes.map(({ job }) => envelopeOf(job.body)?.name);
    return new KeelsonError('E_ASSERTION', `${expectation}. Pushed: ${names.join(', ') || 'nothing'}.`);
  }
}

function nameOf(type: JobClass | string): string {
  return typeof type === 'string' ? type : type.jobName;
}
