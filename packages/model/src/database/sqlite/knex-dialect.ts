import type { Knex } from 'knex';
import type { KnexDialect, KnexHost } from '../knex-bridge.js';
import { rebuildSafely } from './table-rebuild.js';

/** The most digits that survive a round trip through a double. */
const EXACT_DIGITS = 15;

/** The type of a decimal column: a number while that is exact, and text beyond. */
export function decimalType(precision: number | null = 8, scale = 2): string {
  if (precision === null) return 'decimal_text';
  return `${precision > EXACT_DIGITS ? 'decimal_text' : 'decimal'}(${precision}, ${scale})`;
}

// Knex's own choices lose digits ("float"), or let SQLite turn the JSON text 1.0 into the number 1 ("json").
const COLUMN_TYPES = { decimal: decimalType, double: 'double', json: 'json_text', jsonb: 'json_text' };

export const sqliteKnex: KnexDialect = {
  config: { client: 'better-sqlite3', useNullAsDefault: true },

  respond: ({ rows, rowCount, detail }) => ({ response: rows, context: { changes: rowCount, lastID: detail } }),

  adapt(client: Knex.Client, host: KnexHost): void {
    const columnCompiler = client.columnCompiler.bind(client);
    const transaction = client.transaction.bind(client) as unknown as (work: unknown) => Promise<unknown>;
    Object.assign(client, {
      columnCompiler: (...args: Parameters<typeof columnCompiler>) =>
        Object.assign(columnCompiler(...args), COLUMN_TYPES),
      // Knex opens a transaction by itself only to rebuild a table.
      transaction: (work: unknown) => rebuildSafely(host, () => transaction(work)),
      // Knex escapes a literal "?" but, on SQLite alone, leaves the backslash in.
      positionBindings: (sql: string) => sql.replaceAll('\\?', '?'),
    });
  },
};
