import { type Dialect, doubleQuote } from '../dialect.js';
import { PostgresDriver } from './driver.js';
import { postgresKnex } from './knex-dialect.js';
import { isSafeToPrepare } from './stale-statements.js';

export const postgres: Dialect = {
  name: 'postgres',
  maxBindings: 65_535,
  singleWriter: false,
  knex: postgresKnex,
  quote: doubleQuote,
  placeholder: (position) => `$${position}`,
  isSafeToPrepare,
  createDriver: (settings) => new PostgresDriver(settings),
};
