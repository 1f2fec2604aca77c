import type { DialectName } from '@keelson/contracts';
import type { Driver, DriverSettings } from './driver.js';
import type { Inspector } from './inspector.js';
import type { KnexDialect } from './knex-bridge.js';
import type { SqlDialect } from './sql-dialect.js';

/** All that differs between databases. Each has a folder in `dialects`. */
export interface Dialect {
  readonly name: DialectName;
  /** The most values that one statement can bind. */
  readonly maxBindings: number;
  /** Whether an open transaction keeps every other write waiting. */
  readonly singleWriter: boolean;
  /** Whether a change of the schema commits the open transaction, and so cannot be undone. */
  readonly commitsOnSchemaChange?: boolean;
  readonly knex: KnexDialect;
  readonly sql: SqlDialect;
  readonly inspector: Inspector;
  quote(identifier: string): string;
  /** The placeholder of a binding, counting from 1. */
  placeholder(position: number): string;
  /** Whether a model's statement, kept prepared, would follow a change of its columns' types or fail openly. */
  isSafeToPrepare(sql: string, bindings: readonly unknown[]): boolean;
  /** Checks the URL. Nothing is loaded or opened until the driver's first use. */
  createDriver(settings: DriverSettings): Driver;
}

/** Quotes an identifier as standard SQL does. */
export function doubleQuote(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}
