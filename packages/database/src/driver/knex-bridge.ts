import { createRequire } from 'node:module';
import type { Writable } from 'node:stream';
import type { LoggerContract } from '@keelson/contracts';
import type { Knex } from 'knex';
import { QueryError } from '../errors.js';
import { positionBindings } from './bindings.js';
import type { Outcome } from './driver.js';

/** What knex is given in place of a pool. */
export interface KnexHost {
  readonly logger: LoggerContract;
  run(sql: string, bindings: readonly unknown[]): Promise<Outcome>;
  transaction<T>(work: () => PromiseLike<T>): Promise<T>;
}

/** How one of knex's dialects is fitted to a driver. */
export interface KnexDialect {
  readonly config: Knex.Config;
  /** The fields that this dialect's `processResponse` reads. */
  respond(outcome: Outcome): object;
  /** A column for Keelson's own names, where the usual text would take two that differ for one. */
  exactText?(table: Knex.TableBuilder, name: string): Knex.ColumnBuilder;
  adapt?(client: Knex.Client, host: KnexHost): void;
}

interface KnexQuery {
  readonly sql: string;
  readonly method?: string;
  readonly bindings?: readonly unknown[];
}

/** A knex that compiles SQL and shapes results, and leaves running it to the host. */
export function createKnex(dialect: KnexDialect, host: KnexHost): Knex {
  // Builders are handed out synchronously, so `import()` cannot load it.
  const create: (config: Knex.Config) => Knex = createRequire(import.meta.url)('knex');
  const warn = (message: unknown): void => host.logger.warn({}, String(message));
  const knex = create({ ...dialect.config, log: { warn, deprecate: warn, error: warn } });
  const client: Knex.Client = knex.client;

  Object.assign(client, {
    acquireConnection: async () => ({}),
    releaseConnection: async () => undefined,
    transaction: (work: (knex: Knex) => PromiseLike<unknown>) => host.transaction(() => work(knex)),
    stream: async (_connection: unknown, { sql }: KnexQuery, stream: Writable) => {
      const error = new QueryError('A query cannot be streamed', sql, { hint: "use a model's lazy() or chunk()." });
      stream.destroy(error);
      throw error;
    },
    query: async (_connection: unknown, query: KnexQuery) => {
      const outcome = await host.run(nativeSql(client, query), query.bindings ?? []);
      return Object.assign(query, dialect.respond(outcome));
    },
  });
  dialect.adapt?.(client, host);
  return knex;
}

/** Schema statements hold their values inline, where knex would take a "?" in a default for a placeholder. */
function nativeSql(client: Knex.Client, { sql, method = 'raw', bindings = [] }: KnexQuery): string {
  return method === 'raw' && bindings.length === 0 ? positionBindings(sql, () => '?') : client.positionBindings(sql);
}
