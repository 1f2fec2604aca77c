import type { Database } from '../database.js';
import type { Engine } from '../engine/engine.js';

export { checkText, narrowInteger, positionBindings, utcText } from '../driver/bindings.js';
export type { Dialect } from '../driver/dialect.js';
export type { Outcome } from '../driver/driver.js';
export type { ColumnKind, DatePart, JsonStep, SqlDialect, ValueKind } from '../driver/sql-dialect.js';
export type { Engine } from '../engine/engine.js';
export type { ColumnDefault, ColumnDescription, ColumnType, ReferentialAction } from '../tables/table-description.js';

/** The inside of a database, for a package that writes its own SQL. */
export function engineIn(database: Database): Engine {
  return database.$engine;
}
