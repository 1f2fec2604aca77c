import type { KnexDialect } from '../../driver/knex-bridge.js';

const CAST_TO_VARCHAR = /^(alter table .* type (varchar\(\d+\)) using \(.*::)\2\)$/s;

export const postgresKnex: KnexDialect = {
  config: { client: 'pg' },

  respond: ({ rows, rowCount, detail }) => ({ response: { rows, rowCount, command: detail } }),

  // Knex casts an altered column to its new length, which cuts longer values short in silence. Assigning refuses them.
  rewrite: (sql) => sql.replace(CAST_TO_VARCHAR, '$1text)'),
};
