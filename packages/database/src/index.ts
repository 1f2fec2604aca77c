export {
  CheckViolationError,
  ConstraintError,
  ForeignKeyViolationError,
  NotNullViolationError,
  UniqueViolationError,
} from './constraint-errors.js';
export { Database } from './database.js';
export { type DiffSchemaOptions, diffSchema } from './diff/diff-schema.js';
export type { DataLossOptions, MigrationSourceOptions, SchemaDiff } from './diff/schema-diff.js';
export type { IsolationLevel } from './driver/driver.js';
export type { ExecutedQuery } from './engine/engine.js';
export type { DatabaseOptions } from './engine/options.js';
export type { TransactionOptions } from './engine/transaction-manager.js';
export { InvalidValueError, QueryError } from './errors.js';
export type { Migration } from './migrations/migration.js';
export { type MigrationStatus, type MigrationStep, Migrator, type MigratorOptions } from './migrations/migrator.js';
export { type RunSeedersOptions, runSeeders, type Seeder } from './migrations/seeders.js';
export type { MigrationSchema } from './schema/migration-schema.js';
export type { SchemaStep } from './schema/schema-step.js';
export type { DescribesTable, TableDescription } from './tables/table-description.js';
