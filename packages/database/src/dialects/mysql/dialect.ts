import type { Dialect } from '../../driver/dialect.js';
import { MysqlDriver } from './driver.js';
import { mysqlInspector } from './inspector.js';
import { mysqlKnex } from './knex-dialect.js';
import { mysqlSql } from './sql.js';
import { backquote } from './sql-text.js';

/** MySQL and MariaDB. Either scheme may lead to either server, so the SQL is for both. */
export const mysql: Dialect = {
  name: 'mysql',
  maxBindings: 65_535,
  singleWriter: false,
  commitsOnSchemaChange: true,
  knex: mysqlKnex,
  sql: mysqlSql,
  inspector: mysqlInspector,
  quote: backquote,
  placeholder: () => '?',
  // The server prepares a statement again when its table has changed.
  isSafeToPrepare: () => true,
  createDriver: (settings) => new MysqlDriver(settings),
};
