import type { DatabaseContract } from '@keelson/contracts';
import { missingOption, sleep, withDeadline } from '@keelson/contracts/runtime';
import type { Connection } from '../connection.js';
import type { OutgoingJob, PushMark, PushTerms } from '../drivers/driver.js';
import { type BatchState, isHeld, type Ledger } from '../drivers/ledger.js';
import { invalidJob } from '../errors.js';
import { newId } from '../jobs/job-id.js';
import { markOf, type UniqueKey } from '../jobs/unique-key.js';
import { COMMIT_PATIENCE } from '../outbox/outbox.js';
import { type Delivery, deliver, inTransaction, isPlain, onceMark, pushCallbacks, type Target } from './delivery.js';
import { TransactionState } from './transaction-state.js';

const RECEIPT_REMEMBERED_FOR = 15 * 60_000;
/** The pauses before a batch's jobs are sent again, where there is no outbox to keep them. */
const RESEND_PAUSES = [100, 500, 2_000];

/** Decides how each thing that is asked of a connection gets there: at once, in the transaction, or after its commit. */
export class Sender {
  readonly #connection: Connection;
  /** By key, the unique pushes that are on their way outside any transaction. */
  readonly #uniquePushes = new Map<string, Promise<unknown>>();
  readonly #transactions = new WeakMap<object, TransactionState>();
  #hasWarned = false;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Inside a transaction, it takes effect if and only if that commits. */
  async send(delivery: Delivery): Promise<void> {
    const { driver, outbox, shared } = this.#connection;
    const { database } = shared.services;
    if (database?.inTransaction) return void (await this.#sendInTransaction(delivery));
    this.#warnOfOtherTransaction();
    if (isPlain(delivery)) {
      if (outbox?.isBehind) {
        // Where the jobs are in the database anyway, this push can wait its turn there, however late the relay is.
        if (database !== undefined && driver.transactions === 'joins')
          return database.transaction(() => this.send(delivery));
        await outbox.catchUp();
      }
      return driver.push(delivery.jobs);
    }
    const isOneStep = delivery.retryOf !== undefined && driver.pushOnce !== undefined;
    if (database === undefined || driver.transactions === 'afterCommit' || isOneStep)
      return this.#deliverAlone(delivery);
    // A batch that was stored without all of its jobs would never finish.
    if (driver.transactions === 'outbox') return database.transaction(() => this.send(delivery));
    if (delivery.batch !== undefined && delivery.batch.settings === undefined) await outbox?.count(delivery.batch.id);
    await database.transaction(() => this.#deliverJoined(delivery));
  }

  /** False where another job holds the key. Inside a transaction that is decided at the commit, and this is a forecast. */
  async sendUnique(job: OutgoingJob, unique: UniqueKey): Promise<boolean> {
    const { outbox, shared } = this.#connection;
    const { database } = shared.services;
    const { key } = unique;
    if (!database?.inTransaction) {
      this.#warnOfOtherTransaction();
      if (outbox?.isBehind) await outbox.catchUp();
      const pushing = this.#pushOnce(markOf(unique, job), [job], {});
      this.#uniquePushes.set(key, pushing);
      return pushing.finally(() => this.#uniquePushes.get(key) === pushing && this.#uniquePushes.delete(key));
    }
    const first = this.#transaction.firstWith(key, job.id);
    const isNew = await this.#sendInTransaction({ jobs: [job], unique: { ...unique, first } });
    return isNew ?? (first === job.id && !(await this.#looksHeld(key)));
  }

  /** A commit waits for a savepoint, and so cannot come between the steps of a push that nobody awaits. */
  asOne<T>(steps: () => Promise<T>): Promise<T> {
    const { database } = this.#connection.shared.services;
    return database?.inTransaction ? database.transaction(steps) : steps();
  }

  /** For workers: pushes unless a push with this key has happened, however many of them race or repeat it. */
  sendOnce(key: string, job: OutgoingJob, ttl?: number): Promise<boolean> {
    return this.#pushOnce(onceMark(key, ttl), [job], { isOwed: true });
  }

  sendCallbacks(state: BatchState, isRetry: boolean): Promise<void> {
    return pushCallbacks(state, this.#alone, isRetry);
  }

  /** Gives undefined where it waits for the commit. */
  async #sendInTransaction(delivery: Delivery): Promise<boolean | undefined> {
    const { driver, outbox, shared } = this.#connection;
    const transaction = this.#transaction;
    // While an earlier commit waits in the outbox, joining would overtake it.
    const mayJoin = (): boolean =>
      outbox === undefined || (!outbox.isBehind && transaction.mayJoin(delivery, driver.callerLedger !== undefined));
    if (driver.transactions === 'joins' && mayJoin()) {
      const join = (): Promise<boolean> => this.#deliverJoined(delivery);
      return isPlain(delivery) ? join() : this.asOne(join);
    }
    if (outbox !== undefined) await outbox.add(delivery, transaction);
    else {
      transaction.defer(delivery);
      shared.services.database?.afterCommit(() => this.#deliverAlone(delivery, transaction));
    }
    return undefined;
  }

  async #deliverJoined(delivery: Delivery): Promise<boolean> {
    const { driver, shared } = this.#connection;
    const ledger: Ledger = driver.callerLedger ?? driver.ledger;
    const isDone = await deliver(
      delivery,
      '',
      inTransaction(ledger, shared, (jobs) => driver.push(jobs)),
    );
    return checkBatch(delivery, isDone);
  }

  async #deliverAlone(delivery: Delivery, transaction?: TransactionState): Promise<void> {
    const { driver } = this.#connection;
    const isRemote = driver.transactions !== 'afterCommit';
    const hasReceipts = driver.pushOnce !== undefined && (isRemote || delivery.unique !== undefined);
    const receipt = (name: string): PushMark => onceMark(`relay:${name}`, RECEIPT_REMEMBERED_FOR);
    const target: Target = {
      ...this.#alone,
      ...(hasReceipts && { receipt }),
      expectsJobs: (id) => transaction?.addsTo(id) ?? false,
    };
    const id = newId();
    for (const pause of isRemote && hasReceipts ? RESEND_PAUSES : []) {
      const isDone = await deliver(delivery, id, target).catch(() => sleep(pause));
      if (isDone !== undefined) return void checkBatch(delivery, isDone);
    }
    checkBatch(delivery, await deliver(delivery, id, target));
  }

  get #alone(): Target {
    const { driver, shared } = this.#connection;
    return {
      ledger: driver.ledger,
      shared,
      push: (jobs) => driver.push(jobs),
      pushOnce: (mark, jobs, terms) => this.#pushOnce(mark, jobs, terms),
    };
  }

  async #pushOnce(mark: PushMark, jobs: readonly OutgoingJob[], terms: PushTerms): Promise<boolean> {
    const { driver, tables, shared } = this.#connection;
    if (driver.pushOnce !== undefined) return driver.pushOnce(mark, jobs, terms);
    if (tables === undefined) throw missingOption('QueueManager', 'database', 'A driver without pushOnce()');
    const target = inTransaction(driver.ledger, shared, () => this.#sendInTransaction({ jobs }));
    return tables.books.transaction(() => target.pushOnce(mark, jobs, terms));
  }

  /** A broker that does not answer in time counts as free: the commit must not depend on it. */
  async #looksHeld(key: string): Promise<boolean> {
    const { driver, outbox, tables } = this.#connection;
    if (outbox?.isDown) return false;
    // With one writer, such a push may be waiting for the caller's own transaction.
    const earlier =
      tables?.books.dialect.hasOneWriter && driver.pushOnce === undefined ? undefined : this.#uniquePushes.get(key);
    const looking = Promise.allSettled([earlier]).then(() => isHeld(driver.ledger, key));
    return withDeadline(looking, COMMIT_PATIENCE, () => new Error('late')).catch(() => {
      outbox?.loseHope();
      return false;
    });
  }

  get #transaction(): TransactionState {
    const database = this.#connection.shared.services.database as DatabaseContract;
    const key = database.transactionKey ?? {};
    const state = this.#transactions.get(key) ?? new TransactionState(database);
    this.#transactions.set(key, state);
    return state;
  }

  #warnOfOtherTransaction(): void {
    const { name, shared } = this.#connection;
    if (this.#hasWarned || !shared.services.database?.inOtherTransaction) return;
    this.#hasWarned = true;
    shared.logger.warn(
      { connection: name, stack: new Error().stack },
      "A job was pushed inside a transaction of another database than the queue's. It is pushed at once, and stays if that rolls back",
    );
  }
}

function checkBatch({ batch }: Delivery, isDone: boolean): boolean {
  if (batch !== undefined && !isDone) throw invalidJob(`The batch ${batch.id} has been deleted.`);
  return isDone;
}
