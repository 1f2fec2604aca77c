// These were this package's first, and stay exported from it.
export {
  CheckViolationError,
  ConstraintError,
  Database,
  type DatabaseOptions,
  type DataLossOptions,
  type DescribesTable,
  type DiffSchemaOptions,
  diffSchema,
  type ExecutedQuery,
  ForeignKeyViolationError,
  InvalidValueError,
  type IsolationLevel,
  type Migration,
  type MigrationSchema,
  type MigrationSourceOptions,
  type MigrationStatus,
  type MigrationStep,
  Migrator,
  type MigratorOptions,
  NotNullViolationError,
  QueryError,
  type RunSeedersOptions,
  runSeeders,
  type SchemaDiff,
  type SchemaStep,
  type Seeder,
  type TableDescription,
  type TransactionOptions,
  UniqueViolationError,
} from '@keelson/database';
export type { LoadedRelations } from './active-record.js';
export type { BelongsTo } from './builders/belongs-to.js';
export type { BelongsToMany } from './builders/belongs-to-many.js';
export type { HasRelation } from './builders/has-relation.js';
export type { Query } from './builders/query.js';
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
export { isModelClass, Model, type ModelBase, type ModelClass, model } from './model.js';
export type { PivotTable } from './query/pivot-table.js';
export type { CursorPage, CursorPageOptions, Page, PageOptions } from './reading/pagination.js';
export type { ColumnOf, ColumnsOf } from './sql/column-types.js';
export { and, type Condition, not, or } from './sql/condition.js';
export type { PivotChanges } from './writing/pivot-rows.js';
