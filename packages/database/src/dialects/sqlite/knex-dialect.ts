import type { Knex } from 'knex';
import { type ColumnCompiler, columnChange } from '../../driver/column-change.js';
import type { KnexDialect, KnexHost } from '../../driver/knex-bridge.js';
import { TableEditor } from './table-editor.js';
import { EXACT_DIGITS } from './values.js';

/** SQLite's ADD COLUMN refuses these on a table that has rows. */
const NEEDS_REBUILD = /\bdefault\s+(\(|current_)/i;

/** The type of a decimal column: a number while that is exact, and text beyond. */
function decimalType(precision: number | null = 8, scale = 2): string {
  if (precision === null) return 'decimal_text';
  return `${precision > EXACT_DIGITS ? 'decimal_text' : 'decimal'}(${precision}, ${scale})`;
}

// Knex's own choices lose digits ("float"), or let SQLite turn the JSON text 1.0 into the number 1 ("json").
const COLUMN_TYPES = { decimal: decimalType, double: 'double', json: 'json_text', jsonb: 'json_text' };

/** The parts of knex's table compiler that are used here. Its typings leave them out. */
interface TableCompiler {
  readonly tableNameRaw: string;
  readonly alterColumnsPrefix: string;
  readonly sequence: { sql: string }[];
  pushQuery(query: { sql: string; output(): unknown }): void;
  addColumns(columns: { sql: string[]; bindings: unknown[] }, prefix?: string, compilers?: ColumnCompiler[]): void;
  dropUnique(columns: string | string[], name?: string): void;
}

export const sqliteKnex: KnexDialect = {
  config: { client: 'better-sqlite3', useNullAsDefault: true },

  respond: ({ rows, rowCount, detail }) => ({ response: rows, context: { changes: rowCount, lastID: detail } }),

  adapt(client: Knex.Client, host: KnexHost): void {
    const columnCompiler = client.columnCompiler.bind(client);
    const tableCompiler = client.tableCompiler.bind(client);
    Object.assign(client, {
      columnCompiler: (...args: Parameters<typeof columnCompiler>) =>
        Object.assign(columnCompiler(...args), COLUMN_TYPES),
      tableCompiler: (...args: Parameters<typeof tableCompiler>) => withEditor(tableCompiler(...args), host),
      ddl: ({ tableNameRaw }: TableCompiler) => new TableEditor(host, tableNameRaw),
      // Knex escapes a literal "?" but, on SQLite alone, leaves the backslash in.
      positionBindings: (sql: string) => sql.replaceAll('\\?', '?'),
    });
  },
};

/** Sends the editor more: the options of `.alter()`, and what knex leaves to an ALTER TABLE that may refuse it. */
function withEditor(compiler: TableCompiler, host: KnexHost): TableCompiler {
  const editor = new TableEditor(host, compiler.tableNameRaw);
  const addColumns = compiler.addColumns.bind(compiler);
  const dropUnique = compiler.dropUnique.bind(compiler);
  const inTurn = (output: () => unknown): void => compiler.pushQuery({ sql: 'select 1', output });

  compiler.addColumns = (columns, prefix, compilers = []) => {
    if (prefix === compiler.alterColumnsPrefix) return inTurn(() => editor.alterColumns(compilers.map(columnChange)));
    for (const [index, sql] of columns.sql.entries()) {
      if (NEEDS_REBUILD.test(sql)) inTurn(() => editor.addColumn(sql));
      else addColumns({ sql: [sql], bindings: [columns.bindings[index]] });
    }
  };
  compiler.dropUnique = (columns, name) => {
    dropUnique(columns, name);
    const dropIndex = compiler.sequence.pop()?.sql ?? '';
    inTurn(() => editor.dropUnique([columns].flat(), name, dropIndex));
  };
  return compiler;
}
