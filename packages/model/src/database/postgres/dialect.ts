import { type Dialect, doubleQuote } from '../dialect.js';
import { PostgresDriver } from './driver.js';

export const postgres: Dialect = {
  name: 'postgres',
  maxBindings: 65_535,
  singleWriter: false,
  knex: {
    config: { client: 'pg' },
    respond: ({ rows, rowCount, detail }) => ({ response: { rows, rowCount, command: detail } }),
  },
  quote: doubleQuote,
  placeholder: (position) => `$${position}`,
  createDriver: (settings) => new PostgresDriver(settings),
};
