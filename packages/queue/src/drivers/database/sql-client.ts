import { type DatabaseContract, KeelsonError, type StatementResult } from '@keelson/contracts';
import type { QueueDialect } from './dialect.js';
import { postgresQueue } from './postgres.js';
import { sqliteQueue } from './sqlite.js';

const FORMAT_VERSION = 1;
const VERSIONS = 'keelson_queue_versions';

/** The queue's way to its tables. Statements have `?` for each binding, and `NOW` for the server's milliseconds. */
export class SqlClient {
  readonly database: DatabaseContract;
  readonly dialect: QueueDialect;
  readonly #native = new Map<string, string>();

  constructor(database: DatabaseContract) {
    this.database = database;
    this.dialect = database.dialect === 'postgres' ? postgresQueue : sqliteQueue;
  }

  async run<Row = never>(sql: string, bindings: readonly unknown[] = []): Promise<StatementResult<Row>> {
    let native = this.#native.get(sql);
    if (native === undefined) {
      let position = 0;
      native = sql.replaceAll('NOW', this.dialect.now).replaceAll('?', () => this.dialect.placeholder(++position));
      this.#native.set(sql, native);
    }
    try {
      return await this.database.execute<Row>(native, bindings, { prepare: true });
    } catch (cause) {
      if (!/no such table|(relation|function) .* does not exist/.test((cause as Error).message)) throw cause;
      throw new KeelsonError('E_QUEUE_NOT_INSTALLED', "The queue's tables do not exist.", {
        hint: 'call queue.install(), or run keelson migrate.',
        cause,
      });
    }
  }

  /** Runs the statements that create one set of tables, unless that is done. Those who race take turns. */
  install(name: string, statements: readonly string[]): Promise<void> {
    const { database } = this;
    return database.transaction(async () => {
      await this.dialect.lockInstall(this);
      await database.execute(
        `create table if not exists ${VERSIONS} (name text primary key, version integer not null)`,
      );
      const stored = (await this.run<{ version: number }>(`select version from ${VERSIONS} where name = ?`, [name]))
        .rows[0]?.version;
      if (stored !== undefined && stored > FORMAT_VERSION) {
        throw new KeelsonError(
          'E_QUEUE_FORMAT',
          `The tables of ${name} have format ${stored}, and this release knows ${FORMAT_VERSION}.`,
          { hint: 'upgrade Keelson.' },
        );
      }
      // Even where it changes nothing, DDL waits for running transactions and makes later ones wait.
      if (stored !== undefined && (await this.dialect.hasTable(this, name))) return;
      for (const sql of statements) await database.execute(sql);
      await this.run(`insert into ${VERSIONS} (name, version) values (?, ?) on conflict do nothing`, [
        name,
        FORMAT_VERSION,
      ]);
    });
  }
}

export function checkedTable(name: string): string {
  if (/^[a-z_][a-z\d_]{0,39}$/.test(name)) return name;
  throw new KeelsonError('E_QUEUE_CONFIG', `"${name}" cannot be a queue's table.`, {
    hint: 'use up to 40 lower-case letters, digits and underscores.',
  });
}
