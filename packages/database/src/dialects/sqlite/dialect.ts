import { type Dialect, doubleQuote } from '../../driver/dialect.js';
import { SqliteDriver } from './driver.js';
import { sqliteInspector } from './inspector.js';
import { sqliteKnex } from './knex-dialect.js';
import { sqliteSql } from './sql.js';

export const sqlite: Dialect = {
  name: 'sqlite',
  maxBindings: 32_766,
  singleWriter: true,
  knex: sqliteKnex,
  sql: sqliteSql,
  inspector: sqliteInspector,
  quote: doubleQuote,
  placeholder: () => '?',
  isSafeToPrepare: () => true,
  createDriver: (settings) => new SqliteDriver(settings),
};
