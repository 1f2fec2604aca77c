import type { Engine } from '../engine/engine.js';
import type { ForeignKeyShape, TableShape } from '../tables/table-shape.js';
import { addForeignKey, createTable, dropForeignKey } from './builder-calls.js';
import { alterTable } from './operation.js';
import { type PlannedStep, step } from './schema-step.js';

/** Creates the schemas that the tables lack. Undoing that leaves them, as others may have come to use them. */
export async function planNewSchemas(engine: Engine, tables: readonly TableShape[]): Promise<PlannedStep[]> {
  const schemas = new Set<string | undefined>();
  for (const { name } of tables) schemas.add(await engine.dialect.inspector.missingSchema(engine, name));
  return [...schemas]
    .filter((schema) => schema !== undefined)
    .map((table) => step(`Create the schema ${table}`, [{ method: 'createSchemaIfNotExists', table, edits: [] }], []));
}

/** Creates tables, parents first. Where they refer to each other, one reference is added afterwards. */
export function planNewTables(tables: readonly TableShape[]): PlannedStep[] {
  const unvisited = new Map(tables.map((table) => [table.name, table]));
  const uncreated = new Set(unvisited.keys());
  const creations: PlannedStep[] = [];
  const additions: PlannedStep[] = [];

  const visit = (name: string): void => {
    const table = unvisited.get(name);
    if (table === undefined) return;
    unvisited.delete(name);
    for (const key of table.foreignKeys) visit(key.table);
    uncreated.delete(name);

    const foreignKeys = table.foreignKeys.filter((key) => !uncreated.has(key.table));
    const create = createTable({ ...table, foreignKeys });
    creations.push(step(`Create the table ${name}`, [create], [{ method: 'dropTable', table: name, edits: [] }]));
    for (const key of table.foreignKeys) if (uncreated.has(key.table)) additions.push(addReference(name, key));
  };
  for (const { name } of tables) visit(name);
  return [...creations, ...additions];
}

export function addReference(table: string, key: ForeignKeyShape): PlannedStep {
  return step(
    `Add the reference from ${table}.${key.column} to ${key.table}`,
    [alterTable(table, addForeignKey(table, key))],
    [alterTable(table, dropForeignKey(table, key))],
  );
}
