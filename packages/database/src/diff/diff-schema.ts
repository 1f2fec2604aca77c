import type { Database } from '../database.js';
import { declaredTables } from '../schema/declared-tables.js';
import { IndexNames } from '../schema/index-names.js';
import { planNewSchemas } from '../schema/plan-new-tables.js';
import type { LiveTable } from '../tables/live-table.js';
import type { DescribesTable } from '../tables/table-description.js';
import { sameIndex, type TableShape } from '../tables/table-shape.js';
import { type ComparedTables, compareTables, type ReadTable } from './compare-tables.js';
import type { Comparison } from './comparison.js';
import { planChanges } from './plan-changes.js';
import { SchemaDiff } from './schema-diff.js';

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
  const known = new Map<string, LiveTable | undefined>();
  const read: ReadTable = async (name) => {
    if (!known.has(name)) known.set(name, await engine.dialect.inspector.readTable(engine, name));
    return known.get(name);
  };
  const descriptions = models
    .map((model) => model.describeTable())
    .filter((table) => table.migrations !== false && table.connection === connection);

  const compared = await compareTables(engine, await declaredTables(descriptions, read), read);
  const { existing, missing } = await withFreeNames(new IndexNames(engine), compared);
  return new SchemaDiff([...(await planNewSchemas(engine, missing)), ...planChanges(existing, missing)]);
}

async function withFreeNames(names: IndexNames, compared: ComparedTables): Promise<ComparedTables> {
  const existing: Comparison[] = [];
  for (const { live, wanted } of compared.existing) {
    const kept = wanted.indexes.filter((index) => live.indexes.some((other) => sameIndex(index, other)));
    const dropped = live.indexes.filter((index) => !kept.some((other) => sameIndex(index, other)));
    const indexes = await names.ofAdded(wanted.name, wanted.indexes, kept, dropped);
    existing.push({ live, wanted: { ...wanted, indexes } });
  }
  const missing: TableShape[] = [];
  for (const table of compared.missing) missing.push(await names.ofNew(table));
  return { existing, missing };
}
