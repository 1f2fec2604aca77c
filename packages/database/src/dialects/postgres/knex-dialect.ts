import type { Knex } from 'knex';
import { type ColumnCompiler, columnChange } from '../../driver/column-change.js';
import type { KnexDialect, KnexHost } from '../../driver/knex-bridge.js';
import { ARRAY_SUFFIX } from '../../tables/column-types.js';
import { alterColumn } from './alter-column.js';

type Method = (...args: unknown[]) => unknown;

/** Knex takes these for `"app"."users_pkey"`, or looks for an index outside its table's schema. */
const BLIND_TO_SCHEMA = ['primaryKeys', 'primary', 'dropPrimary', 'dropPrimaryIfExists', 'dropIndex'] as const;

/** The parts of knex's table compiler that are used here. Its typings leave them out. */
interface TableCompiler extends Record<(typeof BLIND_TO_SCHEMA)[number], Method> {
  readonly tableNameRaw: string;
  tableName(): string;
  pushQuery(query: { sql: string; output(): unknown }): void;
  _addColumn(column: ColumnCompiler): void;
  _indexCommand(type: string, table: string, columns: unknown): string;
}

export const postgresKnex: KnexDialect = {
  config: { client: 'pg' },

  respond: ({ rows, rowCount, detail }) => ({ response: { rows, rowCount, command: detail } }),

  adapt(client: Knex.Client, host: KnexHost): void {
    const columnCompiler = client.columnCompiler.bind(client);
    const tableCompiler = client.tableCompiler.bind(client);
    Object.assign(client, {
      columnCompiler: (...args: Parameters<typeof columnCompiler>) => withArrayDefaults(columnCompiler(...args)),
      tableCompiler: (...args: Parameters<typeof tableCompiler>) =>
        inItsSchema(withEditor(tableCompiler(...args), host)),
    });
  },
};

function withEditor(compiler: TableCompiler, host: KnexHost): TableCompiler {
  compiler._addColumn = (column) => {
    const change = columnChange(column);
    compiler.pushQuery({ sql: 'select 1', output: () => alterColumn(host, compiler.tableName(), change) });
  };
  return compiler;
}

function inItsSchema(compiler: TableCompiler): TableCompiler {
  const [, schemaNameRaw, tableNameRaw] = /^(.+)\.(.+)$/s.exec(compiler.tableNameRaw) ?? [];
  if (schemaNameRaw === undefined) return compiler;
  const split = Object.assign(Object.create(compiler), {
    schemaNameRaw,
    tableNameRaw,
    _indexCommand: (type: string, _: string, columns: unknown) =>
      compiler._indexCommand(type, compiler.tableNameRaw, columns),
  });
  for (const name of BLIND_TO_SCHEMA) {
    const method = compiler[name];
    const namesSchema = (index: unknown): boolean => name === 'dropIndex' && String(index).includes('.');
    compiler[name] = (...args) => method.apply(namesSchema(args[1]) ? compiler : split, args);
  }
  return compiler;
}

/** A list's default is written as JSON, which is how a database without arrays stores it. */
function withArrayDefaults(column: ColumnCompiler): ColumnCompiler {
  if (column.type !== 'specifictype' || !ARRAY_SUFFIX.test(String(column.args[1]))) return column;
  const defaultTo = column.defaultTo.bind(column);
  const holdsJson = /^json/i.test(String(column.args[1]));
  column.defaultTo = (value) =>
    defaultTo(typeof value === 'string' && /^\[.*\]$/s.test(value) ? arrayText(JSON.parse(value), holdsJson) : value);
  return column;
}

function arrayText(items: readonly unknown[], holdsJson: boolean): string {
  const itemText = (item: unknown): string => {
    if (item === null) return 'null';
    if (Array.isArray(item) && !holdsJson) return arrayText(item, false);
    return `"${(typeof item === 'string' && !holdsJson ? item : JSON.stringify(item)).replace(/["\\]/g, '\\$&')}"`;
  };
  return `{${items.map(itemText).join(',')}}`;
}
