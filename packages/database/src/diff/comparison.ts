import { typeName } from '../tables/column-types.js';
import type { LiveColumn, LiveTable } from '../tables/live-table.js';
import type { ColumnDescription, ColumnType } from '../tables/table-description.js';
import { findColumn, type TableShape } from '../tables/table-shape.js';

/** A column as it is to be: the declared one, with whatever of the live one will do. */
export interface WantedColumn extends ColumnDescription {
  readonly nearest: ColumnType;
  readonly hasNewDefault: boolean;
}

export interface WantedTable extends TableShape {
  readonly columns: readonly WantedColumn[];
}

/** A table that exists, beside what it is to be. What must be left alone is in neither, so each difference is a step. */
export interface Comparison {
  readonly live: LiveTable;
  readonly wanted: WantedTable;
}

export function isRetyped(from: LiveColumn, to: ColumnDescription): boolean {
  return typeName(from.type) !== typeName(to.type);
}

export function changesType({ live, wanted }: Comparison, column: string): boolean {
  const [from, to] = [findColumn(live, column), findColumn(wanted, column)];
  return from !== undefined && to !== undefined && isRetyped(from, to);
}
