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
export { column, type FilledByDatabase } from './declaration/column.js';
export type { ColumnOptions } from './declaration/column-options.js';
export { tableNameFor } from './declaration/names.js';
export type { ModelOptions } from './declaration/options.js';
export { ModelNotFoundError } from './errors.js';
export { type Factory, factory } from './factory.js';
export type { AnyModel, Attributes, Loaded } from './inference.js';
export {
  ModelCreated,
  ModelCreating,
  ModelDeleted,
  ModelDeleting,
  ModelEvent,
  type ModelEventName,
  type ModelObserver,
  ModelRestored,
  ModelRestoring,
  ModelSaved,
  ModelSaving,
  ModelUpdated,
  ModelUpdating,
} from './instance/events.js';
export type { Migration } from './migrations/migration.js';
export { type MigrationStatus, type MigrationStep, Migrator, type MigratorOptions } from './migrations/migrator.js';
export { type RunSeedersOptions, runSeeders, type Seeder } from './migrations/seeders.js';
export { isModelClass, Model, type ModelBase, type ModelClass, model } from './model.js';
export type { CursorPage, CursorPageOptions, Page, PageOptions } from './query/pagination.js';
export type { Query } from './query/query.js';
export type { BelongsTo } from './relations/belongs-to.js';
export type { BelongsToMany } from './relations/belongs-to-many.js';
export type { HasRelation } from './relations/has-relation.js';
export type { PivotChanges } from './relations/pivot-rows.js';
export type { PivotTable } from './relations/pivot-table.js';
export { type DiffSchemaOptions, diffSchema } from './schema/diff-schema.js';
export type { MigrationSchema } from './schema/migration-schema.js';
export type { DataLossOptions, MigrationSourceOptions, SchemaDiff } from './schema/schema-diff.js';
export type { SchemaStep } from './schema/schema-step.js';
export type { DescribesTable, TableDescription } from './schema/table-description.js';
export type { ColumnOf, ColumnsOf } from './sql/column-types.js';
export { and, type Condition, not, or } from './sql/condition.js';
