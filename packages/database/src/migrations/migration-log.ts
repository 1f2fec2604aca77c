import { KeelsonError } from '@keelson/contracts';
import type { Database } from '../database.js';
import { changeSchema } from '../schema/change-schema.js';
import { findColumn, type TableShape } from '../tables/table-shape.js';

const FORMAT = 1;

export interface AppliedMigration {
  readonly name: string;
  readonly batch: number;
}

/** The table that records which migrations have run. */
export class MigrationLog {
  readonly #database: Database;
  readonly #table: string;

  constructor(database: Database, table: string) {
    this.#database = database;
    this.#table = table;
  }

  async install(): Promise<void> {
    if ((await this.#shape()) !== undefined) return;
    const { exactText = (table, name) => table.text(name) } = this.#database.$engine.dialect.knex;
    await changeSchema(this.#database.$engine, () =>
      this.#database.$engine.knex.schema.createTable(this.#table, (table) => {
        table.increments('id');
        exactText(table, 'name').notNullable().unique();
        table.integer('batch').notNullable();
        table.timestamp('applied_at', { precision: 3 }).notNullable();
        table.integer('format').notNullable();
      }),
    );
  }

  /** In the order in which they ran. */
  async applied(): Promise<AppliedMigration[]> {
    const shape = await this.#shape();
    if (shape === undefined) return [];
    if (findColumn(shape, 'format') !== undefined) {
      const rows = await this.#database.table<AppliedMigration & { format: unknown }>(this.#table).orderBy('id');
      if (rows.every(({ format }) => format === FORMAT)) return rows;
    }
    throw new KeelsonError('E_MIGRATION', `The table ${this.#table} is not in a format that this version can read.`, {
      hint: 'upgrade Keelson, or name another table with the "table" option.',
    });
  }

  async add(name: string, batch: number): Promise<void> {
    await this.#database.table(this.#table).insert({ name, batch, applied_at: new Date(), format: FORMAT });
  }

  async remove(name: string): Promise<void> {
    await this.#database.table(this.#table).where({ name }).delete();
  }

  #shape(): Promise<TableShape | undefined> {
    const { $engine } = this.#database;
    return $engine.dialect.inspector.readTable($engine, this.#table);
  }
}
