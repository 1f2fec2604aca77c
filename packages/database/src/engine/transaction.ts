import { isKeelsonError } from '@keelson/contracts';
import { command, type Outcome, type Session, type Statement } from '../driver/driver.js';
import { Semaphore } from '../driver/semaphore.js';
import { timedOut, transactionAborted, transactionFinished } from '../errors.js';

export type Callback = () => unknown;

/** A transaction, or a savepoint in one. */
export class Transaction {
  readonly root: Transaction;
  readonly afterCommit: Callback[] = [];
  readonly afterRollback: Callback[] = [];
  /** On the root: rollback callbacks of savepoints, which have started and may be waiting for it to end. */
  readonly unsettled: Promise<void>[] = [];

  readonly #session: Session;
  readonly #timeout: number;
  readonly #parent: Transaction | undefined;
  readonly #depth: number;
  /** Held by the open savepoint. Whatever else ran meanwhile would be rolled back with it. */
  readonly #turn = new Semaphore(1);
  /** Shared by a transaction and its savepoints, oldest first. */
  readonly #undos: { readonly owner: Transaction; readonly undo: () => void }[];
  readonly #firstUndo: number;
  #finished = false;
  #rolledBack = false;
  /** On the root: why a savepoint could not be rolled back. */
  #spoiltBy: unknown;

  constructor(session: Session, timeout: number, parent?: Transaction) {
    this.#session = session;
    this.#timeout = timeout;
    this.#parent = parent;
    this.#depth = parent === undefined ? 0 : parent.#depth + 1;
    this.root = parent?.root ?? this;
    this.#undos = parent === undefined ? [] : parent.#undos;
    this.#firstUndo = this.#undos.length;
  }

  get isOpen(): boolean {
    return !this.#finished && (this.#parent?.isOpen ?? true);
  }

  assertOpen(): void {
    if (!this.isOpen) throw transactionFinished();
  }

  /**
   * For state in memory that mirrors a write. Unlike a callback, `undo` runs the moment that the write is rolled back,
   * so no other code sees the two disagree. Throws where that has happened already.
   */
  onRollback(undo: () => void): void {
    if (this.#isUndone) throw transactionFinished();
    this.#undos.push({ owner: this, undo });
  }

  run(statement: Statement): Promise<Outcome> {
    if (!this.isOpen) return Promise.reject(transactionFinished());
    return this.#turn.isAvailable ? this.#session.run(statement) : this.#runInTurn(statement);
  }

  /** False where the statement has to be `run`. */
  defer(statement: Statement): boolean {
    return this.isOpen && this.#turn.isAvailable && (this.#session.defer?.(statement) ?? false);
  }

  /** Opens a savepoint, once the one before it has ended. */
  async nest(): Promise<Transaction> {
    await this.#takeTurn();
    const child = new Transaction(this.#session, this.#timeout, this);
    try {
      this.assertOpen();
      await this.#session.run(command(`savepoint ${child.#name}`));
    } catch (error) {
      this.#turn.release();
      throw error;
    }
    return child;
  }

  /** Commits, after any savepoint that is still running. If that fails, it has rolled back. */
  async commit(): Promise<void> {
    const parent = this.#parent;
    try {
      if (!this.#turn.isAvailable) {
        await this.#takeTurn();
        this.#turn.release();
      }
      this.assertOpen();
      if (this.#spoiltBy !== undefined)
        throw isKeelsonError(this.#spoiltBy, 'E_QUERY') ? transactionAborted(this.#spoiltBy) : this.#spoiltBy;
      this.#finished = true;
      if (parent !== undefined) await this.#session.run(command(`release savepoint ${this.#name}`));
      parent?.assertOpen();
    } catch (error) {
      await this.rollback();
      throw error;
    }
    if (parent === undefined) return this.#commitRoot();
    for (const callback of this.afterCommit) parent.afterCommit.push(callback);
    for (const callback of this.afterRollback) parent.afterRollback.push(callback);
    parent.#turn.release();
  }

  /** Rolls back at once. Savepoints that are still running are refused from here on. Never rejects. */
  async rollback(): Promise<void> {
    const parent = this.#parent;
    this.#finished = true;
    this.#undo();
    if (parent === undefined) return this.#session.rollback();
    if (parent.isOpen) {
      const [undoing] = await Promise.allSettled([
        this.#session.run(command(`rollback to savepoint ${this.#name}`)),
        this.#session.run(command(`release savepoint ${this.#name}`)),
      ]);
      // The transaction is usually lost then. But where the client has only stopped waiting, it still has those writes.
      if (undoing.status === 'rejected') this.root.#spoiltBy ??= undoing.reason;
    }
    parent.#turn.release();
  }

  get #name(): string {
    return `keelson_${this.#depth}`;
  }

  get #isUndone(): boolean {
    if (this.#parent === undefined) return this.#rolledBack;
    return this.#rolledBack || this.#parent.#isUndone;
  }

  async #commitRoot(): Promise<void> {
    try {
      await this.#session.commit();
    } catch (error) {
      if (!isKeelsonError(error, 'E_COMMIT_UNCERTAIN')) this.#undo();
      throw error;
    } finally {
      this.#undos.length = 0;
    }
  }

  #undo(): void {
    this.#rolledBack = true;
    const since = this.#undos.splice(this.#firstUndo);
    // A write from before this savepoint may have been answered after it began.
    for (const entry of since) if (!entry.owner.#isUndone) this.#undos.push(entry);
    for (const { owner, undo } of since.reverse()) if (owner.#isUndone) undo();
  }

  async #runInTurn(statement: Statement): Promise<Outcome> {
    await this.#takeTurn();
    try {
      this.assertOpen();
      return this.#session.run(statement);
    } finally {
      this.#turn.release();
    }
  }

  #takeTurn(): Promise<void> {
    const hint = 'a nested transaction must not wait for work that began outside it.';
    return this.#turn.acquire(this.#timeout, () => timedOut('a nested transaction to end', this.#timeout, hint));
  }
}
