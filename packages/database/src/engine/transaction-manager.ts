import { isKeelsonError, KeelsonError } from '@keelson/contracts';
import { sleep } from '@keelson/contracts/runtime';
import { currentTransaction, inTransactionOfOther, runInside, runOutside } from '../driver/current-transaction.js';
import type { Dialect } from '../driver/dialect.js';
import type { BeginOptions, Driver, DriverSettings, IsolationLevel, Lane } from '../driver/driver.js';
import { type Callback, Transaction } from './transaction.js';

const ISOLATION_LEVELS: readonly unknown[] = ['read committed', 'repeatable read', 'serializable'];
const LONGEST_RETRY_PAUSE = 500;

/** The isolation and the retries of an outermost transaction. */
export interface TransactionOptions {
  /** For the outermost transaction only. SQLite is always serializable. */
  readonly isolation?: IsolationLevel | undefined;
  /** How often the outermost transaction runs again after a deadlock or a serialization failure. Defaults to 0. */
  readonly retries?: number | undefined;
}

type Work<T> = () => T | PromiseLike<T>;

/** Runs one database's transactions and their callbacks. */
export class TransactionManager {
  /** Grows whenever a transaction or savepoint begins or ends. */
  boundaries = 0;

  readonly #bookkeeping = new WeakSet<Transaction>();
  readonly #driver: Driver;
  readonly #dialect: Dialect;
  readonly #settings: DriverSettings;
  readonly #onEnd: (transaction: Transaction) => void;

  constructor(driver: Driver, dialect: Dialect, settings: DriverSettings, onEnd: (transaction: Transaction) => void) {
    this.#onEnd = onEnd;
    this.#driver = driver;
    this.#dialect = dialect;
    this.#settings = settings;
  }

  get current(): Transaction | undefined {
    return currentTransaction(this);
  }

  get inOther(): boolean {
    return inTransactionOfOther(this);
  }

  /** The transaction that a lane's statements join. Bookkeeping stays out of a user's, unless there is only one writer. */
  currentFor(lane: Lane): Transaction | undefined {
    const { current } = this;
    if (current === undefined || lane === this.#driver || this.#dialect.singleWriter) return current;
    return this.isBookkeeping(current) ? current : undefined;
  }

  isBookkeeping({ root }: Transaction): boolean {
    return this.#bookkeeping.has(root);
  }

  outside<T>(work: () => T): T {
    return runOutside(this, work);
  }

  async run<T>(work: Work<T>, options: TransactionOptions & BeginOptions, lane: Lane): Promise<T> {
    const parent = this.currentFor(lane);
    checkOptions(options, parent !== undefined);
    if (parent !== undefined) return this.#complete(await parent.nest(), work);

    for (let attempt = 0; ; attempt++) {
      try {
        const transaction = new Transaction(await lane.begin(options), this.#settings.timeout);
        if (lane !== this.#driver) this.#bookkeeping.add(transaction);
        return await this.#complete(transaction, work);
      } catch (error) {
        if (attempt >= (options.retries ?? 0) || !isConflict(error)) throw error;
        await sleep(Math.random() * Math.min(5 * 2 ** attempt, LONGEST_RETRY_PAUSE));
      }
    }
  }

  afterCommit(callback: Callback): void {
    const { current } = this;
    current?.assertOpen();
    if (current === undefined) void this.#call([callback], 'afterCommit');
    else current.afterCommit.push(callback);
  }

  afterRollback(callback: Callback): void {
    const { current } = this;
    current?.assertOpen();
    current?.afterRollback.push(callback);
  }

  async #complete<T>(transaction: Transaction, work: Work<T>): Promise<T> {
    this.boundaries++;
    let result: T;
    let isCommitting = false;
    try {
      // A returned query builder starts when it is awaited, which has to happen inside.
      result = await runInside(this, transaction, async () => await work());
      isCommitting = true;
      await transaction.commit();
    } catch (error) {
      if (!isCommitting) await transaction.rollback();
      this.boundaries++;
      this.#onEnd(transaction);
      const mayHaveCommitted = isCommitting && isKeelsonError(error, 'E_COMMIT_UNCERTAIN');
      await this.#settle(transaction, mayHaveCommitted ? [] : transaction.afterRollback, 'afterRollback');
      throw error;
    }
    this.boundaries++;
    this.#onEnd(transaction);
    if (transaction.root === transaction) await this.#settle(transaction, transaction.afterCommit, 'afterCommit');
    return result;
  }

  async #settle(transaction: Transaction, callbacks: readonly Callback[], kind: string): Promise<void> {
    const { root, unsettled } = transaction;
    if (unsettled.length > 0) await Promise.all(unsettled);
    if (callbacks.length === 0) return;
    const called = this.outside(() => this.#call(callbacks, kind));
    // With one writer, a callback that writes cannot finish until the outer transaction does.
    if (root.isOpen && this.#dialect.singleWriter) root.unsettled.push(called);
    else await called;
  }

  async #call(callbacks: readonly Callback[], kind: string): Promise<void> {
    for (const callback of callbacks) {
      try {
        await callback();
      } catch (err) {
        this.#settings.logger.error({ err }, `An ${kind} callback failed`);
      }
    }
  }
}

function isConflict(error: unknown): boolean {
  if (isKeelsonError(error, 'E_TRANSACTION_ABORTED')) return isConflict(error.cause);
  return isKeelsonError(error, 'E_TRANSACTION_CONFLICT');
}

function checkOptions({ isolation, retries = 0 }: TransactionOptions, isNested: boolean): void {
  const refuse = (message: string): KeelsonError => new KeelsonError('E_DATABASE_CONFIG', message);
  if (!Number.isInteger(retries) || retries < 0) throw refuse(`"retries" must be a whole number, not ${retries}.`);
  if (isolation === undefined) return;
  if (!ISOLATION_LEVELS.includes(isolation)) {
    throw refuse(`"${isolation}" is not an isolation level. The levels are: ${ISOLATION_LEVELS.join(', ')}.`);
  }
  if (isNested) throw refuse('A nested transaction cannot set "isolation". Set it on the outermost one.');
}
