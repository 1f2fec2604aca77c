import { type Member, memberOf, settle } from './batches/settle.js';
import type { Connection } from './connection.js';
import type { Ledger } from './drivers/ledger.js';
import { envelopeOf } from './jobs/envelope.js';
import { endUnique } from './jobs/unique-key.js';
import { resetLines } from './middleware/waiting-line.js';
import { endBatch } from './sending/delivery.js';

const NOTED_FOR = 365 * 24 * 3_600_000;

/** Removes a queue's waiting jobs. One that is cut short leaves no key held, and the next finishes its batches. */
export async function clearQueue(connection: Connection, queue: string): Promise<number> {
  const { driver } = connection;
  const { ledger } = driver;
  let count = 0;
  // One job of each batch is counted afterwards, or the callbacks that this pushes would be cleared too.
  const batches = new Set<string>();
  const uncounted = await Uncounted.of(ledger, queue);
  await driver.clear(queue, async (jobs) => {
    count += jobs.length;
    for (const { id, body } of jobs) {
      const envelope = /"(batch|unique)":/.test(body) ? envelopeOf(body) : undefined;
      if (envelope?.unique !== undefined) await endUnique(ledger, envelope.unique, id);
      const member = memberOf(id, envelope);
      if (member === undefined) continue;
      if (batches.has(member.batch)) await ledger.settleInBatch(member.batch, member.id, false);
      else {
        batches.add(member.batch);
        await endBatch(ledger, member.batch, 'cancel');
        await uncounted.add(member);
      }
    }
  });
  await uncounted.drain((member) => settle(connection, member, false));
  if (count > 0) await resetLines(connection.shared);
  return count;
}

/** The cleared jobs that their batches have yet to count, as a stack of numbered claims. Each job is its claim's owner. */
class Uncounted {
  readonly #ledger: Ledger;
  readonly #queue: string;
  readonly #notes: { readonly key: string; readonly owner: string }[] = [];
  #place = 0;

  private constructor(ledger: Ledger, queue: string) {
    this.#ledger = ledger;
    this.#queue = queue;
  }

  /** Starts with those that earlier clearings have left. */
  static async of(ledger: Ledger, queue: string): Promise<Uncounted> {
    const uncounted = new Uncounted(ledger, queue);
    for (; ; uncounted.#place++) {
      const owner = await ledger.ownerOf?.(uncounted.#key);
      if (owner === undefined) return uncounted;
      uncounted.#notes.push({ key: uncounted.#key, owner });
    }
  }

  async add(member: Member): Promise<void> {
    const owner = JSON.stringify(member);
    while (!(await this.#ledger.claim(this.#key, owner, NOTED_FOR))) this.#place++;
    this.#notes.push({ key: this.#key, owner });
    this.#place++;
  }

  /** From the top, so that a crash leaves no gap in the numbers. */
  async drain(count: (member: Member) => Promise<void>): Promise<void> {
    for (const { key, owner } of this.#notes.toReversed()) {
      await count(JSON.parse(owner));
      await this.#ledger.free(key, owner);
    }
  }

  get #key(): string {
    return `cleared:${this.#queue}:${this.#place}`;
  }
}
