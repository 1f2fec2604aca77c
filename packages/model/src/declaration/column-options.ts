import type { ReferentialAction } from '@keelson/database/extend';

/** What `column()` can say about a field's column. */
export interface ColumnOptions<T = unknown> {
  /** The column's name, where it is not the property's name in snake_case. */
  readonly name?: string;
  /** The SQL type, as the database spells it, in place of the one that the field's type implies. */
  readonly type?: string;
  /** The default of both the field and its column. */
  readonly default?: T;
  /** An SQL expression with which the database fills the column, such as `current_timestamp`. */
  readonly defaultSql?: string;
  readonly index?: boolean;
  readonly unique?: boolean;
  /** The table that the column points to, as `'users'` for its key or `'users.email'` for another column. */
  readonly references?: string;
  readonly onDelete?: ReferentialAction;
  readonly onUpdate?: ReferentialAction;
}
