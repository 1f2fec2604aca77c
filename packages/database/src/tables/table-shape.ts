import { KeelsonError } from '@keelson/contracts';
import type { ColumnDescription, IndexDescription } from './table-description.js';

export interface IndexShape extends IndexDescription {
  /** Undefined for one that is yet to be created, or has no name of its own. */
  readonly name?: string | undefined;
  /** A unique index that was made with CREATE INDEX, on a database that drops those differently. */
  readonly isBare?: boolean;
}

export interface ForeignKeyShape {
  readonly name?: string | undefined;
  readonly column: string;
  readonly table: string;
  readonly target: string;
  readonly onDelete: string;
  readonly onUpdate: string;
}

/** A table with its references resolved: the form in which it is created and compared. */
export interface TableShape {
  readonly name: string;
  readonly columns: readonly ColumnDescription[];
  readonly primaryKey: readonly string[];
  /** For a new table, where the usual name is taken. */
  readonly primaryKeyName?: string | undefined;
  readonly indexes: readonly IndexShape[];
  /** Only those on a single column, as a model can declare no others. */
  readonly foreignKeys: readonly ForeignKeyShape[];
}

export function sameNames(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && left.every((name, index) => name === right[index]);
}

export function sameIndex(left: IndexDescription, right: IndexDescription): boolean {
  return left.unique === right.unique && sameNames(left.columns, right.columns);
}

export function sameMembers(left: readonly string[], right: readonly string[]): boolean {
  return sameNames(left.toSorted(), right.toSorted());
}

export function sameKey(left: ForeignKeyShape, right: ForeignKeyShape): boolean {
  return (['column', 'table', 'target', 'onDelete', 'onUpdate'] as const).every((part) => left[part] === right[part]);
}

export function schemaError(message: string, hint: string): KeelsonError {
  return new KeelsonError('E_SCHEMA', message, { hint });
}

export function findColumn<Column extends ColumnDescription>(
  table: { readonly columns: readonly Column[] },
  name: string,
): Column | undefined {
  return table.columns.find((column) => column.name === name);
}
