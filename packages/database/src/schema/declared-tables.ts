import type { ColumnDescription, ColumnReference, TableDescription } from '../tables/table-description.js';
import { type ForeignKeyShape, sameIndex, sameNames, schemaError, type TableShape } from '../tables/table-shape.js';

type FindTable = (name: string) => Promise<Pick<TableShape, 'primaryKey'> | undefined>;

/** The shapes that the descriptions ask for. `findOther` looks up a referenced table that none of them describes. */
export async function declaredTables(
  descriptions: readonly TableDescription[],
  findOther: FindTable,
): Promise<TableShape[]> {
  const byName = new Map<string, TableDescription>();
  for (const description of descriptions) {
    byName.set(description.name, merge(byName.get(description.name) ?? description, description));
  }
  const find: FindTable = async (name) => byName.get(name) ?? findOther(name);

  const shapes: TableShape[] = [];
  for (const { name, columns, primaryKey, indexes } of byName.values()) {
    const foreignKeys: ForeignKeyShape[] = [];
    for (const { name: column, references } of columns) {
      if (references !== undefined) foreignKeys.push(await resolve(name, column, references, find));
    }
    const useful = indexes.filter((index) => !sameNames(index.columns, primaryKey));
    shapes.push({ name, columns, primaryKey, indexes: useful, foreignKeys });
  }
  return shapes;
}

/** Several models may share a table, which then holds the columns of all. */
function merge(first: TableDescription, second: TableDescription): TableDescription {
  return {
    ...first,
    columns: distinct<ColumnDescription>([...first.columns, ...second.columns], (a, b) => a.name === b.name),
    indexes: distinct([...first.indexes, ...second.indexes], sameIndex),
  };
}

function distinct<T>(items: readonly T[], same: (left: T, right: T) => boolean): T[] {
  return items.filter((item, index) => items.findIndex((other) => same(item, other)) === index);
}

async function resolve(
  owner: string,
  column: string,
  reference: ColumnReference,
  find: FindTable,
): Promise<ForeignKeyShape> {
  const { table, onDelete = 'no action', onUpdate = 'no action' } = reference;
  const parent = await find(table);
  if (parent === undefined) {
    // 'app.users' reads as a table and its column, and can also be a schema and its table.
    const qualified = `${table}.${reference.column}`;
    if (reference.column !== undefined && (await find(qualified)) !== undefined)
      return resolve(owner, column, { ...reference, table: qualified, column: undefined }, find);
    const message = `${owner}.${column} refers to the table "${table}", which does not exist.`;
    throw schemaError(message, "check its spelling, and pass that table's model too.");
  }
  const target = reference.column ?? (parent.primaryKey.length === 1 ? parent.primaryKey[0] : undefined);
  if (target === undefined) {
    const message = `${owner}.${column} refers to "${table}", whose primary key is not a single column.`;
    throw schemaError(message, `name a unique column: references: '${table}.column'.`);
  }
  return { column, table, target, onDelete, onUpdate };
}
