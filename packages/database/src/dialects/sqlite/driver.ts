import type { DatabaseContract } from '@keelson/contracts';
import type { BeginOptions, Driver, DriverSettings, Lane, Outcome, Session, Statement } from '../../driver/driver.js';
import type { NotificationListener } from '../../driver/notifications.js';
import type { ValueKind } from '../../driver/sql-dialect.js';
import { databaseClosed, timedOut, transactionByHand } from '../../errors.js';
import { loadSqlite } from './bindings/choose-binding.js';
import type { SqliteHandle } from './bindings/handle.js';
import { isBusy, whileBusy } from './busy.js';
import type { SqliteConnection } from './connection.js';
import { type OpenDatabase, openDatabase, pathInUrl } from './open-database.js';
import { SqliteSession } from './session.js';
import { SpellingSurvey } from './spelling-survey.js';
import { isOtherSpelling } from './spellings.js';

export class SqliteDriver implements Driver {
  readonly #path: string | undefined;
  readonly #settings: DriverSettings;
  readonly #timeout: number;
  /** How to give up each thing that this driver holds in the shared file. */
  readonly #held = new Set<() => void>();
  #opening: Promise<OpenDatabase> | undefined;
  #opened: OpenDatabase | undefined;
  #survey: SpellingSurvey | undefined;
  #closed = false;

  constructor(settings: DriverSettings) {
    this.#path = pathInUrl(settings.url);
    this.#settings = settings;
    this.#timeout = settings.timeout;
  }

  async run(statement: Statement, isUrgent = false): Promise<Outcome> {
    const database = this.#opened ?? (await this.#open());
    const { writer, reader, file } = database;
    if (file.writer.isAvailable) {
      try {
        return runAlone(writer, statement);
      } catch (error) {
        if (!isBusy(error)) throw error;
      }
    }
    if (reader?.onlyReads(statement)) return whileBusy(this.#timeout, () => reader.run(statement));

    await this.#takeTurn(database, isUrgent);
    try {
      return await whileBusy(this.#timeout, () => runAlone(writer, statement));
    } finally {
      file.writer.release();
    }
  }

  async begin(options: BeginOptions, isUrgent = false): Promise<Session> {
    const database = this.#opened ?? (await this.#open());
    await this.#takeTurn(database, isUrgent);
    const end = (): void => session.end();
    const session = new SqliteSession(database.writer, options, () => {
      this.#held.delete(end);
      database.file.writer.release();
    });
    this.#held.add(end);
    try {
      await whileBusy(this.#timeout, () => session.begin());
    } catch (error) {
      end();
      throw error;
    }
    return session;
  }

  /** More connections would not help the one writer, so bookkeeping goes to the front of the line for it. */
  bookkeeping(): Lane {
    return { run: (statement) => this.run(statement, true), begin: (options) => this.begin(options, true) };
  }

  async notify(channel: string, payload: string, via: Pick<DatabaseContract, 'afterCommit'>): Promise<void> {
    const { file } = this.#opened ?? (await this.#open());
    via.afterCommit(() => file.listeners.deliver(channel, payload));
  }

  async listen(channel: string, listener: NotificationListener): Promise<() => Promise<void>> {
    const { file } = await this.#open();
    file.listeners.add(channel, listener);
    return this.#hold(() => file.listeners.delete(channel, listener));
  }

  /** Between processes, the lock is SQLite's own on an empty file beside the database. */
  async tryMigrationLock(): Promise<(() => Promise<void>) | undefined> {
    const { file } = await this.#open();
    const open = loadSqlite();
    if (!file.migrator.tryAcquire()) return undefined;
    let lockFile: SqliteHandle | undefined;
    const unlock = this.#hold(() => {
      lockFile?.close();
      file.migrator.release();
    });
    try {
      if (file.path !== undefined) lockFile = open(`${file.path}-migrating`, 0);
      lockFile?.exec('pragma journal_mode = memory; begin immediate');
      return unlock;
    } catch (error) {
      await unlock();
      if (isBusy(error)) return undefined;
      throw error;
    }
  }

  hasOtherSpellings(table: string, column: string, kind: ValueKind): boolean {
    if (this.#opened === undefined) return isOtherSpelling(column, kind) !== undefined;
    this.#survey ??= new SpellingSurvey(this.#opened.writer);
    return this.#survey.hasOthers(table, column, kind);
  }

  async close(): Promise<void> {
    this.#closed = true;
    this.#opened = undefined;
    const [opening] = await Promise.allSettled([this.#opening]);
    if (opening.status === 'rejected' || opening.value === undefined) return;
    const { writer, reader, file } = opening.value;
    reader?.handle.close();
    writer.handle.close();
    for (const giveUp of this.#held) giveUp();
    file.leave();
  }

  async #open(): Promise<OpenDatabase> {
    if (this.#closed) throw databaseClosed();
    this.#opening ??= openDatabase(this.#path, this.#settings).catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    });
    const database = await this.#opening;
    if (this.#closed) throw databaseClosed();
    this.#opened = database;
    return database;
  }

  #takeTurn({ file }: OpenDatabase, isUrgent: boolean): Promise<void> {
    const hint = 'SQLite has one writer: keep transactions short, and never let one wait for work outside it.';
    return file.writer.acquire(
      this.#timeout,
      () => timedOut('an open transaction to end', this.#timeout, hint),
      isUrgent,
    );
  }

  /** Returns a function that calls `giveUp` once. Closing calls it too. */
  #hold(giveUp: () => void): () => Promise<void> {
    const once = (): void => {
      if (this.#held.delete(once)) giveUp();
    };
    this.#held.add(once);
    return async () => once();
  }
}

/** Runs a statement outside `transaction()`, and sees to it that the next one starts outside a transaction too. */
function runAlone(connection: SqliteConnection, statement: Statement): Outcome {
  const { handle } = connection;
  try {
    const outcome = connection.run(statement);
    if (handle.inTransaction) throw transactionByHand(statement.sql);
    return outcome;
  } catch (error) {
    if (handle.inTransaction) handle.exec('rollback');
    throw error;
  }
}
