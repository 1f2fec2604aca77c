import type { Database } from '../database.js';
import type { MigrationSchema } from '../schema/migration-schema.js';

/** One change to the schema. A migration file exports `up` and `down`, and takes its name from the file. */
export interface Migration {
  /** What the database remembers it by, so it must never change. */
  readonly name: string;
  /** False is for statements that refuse a transaction, such as CREATE INDEX CONCURRENTLY. A failure then undoes nothing. */
  readonly withinTransaction?: boolean | undefined;
  up(schema: MigrationSchema, database: Database): unknown;
  /** Without it, the migration cannot be rolled back. */
  down?(schema: MigrationSchema, database: Database): unknown;
}
