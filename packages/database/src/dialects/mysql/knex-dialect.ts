import type { Knex } from 'knex';
import type { KnexDialect, KnexHost } from '../../driver/knex-bridge.js';
import { withPortableTypes } from './knex-columns.js';
import { withSameMeaning } from './knex-queries.js';
import { keyColumns, type TableCompiler, withEditor } from './knex-tables.js';
import { backquote } from './sql-text.js';

export const mysqlKnex: KnexDialect = {
  config: { client: 'mysql2' },

  respond: ({ rows, rowCount, detail, insertedKeys }) => ({
    response: detail === undefined ? [{ affectedRows: rowCount, insertId: insertedKeys?.at(-1) }] : [rows, detail],
  }),

  exactText: (table, name) => table.specificType(name, 'varchar(512) character set utf8mb4 collate utf8mb4_bin'),

  adapt(client: Knex.Client, host: KnexHost): void {
    const columnCompiler = client.columnCompiler.bind(client);
    const tableCompiler = client.tableCompiler.bind(client);
    const queryCompiler = client.queryCompiler.bind(client);
    const schemaCompiler = client.schemaCompiler.bind(client);
    Object.assign(client, {
      columnCompiler: (...args: Parameters<typeof columnCompiler>) =>
        withPortableTypes(columnCompiler(...args), (name) =>
          keyColumns(args[0] as unknown as TableCompiler).includes(name),
        ),
      tableCompiler: (...args: Parameters<typeof tableCompiler>) => withEditor(tableCompiler(...args), host),
      queryCompiler: (...args: Parameters<typeof queryCompiler>) => withSameMeaning(queryCompiler(...args)),
      schemaCompiler: (...args: Parameters<typeof schemaCompiler>) => withSchemas(schemaCompiler(...args)),
      // Knex escapes a literal "?", and leaves the backslash in.
      positionBindings: (sql: string) => sql.replaceAll('\\?', '?'),
    });
  },
};

/** A schema is another database of the same server. */
function withSchemas(compiler: { pushQuery(sql: string): void }): object {
  const statement = (start: string) => (name: string) => compiler.pushQuery(`${start} ${backquote(name)}`);
  return Object.assign(compiler, {
    createSchema: statement('create schema'),
    createSchemaIfNotExists: statement('create schema if not exists'),
  });
}
