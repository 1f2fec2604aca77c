import type { Engine } from '../database/engine.js';
import { createTable } from './builder-calls.js';
import { declaredTables } from './declared-tables.js';
import { inspectors } from './inspectors.js';
import { withSchema } from './migration-schema.js';
import { applyOperations } from './operation.js';
import { planNewTables } from './plan-new-tables.js';
import type { DescribesTable } from './table-description.js';
import type { TableShape } from './table-shape.js';

export async function createTables(engine: Engine, models: readonly DescribesTable[]): Promise<void> {
  const { readTable, allowsForwardReferences } = inspectors[engine.dialect.name];
  const descriptions = models.map((model) => model.describeTable());

  await engine.transact(async () => {
    const missing: TableShape[] = [];
    for (const table of await declaredTables(descriptions, (name) => readTable(engine, name))) {
      if ((await readTable(engine, table.name)) === undefined) missing.push(table);
    }
    const operations = allowsForwardReferences
      ? missing.map(createTable)
      : planNewTables(missing).flatMap(({ up }) => up);
    await withSchema(engine.knex, (schema) => applyOperations(schema, operations));
  }, {});
}
