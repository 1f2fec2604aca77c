export {
  CheckViolationError,
  ConstraintError,
  ForeignKeyViolationError,
  NotNullViolationError,
  UniqueViolationError,
} from './database/constraint-errors.js';
export { Database } from './database/database.js';
export type { IsolationLevel } from './database/driver.js';
export type { ExecutedQuery } from './database/engine.js';
export { InvalidValueError, QueryError } from './database/errors.js';
export type { DatabaseOptions } from './database/options.js';
export type { TransactionOptions } from './database/transaction-manager.js';
export type { Migration } from './migrations/migration.js';
export { type MigrationStatus, type MigrationStep, Migrator, type MigratorOptions } from './migrations/migrator.js';
export { type RunSeedersOptions, runSeeders, type Seeder } from './migrations/seeders.js';
export { type DiffSchemaOptions, diffSchema } from './schema/diff-schema.js';
export type { MigrationSchema } from './schema/migration-schema.js';
export type { DataLossOptions, MigrationSourceOptions, SchemaDiff } from './schema/schema-diff.js';
export type { SchemaStep } from './schema/schema-step.js';
export type { DescribesTable, TableDescription } from './schema/table-description.js';
