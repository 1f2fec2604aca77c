/** How a field is stored. Lists, objects, maps and other trees are `json`. */
export type ColumnKind =
  | 'string'
  | 'int'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'decimal'
  | 'dateTime'
  | 'date'
  | 'uuid'
  | 'bytes'
  | 'json';

export type ReferentialAction = 'cascade' | 'restrict' | 'set null' | 'no action';

/** What `column()` can say about a field's column. */
export interface ColumnOptions {
  /** The column's name, where it is not the property's name in snake_case. */
  readonly name?: string;
  /** The SQL type, as the database spells it, in place of the one that the field's type implies. */
  readonly type?: string;
  /** The column's default in the database: a value of the field's type, or an SQL expression. */
  readonly default?: unknown;
  readonly index?: boolean;
  readonly unique?: boolean;
  /** The table that the column points to, as `'users'` for its key or `'users.email'` for another column. */
  readonly references?: string;
  readonly onDelete?: ReferentialAction;
  readonly onUpdate?: ReferentialAction;
}

/** A column's default in its stored form (JSON and dates as text), or as SQL. */
export type ColumnDefault = { readonly value: string | number | boolean | null } | { readonly sql: string };

/** One column, as a model declares it. */
export interface ColumnDefinition {
  readonly property: string;
  readonly name: string;
  readonly kind: ColumnKind;
  readonly nullable: boolean;
  /** The database numbers this key by itself. */
  readonly autoIncrement: boolean;
  readonly maxLength: number | undefined;
  readonly precision: number | undefined;
  readonly scale: number | undefined;
  /** From `column({ default })`, or else from the type's `.default()` where that is a constant. */
  readonly default: ColumnDefault | undefined;
  readonly options: ColumnOptions;
}

/** An index over several columns, which are given by their names in the database. */
export interface IndexDefinition {
  readonly columns: readonly string[];
  readonly unique: boolean;
}

/** A table, as a model declares it. */
export interface TableDefinition {
  readonly table: string;
  readonly columns: readonly ColumnDefinition[];
  readonly primaryKey: readonly ColumnDefinition[];
  /** From the model's `unique` and `indexes` options. Those of single columns are in the columns' options. */
  readonly indexes: readonly IndexDefinition[];
  /** False when schema comparison must leave the table alone. */
  readonly migrations: boolean;
  /** The name under which the model's database was given to `Model.useDatabase`. */
  readonly connection: string | undefined;
}
