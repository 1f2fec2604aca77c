import { type Duration, isKeelsonError, KeelsonError, toMilliseconds } from '@keelson/contracts';
import { sleep } from '@keelson/contracts/runtime';
import type { Database } from '../database.js';
import { reasonOf } from '../errors.js';
import { withSchema } from '../schema/migration-schema.js';
import type { Migration } from './migration.js';
import { type AppliedMigration, MigrationLog } from './migration-log.js';
import { type DirectoryOrList, findNamed } from './named-modules.js';

const LOCK_POLL = 200;

/** Which migrations run on which database. */
export interface MigratorOptions {
  readonly database: Database;
  /** A directory, whose files run in the order of their names, or a list, which runs in its own order. */
  readonly migrations: DirectoryOrList<Migration>;
  /** Where runs are recorded. Defaults to `keelson_migrations`. */
  readonly table?: string | undefined;
  /** How long to wait for another process's run to end. Defaults to 10 minutes. */
  readonly lockTimeout?: Duration | undefined;
  /** Hears of each migration once it has committed. */
  readonly onStep?: ((step: MigrationStep) => void) | undefined;
}

/** One migration that was run or undone. */
export interface MigrationStep {
  readonly name: string;
  readonly direction: 'up' | 'down';
  /** Milliseconds. */
  readonly duration: number;
}

/** Whether one migration has run. */
export interface MigrationStatus {
  readonly name: string;
  /** A `missing` migration has run, and its file is gone. */
  readonly state: 'applied' | 'pending' | 'missing';
  readonly batch: number | null;
}

/** Runs migrations, one process at a time. Each commits together with its record, and a failure stops the run. */
export class Migrator {
  readonly #options: MigratorOptions;
  readonly #log: MigrationLog;
  readonly #lockTimeout: number;

  constructor(options: MigratorOptions) {
    this.#options = options;
    this.#log = new MigrationLog(options.database, options.table ?? 'keelson_migrations');
    this.#lockTimeout = toMilliseconds(options.lockTimeout ?? '10m');
  }

  /** Runs the pending migrations as one batch, and gives their names. */
  migrate(): Promise<string[]> {
    return this.#locked(() => this.#migrate());
  }

  /** Undoes the last batch, or the last `steps` migrations, and gives their names. */
  async rollback({ steps }: { readonly steps?: number | undefined } = {}): Promise<string[]> {
    if (steps !== undefined && !(Number.isInteger(steps) && steps > 0)) {
      throw new KeelsonError('E_MIGRATION', `"steps" must be a whole number above 0, not ${steps}.`);
    }
    return this.#locked(async () => {
      const applied = await this.#log.applied();
      const lastBatch = applied.filter(({ batch }) => batch === applied.at(-1)?.batch);
      return this.#undo(steps === undefined ? lastBatch : applied.slice(-steps));
    });
  }

  /** Undoes every migration, and gives their names. */
  reset(): Promise<string[]> {
    return this.#locked(async () => this.#undo(await this.#log.applied()));
  }

  /** Undoes every migration, then runs them all. */
  refresh(): Promise<{ rolledBack: string[]; migrated: string[] }> {
    return this.#locked(async () => ({
      rolledBack: await this.#undo(await this.#log.applied()),
      migrated: await this.#migrate(),
    }));
  }

  /** The migrations that have run, in that order, and then those that are pending. */
  async status(): Promise<MigrationStatus[]> {
    const known = await this.#find();
    const applied = await this.#log.applied();
    return [
      ...applied.map(
        ({ name, batch }): MigrationStatus => ({ name, state: known.has(name) ? 'applied' : 'missing', batch }),
      ),
      ...pendingNames(known, applied).map((name): MigrationStatus => ({ name, state: 'pending', batch: null })),
    ];
  }

  async #migrate(): Promise<string[]> {
    const applied = await this.#log.applied();
    const pending = await this.#load(pendingNames(await this.#find(), applied));
    const batch = (applied.at(-1)?.batch ?? 0) + 1;
    if (pending.size > 0) await this.#log.install();
    for (const [name, migration] of pending) await this.#run(name, migration, 'up', () => this.#log.add(name, batch));
    return [...pending.keys()];
  }

  async #undo(applied: readonly AppliedMigration[]): Promise<string[]> {
    const migrations = await this.#load(applied.map(({ name }) => name).reverse());
    for (const [name, { down }] of migrations) {
      if (typeof down !== 'function')
        throw new KeelsonError('E_MIGRATION', `The migration "${name}" has no down() function.`);
    }
    for (const [name, migration] of migrations) await this.#run(name, migration, 'down', () => this.#log.remove(name));
    return [...migrations.keys()];
  }

  async #run(name: string, migration: Migration, direction: 'up' | 'down', record: () => Promise<void>): Promise<void> {
    const { database, onStep } = this.#options;
    const engine = database.$engine;
    const startedAt = performance.now();
    const work = async (): Promise<void> => {
      await withSchema(engine.knex, (schema) => migration[direction]?.(schema, database));
      await record();
    };
    const committed: string[] = [];
    const options = { altersSchema: true, onCommitted: (sql: string) => void committed.push(sql) };
    try {
      await (migration.withinTransaction === false ? work() : engine.transact(work, options));
    } catch (cause) {
      const message = `${direction === 'up' ? 'Running' : 'Rolling back'} the migration "${name}" failed: ${reasonOf(cause)}${progressOf(committed)}`;
      throw new KeelsonError('E_MIGRATION_FAILED', message, {
        cause,
        hint: isKeelsonError(cause) ? cause.hint : undefined,
      });
    }
    onStep?.({ name, direction, duration: performance.now() - startedAt });
  }

  #find(): Promise<Map<string, () => Promise<Migration>>> {
    return findNamed(this.#options.migrations, { noun: 'migration', method: 'up', code: 'E_MIGRATION' });
  }

  /** Loads them all first, so that a broken file stops a run before it has changed anything. */
  async #load(names: readonly string[]): Promise<Map<string, Migration>> {
    const known = await this.#find();
    const loaded = new Map<string, Migration>();
    for (const name of names) {
      const load = known.get(name);
      if (load === undefined) {
        throw new KeelsonError('E_MIGRATION', `The migration "${name}" has run, but cannot be found.`, {
          hint: 'restore its file, under the same name.',
        });
      }
      loaded.set(name, await load());
    }
    return loaded;
  }

  async #locked<T>(work: () => Promise<T>): Promise<T> {
    const { inTransaction, $engine } = this.#options.database;
    if (inTransaction) throw new KeelsonError('E_MIGRATION', 'Migrations cannot run inside a transaction.');
    const deadline = performance.now() + this.#lockTimeout;
    for (;;) {
      const unlock = await $engine.driver.tryMigrationLock();
      if (unlock !== undefined) return work().finally(unlock);
      if (performance.now() >= deadline) {
        const message = `Waited ${this.#lockTimeout} ms (the "lockTimeout" option) for another migration run to end.`;
        throw new KeelsonError('E_MIGRATION_LOCKED', message);
      }
      await sleep(LOCK_POLL);
    }
  }
}

/** How far a failed migration got, on a database that cannot undo a change of the schema. */
function progressOf(committed: readonly string[]): string {
  if (committed.length === 0) return '';
  const lines = committed.map((sql) => `\n  ${sql.replace(/\s+/g, ' ').replace(/^(.{200}).+/, '$1…')}`);
  return `\nThe database had committed these statements, which stay. Undo them before you try again:${lines.join('')}`;
}

function pendingNames(known: ReadonlyMap<string, unknown>, applied: readonly AppliedMigration[]): string[] {
  const done = new Set(applied.map(({ name }) => name));
  return [...known.keys()].filter((name) => !done.has(name));
}
