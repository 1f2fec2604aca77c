import { type Dialect, doubleQuote } from '../../driver/dialect.js';
import { PostgresDriver } from './driver.js';
import { postgresInspector } from './inspector.js';
import { postgresKnex } from './knex-dialect.js';
import { postgresSql } from './sql.js';
import { isSafeToPrepare } from './stale-statements.js';

export const postgres: Dialect = {
  name: 'postgres',
  maxBindings: 65_535,
  singleWriter: false,
  knex: postgresKnex,
  sql: postgresSql,
  inspector: postgresInspector,
  quote: doubleQuote,
  placeholder: (position) => `$${position}`,
  isSafeToPrepare,
  createDriver: (settings) => new PostgresDriver(settings),
};
