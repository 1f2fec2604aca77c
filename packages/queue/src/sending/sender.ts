import type { DatabaseContract, LoggerContract } from '@keelson/contracts';
import { missingOption } from '@keelson/contracts/runtime';
import { dueCallbacks } from '../batches/batch-settings.js';
import { SqlClient } from '../drivers/database/sql-client.js';
import { type OutgoingJob, partsOf, type QueueDriver } from '../drivers/driver.js';
import type { BatchState } from '../drivers/ledger.js';
import { invalidJob } from '../errors.js';
import { type Extras, envelopeOf } from '../jobs/envelope.js';
import { newId } from '../jobs/job-id.js';
import { type Delivery, Outbox } from './outbox.js';

const MINUTE = 60_000;
/** How long a callback, a chain's next job or a retry is known to have been pushed. */
const REMEMBERED_FOR = 24 * 60 * MINUTE;
/** How long a relayed push is, in case its row outlives it. */
const RELAY_REMEMBERED_FOR = 15 * MINUTE;
/** How long a unique key is held for a transaction that may never end, because its process died. */
const PROVISIONAL_KEY = 5 * MINUTE;

/** Takes pushes to one driver, each if and only if its transaction commits. */
export class Sender {
  readonly outbox: Outbox | undefined;
  readonly #driver: QueueDriver;
  readonly #database: DatabaseContract | undefined;

  constructor(
    driver: QueueDriver,
    name: string,
    lease: number,
    database: DatabaseContract | undefined,
    logger: LoggerContract,
  ) {
    this.#driver = driver;
    this.#database = database;
    if (driver.transactions === 'outbox' && database !== undefined) {
      this.outbox = new Outbox(
        new SqlClient(database),
        name,
        lease,
        (delivery, id) => this.#hand(delivery, id),
        logger,
      );
    }
  }

  async send(delivery: Delivery): Promise<void> {
    const database = this.#database;
    const { transactions } = this.#driver;
    if (database?.inTransaction) {
      if (this.outbox !== undefined) return this.outbox.add(delivery);
      return transactions === 'joins' ? this.#hand(delivery) : database.afterCommit(() => this.#hand(delivery));
    }
    // A batch that was stored without all of its jobs would never finish.
    if (delivery.batch !== undefined && database !== undefined && transactions !== 'afterCommit') {
      return database.transaction(() => this.send(delivery));
    }
    return this.#hand(delivery);
  }

  /** False where another job holds the key. */
  async sendUnique(job: OutgoingJob, { key, ttl }: NonNullable<Extras['unique']>): Promise<boolean> {
    const database = this.#database;
    const { ledger, pushOnce } = this.#driver;
    if (!database?.inTransaction || pushOnce === undefined) return this.#sendMarked(key, job.id, ttl, job);
    if (!(await ledger.claim(key, job.id, Math.min(ttl, PROVISIONAL_KEY)))) return false;
    database.afterRollback(() => ledger.free(key, job.id));
    await this.send({ jobs: [job] });
    return true;
  }

  /** Pushes unless a push with this key has happened, however many callers race or repeat it. */
  sendOnce(key: string, job: OutgoingJob, ttl: number = REMEMBERED_FOR): Promise<boolean> {
    return this.#sendMarked(key, newId(), ttl, job);
  }

  /** Pushes those of a batch's callbacks that its state calls for. */
  async sendCallbacks(state: BatchState): Promise<void> {
    for (const job of dueCallbacks(state)) await this.sendOnce(`callback:${job.id}`, job);
  }

  async #sendMarked(key: string, owner: string, ttl: number, job: OutgoingJob): Promise<boolean> {
    const driver = this.#driver;
    if (driver.pushOnce !== undefined) return driver.pushOnce({ key, owner, ttl }, [job]);
    if (this.#database === undefined) throw missingOption('QueueManager', 'database', 'A driver without pushOnce()');
    return this.#database.transaction(async () => {
      const isFirst = await driver.ledger.claim(key, owner, ttl);
      if (isFirst) await this.send({ jobs: [job] });
      return isFirst;
    });
  }

  /** `relayId` names an outbox row, which may be handed over more than once. */
  async #hand({ jobs, batch }: Delivery, relayId?: string): Promise<void> {
    const driver = this.#driver;
    const state =
      batch &&
      (await driver.ledger.addToBatch(
        batch.id,
        jobs.map(({ id }) => id),
        batch.settings,
      ));
    if (batch !== undefined && state === undefined) {
      // Deleting a batch drops its jobs, and so also those that were still on their way.
      if (relayId !== undefined) return;
      throw invalidJob(`The batch ${batch.id} has been deleted.`);
    }
    const unique =
      jobs.length === 1 && jobs[0]?.body.includes('"unique":') ? envelopeOf(jobs[0].body)?.unique : undefined;
    if (unique !== undefined && driver.pushOnce !== undefined)
      await driver.ledger.claim(unique.key, (jobs[0] as OutgoingJob).id, unique.ttl);

    if (relayId === undefined || driver.pushOnce === undefined) await driver.push(jobs);
    else {
      for (const [place, part] of [...partsOf(jobs, 1_000)].entries()) {
        await driver.pushOnce({ key: `relay:${relayId}:${place}`, owner: newId(), ttl: RELAY_REMEMBERED_FOR }, part);
      }
    }
    if (state?.total === 0) await this.sendCallbacks(state);
  }
}
