import { keyIdentity } from '../casts/codec.js';
import type { Attribute } from '../declaration/attribute.js';
import { engineOf } from '../declaration/settings.js';
import { invalidQuery } from '../errors.js';
import type { Definition } from '../instance/definition.js';
import type { StoredRow } from '../instance/state.js';
import { blankSpec, type QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { fetchRows } from '../reading/fetch.js';
import { columnOf } from '../sql/expression.js';
import type { Fragment } from '../sql/writer.js';
import { type Change, writeChanges } from './bulk-writes.js';
import { type InsertPlan, runInsert } from './insert.js';
import { runWrite } from './statement.js';
import { havingKeys, type StoredKey } from './stored-keys.js';

// Without RETURNING, what a write stored is read afterwards, in a transaction that keeps the rows as they are.

/** Inserts rows, and gives them as they are stored, in the same order. */
export function insertAndRead(definition: Definition, plan: InsertPlan): Promise<unknown[][]> {
  return inTransaction(definition, async () => readRows(definition, await insertForKeys(plan)));
}

/** Changes one row, and gives these of its values, or nothing where it is gone. `key` is the one it has afterwards. */
export function updateAndRead(
  row: QuerySpec,
  changes: readonly Change[],
  key: StoredRow,
  attributes: readonly Attribute[],
): Promise<unknown[][]> {
  return inTransaction(row.definition, async () => {
    if ((await writeChanges(row, changes)).rowCount === 0) return [];
    return select(row.definition, [key], attributes);
  });
}

/** A statement tells only the first key that it counted, and the rest need not follow on. So such rows have one each. */
async function insertForKeys({ declaration, chunks }: InsertPlan): Promise<StoredKey[]> {
  const keys: StoredKey[] = [];
  for (const { columns, rows } of chunks) {
    const lacking = declaration.key.filter((attribute) => !columns.includes(attribute));
    const unknowable = lacking.find(({ autoIncrement }) => !autoIncrement);
    if (unknowable !== undefined) {
      throw invalidQuery(
        `This database has no RETURNING, so it cannot tell the ${unknowable.name} that it gives a row of ${declaration.table}.`,
        'give the key a value or a default in the model.',
      );
    }
    if (lacking.length === 0) {
      await runInsert({ declaration, chunks: [{ columns, rows }] }, {});
      for (const row of rows) keys.push(declaration.key.map((attribute) => row[columns.indexOf(attribute)]));
      continue;
    }
    const oneByOne: Fragment = (writer) => {
      const start = `insert into ${writer.tableName(declaration.table)} (${writer.names(columns)}) values`;
      return rows.map((row) => `${start} (${row.map(writer.bind).join(', ')})`).join('; ');
    };
    const { insertedKeys = [] } = await runWrite(declaration, oneByOne, rows.length > 1);
    for (const key of insertedKeys) keys.push([key]);
  }
  return keys;
}

async function readRows(definition: Definition, keys: readonly StoredKey[]): Promise<unknown[][]> {
  const { attributes, key } = definition.declaration;
  const found = await select(definition, keys, attributes);
  if (keys.length === 1) return found.slice(0, 1);
  const identityOf = (values: StoredKey): string => JSON.stringify(values.map((value) => String(keyIdentity(value))));
  const written = (row: StoredRow): StoredKey => key.map(({ codec, index }) => codec.write(codec.read(row[index])));
  const byKey = new Map(found.map((row) => [identityOf(written(row)), row]));
  const rows: unknown[][] = [];
  for (const each of keys) {
    // The database may have stored the key in another spelling.
    const row = byKey.get(identityOf(each)) ?? (await select(definition, [each], attributes))[0];
    if (row !== undefined) rows.push(row);
  }
  return rows;
}

async function select(
  definition: Definition,
  keys: readonly StoredKey[],
  attributes: readonly Attribute[],
): Promise<unknown[][]> {
  const values = attributes.map((attribute) => columnOf(definition.source, attribute).write);
  const rows: unknown[][] = [];
  for (const condition of havingKeys(definition, keys)) {
    const spec = { ...blankSpec(definition), fixed: [condition] };
    for (const row of await fetchRows(spec, (writer) => writeSelect(writer, spec, values))) rows.push([...row]);
  }
  return rows;
}

function inTransaction<T>({ declaration }: Definition, work: () => Promise<T>): Promise<T> {
  const engine = engineOf(declaration);
  return engine.transaction === undefined ? engine.transact(work, {}) : work();
}
