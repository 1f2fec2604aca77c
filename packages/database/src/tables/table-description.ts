/** A column's type, in terms that every dialect has. `custom` is SQL, used as written. */
export type ColumnType =
  | { readonly kind: 'integer' | 'bigint' | 'float' | 'boolean' | 'text' | 'uuid' }
  | { readonly kind: 'date' | 'dateTime' | 'json' | 'binary' }
  | { readonly kind: 'string'; readonly length: number }
  | { readonly kind: 'decimal'; readonly precision?: number | undefined; readonly scale?: number | undefined }
  | { readonly kind: 'custom'; readonly sql: string };

/** A constant as the column stores it (JSON as text), or an SQL expression. */
export type ColumnDefault = string | number | bigint | boolean | { readonly sql: string };

/** What happens to a row when the one that it points at goes, or changes its key. */
export type ReferentialAction = 'cascade' | 'restrict' | 'set null' | 'no action';

export interface ColumnReference {
  readonly table: string;
  /** Defaults to that table's primary key. */
  readonly column?: string | undefined;
  readonly onDelete?: ReferentialAction | undefined;
  readonly onUpdate?: ReferentialAction | undefined;
}

/** A column as a model declares it. */
export interface ColumnDescription {
  readonly name: string;
  readonly type: ColumnType;
  readonly nullable: boolean;
  /** Only for an `integer` or `bigint` column that is the whole primary key. */
  readonly autoIncrement?: boolean | undefined;
  readonly default?: ColumnDefault | undefined;
  readonly references?: ColumnReference | undefined;
  /** What an existing column must be able to hold, where that is less than `type`. */
  readonly leastType?: ColumnType | undefined;
  /** An existing column may allow null, although a new one does not. */
  readonly toleratesNull?: boolean | undefined;
  /** The model has no way to state this column's default, so an existing one stays. */
  readonly keepsDefault?: boolean | undefined;
}

export interface IndexDescription {
  readonly columns: readonly string[];
  readonly unique: boolean;
}

/** A table as a model declares it. Every name is the database's own. */
export interface TableDescription {
  readonly name: string;
  readonly columns: readonly ColumnDescription[];
  readonly primaryKey: readonly string[];
  readonly indexes: readonly IndexDescription[];
  /** False keeps the table out of `diffSchema`. */
  readonly migrations?: boolean | undefined;
  /** The named connection that holds the table, unless it is the default one. */
  readonly connection?: string | undefined;
}

/** What `createTables` and `diffSchema` take. A model class is one. */
export interface DescribesTable {
  describeTable(): TableDescription;
}
