import { type Dialect, doubleQuote } from '../dialect.js';
import { SqliteDriver } from './driver.js';
import { sqliteKnex } from './knex-dialect.js';

export const sqlite: Dialect = {
  name: 'sqlite',
  maxBindings: 32_766,
  singleWriter: true,
  knex: sqliteKnex,
  quote: doubleQuote,
  placeholder: () => '?',
  isSafeToPrepare: () => true,
  createDriver: (settings) => new SqliteDriver(settings),
};
