/** The parts of knex's column compiler that are used here. Its typings leave them out. */
export interface ColumnCompiler {
  /** The builder's method in lower case, such as `varchar` or `specifictype`. */
  readonly type: string;
  readonly args: readonly unknown[];
  readonly isIncrements: boolean;
  readonly modified: { readonly defaultTo?: [unknown]; readonly nullable?: [boolean?] };
  readonly columnBuilder: { readonly alterType: boolean; readonly alterNullable: boolean };
  getColumnName(): string;
  getColumnType(): string;
  defaultTo(value: unknown): string;
}

/** What a column's `.alter()` asks for. */
export interface ColumnChange {
  readonly name: string;
  /** As SQL. Undefined leaves the type as it is. */
  readonly type: string | undefined;
  readonly autoIncrement: boolean;
  /** Undefined leaves that as it is. */
  readonly nullable: boolean | undefined;
  /** As SQL. Undefined drops the default. */
  readonly default: string | undefined;
}

export function columnChange(column: ColumnCompiler): ColumnChange {
  const { modified, columnBuilder, isIncrements } = column;
  const fallback = modified.defaultTo?.[0];
  return {
    name: column.getColumnName(),
    type: columnBuilder.alterType ? column.getColumnType() : undefined,
    autoIncrement: isIncrements,
    nullable: columnBuilder.alterNullable ? !isIncrements && modified.nullable?.[0] !== false : undefined,
    default: fallback === undefined ? undefined : column.defaultTo(fallback).replace(/^default /, ''),
  };
}
