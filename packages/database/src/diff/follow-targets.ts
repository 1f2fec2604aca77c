import type { Inspector } from '../driver/inspector.js';
import { familyOf } from '../tables/column-types.js';
import type { LiveColumn } from '../tables/live-table.js';
import type { ColumnDescription } from '../tables/table-description.js';
import type { ForeignKeyShape, TableShape } from '../tables/table-shape.js';

type Typed = Pick<LiveColumn, 'type' | 'nearest'>;

/**
 * A key may be held in a column of another family, such as a UUID in text. This gives what refers to it the same type.
 * `targetOf` gives the column as it is to be, or nothing for a reference that needs no thought.
 */
export function followTargets<Table extends TableShape>(
  inspector: Inspector,
  table: Table,
  targetOf: (key: ForeignKeyShape) => ColumnDescription | undefined,
): Table {
  const columns = table.columns.map((column) => {
    const key = table.foreignKeys.find((candidate) => candidate.column === column.name);
    const found = key && targetOf(key);
    if (found === undefined) return column;
    const [own, target] = [typed(column), typed(found)];
    // One database's own word for a type would be wrong on another, so it is used only where it must be.
    const isPortable = own.type.kind !== 'custom' && target.type.kind !== 'custom';
    const follows =
      familyOf(own.nearest) !== familyOf(target.nearest) &&
      (isPortable || inspector.checksReferenceTypes) &&
      inspector.holds(target, column.leastType ?? column.type);
    return follows ? { ...column, ...target } : column;
  });
  return { ...table, columns };
}

function typed({ type, nearest = type }: ColumnDescription & Partial<Typed>): Typed {
  return { type, nearest };
}
