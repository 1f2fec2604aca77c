import type { EventEmitter } from 'node:events';
import type { Knex } from 'knex';
import { schemaError } from '../tables/table-shape.js';

/** Knex's schema builder. Every call starts a new statement, which runs when it is awaited. */
export interface MigrationSchema extends Omit<Knex.SchemaBuilder, keyof Knex.ChainableInterface<void>> {
  /** An SQL expression, for a default: `.defaultTo(schema.sql('current_timestamp'))`. */
  sql(expression: string): Knex.Raw;
  /** Whether the table has any row. */
  hasRows(table: string): Promise<boolean>;
}

type Method = (...args: unknown[]) => Knex.SchemaBuilder;

/** Hands `work` a schema builder, and fails if it leaves a statement that never ran. */
export async function withSchema(knex: Knex, work: (schema: MigrationSchema) => unknown): Promise<void> {
  const waiting = new Map<Knex.SchemaBuilder, string>();

  // One knex builder remembers its calls, and would run them all again each time it is awaited.
  const start = (method: string, args: unknown[]): Knex.SchemaBuilder => {
    const builder = knex.schema;
    waiting.set(builder, `schema.${method}(${typeof args[0] === 'string' ? JSON.stringify(args[0]) : ''})`);
    (builder as unknown as EventEmitter).once('start', () => waiting.delete(builder));
    return ((builder as unknown as Record<string, Method>)[method] as Method).apply(builder, args);
  };
  const schema = new Proxy({} as MigrationSchema, {
    get(_target, key) {
      if (key === 'sql') return (expression: string) => knex.raw(expression);
      if (key === 'hasRows') return async (table: string) => (await knex(table).first(knex.raw('1'))) !== undefined;
      const isMethod = typeof key === 'string' && key !== 'then' && key in knex.schema;
      return isMethod ? (...args: unknown[]) => start(key, args) : undefined;
    },
  });

  await work(schema);
  const [forgotten] = waiting.values();
  if (forgotten !== undefined)
    throw schemaError(`${forgotten} was never awaited, so it did not run.`, 'put `await` before it.');
}
