import type { Database } from '../database.js';
import type { Engine } from '../engine/engine.js';
import { createTable } from '../schema/builder-calls.js';
import { declaredTables } from '../schema/declared-tables.js';
import { withSchema } from '../schema/migration-schema.js';
import { applyOperations } from '../schema/operation.js';
import type { DescribesTable } from '../tables/table-description.js';
import type { TableShape } from '../tables/table-shape.js';
import { planChanges } from './plan-changes.js';
import type { Comparison } from './plan-columns.js';
import { SchemaDiff } from './schema-diff.js';

const PROBE = 'keelson_probe';

/** Which of the models to compare. */
export interface DiffSchemaOptions {
  /** Compares the models that name this connection, in place of those that name none. */
  readonly connection?: string | undefined;
}

/** Compares the models' declarations with the live schema. Tables that no model declares are left alone. */
export async function diffSchema(
  database: Database,
  models: readonly DescribesTable[],
  { connection }: DiffSchemaOptions = {},
): Promise<SchemaDiff> {
  const engine = database.$engine;
  const { readTable } = engine.dialect.inspector;
  const descriptions = models
    .map((model) => model.describeTable())
    .filter((table) => table.migrations !== false && table.connection === connection);

  const existing: Comparison[] = [];
  const missing: TableShape[] = [];
  for (const declared of await declaredTables(descriptions, (name) => readTable(engine, name))) {
    const live = await readTable(engine, declared.name);
    if (live === undefined) missing.push(declared);
    else existing.push({ live, declared, probed: await probe(engine, declared) });
  }
  return new SchemaDiff(planChanges(existing, missing));
}

/**
 * A database rewords types and defaults: `int4` becomes `integer`, and `lower('A')` gains a cast. Creating the
 * declared columns for a moment, unseen by anyone else, is the only sure way to learn its words for them.
 */
function probe(engine: Engine, { columns }: TableShape): Promise<TableShape> {
  const table = { name: PROBE, columns, primaryKey: [], indexes: [], foreignKeys: [] };
  return engine.transact(async () => {
    await withSchema(engine.knex, (schema) => applyOperations(schema, [createTable(table)]));
    const shape = await engine.dialect.inspector.readTable(engine, PROBE);
    await engine.knex.schema.dropTable(PROBE);
    return shape as TableShape;
  }, {});
}
