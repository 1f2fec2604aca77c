import type { Engine } from '../engine/engine.js';
import type { DescribesTable } from '../tables/table-description.js';
import type { TableShape } from '../tables/table-shape.js';
import { createTable } from './builder-calls.js';
import { changeSchema } from './change-schema.js';
import { declaredTables } from './declared-tables.js';
import { IndexNames } from './index-names.js';
import { withSchema } from './migration-schema.js';
import { applyOperations } from './operation.js';
import { planNewSchemas, planNewTables } from './plan-new-tables.js';

export async function createTables(engine: Engine, models: readonly DescribesTable[]): Promise<void> {
  const { readTable, allowsForwardReferences } = engine.dialect.inspector;
  const descriptions = models.map((model) => model.describeTable());

  await changeSchema(engine, async () => {
    const missing: TableShape[] = [];
    const names = new IndexNames(engine);
    for (const table of await declaredTables(descriptions, (name) => readTable(engine, name))) {
      if ((await readTable(engine, table.name)) === undefined) missing.push(await names.ofNew(table));
    }
    const operations = allowsForwardReferences
      ? missing.map(createTable)
      : planNewTables(missing).flatMap(({ up }) => up);
    const schemas = (await planNewSchemas(engine, missing)).flatMap(({ up }) => up);
    await withSchema(engine.knex, (schema) => applyOperations(schema, [...schemas, ...operations]));
  });
}
