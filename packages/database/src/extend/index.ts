import type { Database } from '../database.js';
import type { Engine } from '../engine/engine.js';

export { checkText, narrowInteger, positionBindings } from '../driver/bindings.js';
export type { Dialect } from '../driver/dialect.js';
export type { Outcome } from '../driver/driver.js';
export { parseInstant, utcText } from '../driver/instants.js';
export { ListValue } from '../driver/list-value.js';
export type {
  ColumnKind,
  Comparison,
  DatePart,
  JsonStep,
  Spellings,
  SqlDialect,
  ValueKind,
} from '../driver/sql-dialect.js';
export type { Engine } from '../engine/engine.js';
export type { Read, ReadShape, StoredRows } from '../engine/shared-reads.js';
export type { ColumnDefault, ColumnDescription, ColumnType, ReferentialAction } from '../tables/table-description.js';

/** The inside of a database, for a package that writes its own SQL. */
export function engineIn(database: Database): Engine {
  return database.$engine;
}
