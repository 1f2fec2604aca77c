import type { ColumnDescription, ColumnType } from './table-description.js';
import type { ForeignKeyShape, IndexShape, TableShape } from './table-shape.js';

/** A column that exists. Its `type` is what would create it again. */
export interface LiveColumn extends ColumnDescription {
  /** The common type that holds the same values, such as `dateTime` for `timestamp(0)`. `custom` where none does. */
  readonly nearest: ColumnType;
  /** Computed or counted by the database, in a way that no model can declare. */
  readonly isGenerated: boolean;
  /** What stops it from being dropped or retyped, such as `view titles`. */
  readonly usedBy: readonly string[];
}

export interface LiveIndex extends IndexShape {
  /**
   * A model can declare only a `plain` index. A `variant` does the same job with an option, such as a collation or an
   * order. An `other` does not: it is partial, or on an expression.
   */
  readonly form: 'plain' | 'variant' | 'other';
}

export interface LiveForeignKey extends ForeignKeyShape {
  /** The `id` of the table that it refers to. */
  readonly tableId: string;
  /** False where it has an option that no model can declare, such as DEFERRABLE. */
  readonly isPlain: boolean;
}

/** A foreign key, as the table that it points at sees it. */
export interface Referrer {
  readonly tableId: string;
  readonly columns: readonly string[];
  readonly targets: readonly string[];
}

/** A table as the database has it. */
export interface LiveTable extends TableShape {
  /** The same however the name is spelled: with or without its schema, or in another case where that is ignored. */
  readonly id: string;
  /** False for a view, or whatever else has columns that cannot be altered. */
  readonly isAlterable: boolean;
  readonly columns: readonly LiveColumn[];
  readonly indexes: readonly LiveIndex[];
  readonly foreignKeys: readonly LiveForeignKey[];
  readonly referrers: readonly Referrer[];
}
