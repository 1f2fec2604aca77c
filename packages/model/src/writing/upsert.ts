import { UniqueViolationError } from '@keelson/database';
import { textOf } from '../casts/json-items.js';
import type { Attribute } from '../declaration/attribute.js';
import { engineOf } from '../declaration/settings.js';
import { invalidQuery } from '../errors.js';
import { assign } from '../instance/changes.js';
import type { Definition } from '../instance/definition.js';
import type { Instance } from '../instance/state.js';
import { EACH_ROW } from '../query/aggregate.js';
import { trashCondition } from '../query/resolve.js';
import { ownScopeConditions } from '../query/scopes.js';
import { blankSpec, narrowed, unscopedSpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { packStored } from '../reading/stored-json.js';
import { aggregate } from '../reading/values.js';
import { comparedWithValue } from '../sql/comparison.js';
import { and, type Condition, or } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';
import { type Fragment, SqlWriter } from '../sql/writer.js';
import { planInsert, runInsert } from './insert.js';
import { atomically } from './statement.js';
import { upsertByRow } from './upsert-by-row.js';

/** The most bindings that one comparison needs. */
const BINDINGS_OF_COMPARISON = 5;
const KEYS_PER_STATEMENT = 200;

/** Inserts rows, and updates those that collide on `uniqueBy`. Gives the number of rows written. */
export async function upsert(
  definition: Definition,
  rows: readonly object[],
  uniqueBy: readonly string[],
  update: readonly string[] | undefined,
): Promise<number> {
  const { declaration, source } = definition;
  const { table, updatedAt, deletedAt } = declaration;
  const attributes = (names: Iterable<string>): Attribute[] => [...names].map((name) => declaration.attribute(name));
  const unique = attributes(uniqueBy);
  if (unique.length === 0) throw invalidQuery('upsert() needs the attributes of a unique index.');
  const models = lastOfEachKey(definition, rows, unique);
  const changed = attributes(update ?? givenByAll(rows)).filter((attribute) => !unique.includes(attribute));
  if (changed.length > 0 && updatedAt !== undefined && !changed.includes(updatedAt)) changed.push(updatedAt);

  // Writing `deletedAt` is how an upsert asks for soft-deleted rows too.
  const trashed = deletedAt !== undefined && changed.includes(deletedAt) ? 'with' : 'without';
  const isVisible = [...trashCondition(source, trashed), ...ownScopeConditions(definition)];
  if (engineOf(declaration).dialect.sql.lacks.onConflict)
    return upsertByRow(definition, models, { unique, changed, isVisible });
  const ending: Fragment = (writer) => {
    const { quote } = writer.dialect;
    // The usual unique index of a table with soft deletes is partial. Any other is found by this too.
    const target = `(${writer.names(unique)})${deletedAt ? ` where ${quote(deletedAt.name)} is null` : ''}`;
    if (changed.length === 0) return `on conflict ${target} do nothing`;
    const pairs = changed.map(({ name }) => `${quote(name)} = excluded.${quote(name)}`);
    const visible = (): string => writer.sql.ofStoredRow(writer.alias(source), and(...isVisible).$write(writer));
    const guard = isVisible.length === 0 ? '' : ` where ${writer.within([source], visible)}`;
    return `on conflict ${target} do update set ${pairs.join(', ')}${guard}`;
  };

  const survey = new SqlWriter(engineOf(declaration));
  const respelt = unique.filter((attribute) => survey.isRespelt(source, attribute));
  const plan = planInsert(declaration, models, respelt.length * unique.length * BINDINGS_OF_COMPARISON);
  const values = respelt.length === 0 ? undefined : speltAsStored(definition, unique, respelt);
  const write = async (): Promise<number> => (await runInsert(plan, { ending, values })).count;
  if (isVisible.length === 0 || changed.length === 0 || models.length === 0) return write();
  return atomically(declaration, async () => {
    const count = await write();
    // A collision with a row that this model may not write is the error that it would be in `create`.
    if (count < models.length && (await meetsHidden(definition, models, unique, isVisible)))
      throw new UniqueViolationError({ table, columns: unique.map(({ name }) => name) });
    return count;
  });
}

/** A trigger, too, can leave a row unwritten, but that row can then be read. */
async function meetsHidden(
  definition: Definition,
  models: Instance[],
  unique: Attribute[],
  isVisible: Condition[],
): Promise<boolean> {
  const hasKeyOf = (model: Instance): Condition =>
    and(...unique.map((each) => columnOf(definition.source, each).eq(model[each.property] ?? null)));
  for (let start = 0; start < models.length; start += KEYS_PER_STATEMENT) {
    const some = models.slice(start, start + KEYS_PER_STATEMENT);
    const rows = narrowed(unscopedSpec(definition), or(...some.map(hasKeyOf)), ...isVisible);
    if (((await aggregate(rows, EACH_ROW, (row) => row.count())) as number) < some.length) return true;
  }
  return false;
}

/** PostgreSQL refuses to touch a row twice in one statement, so of two rows with one key the later is kept, as on SQLite. */
function lastOfEachKey({ Class }: Definition, rows: readonly object[], unique: Attribute[]): Instance[] {
  const models = new Map<unknown, Instance>();
  for (const values of rows) {
    const model = new Class();
    assign(model, values, false);
    const key = unique.map(({ property }) => model[property]);
    // One that is not valid stays, to be reported.
    const isDistinct = key.some((part, place) => part == null || unique[place]?.issuesWith(part).length !== 0);
    const stored = (): unknown[] => unique.map((attribute, place) => identityOf(attribute, key[place]));
    models.set(isDistinct ? model : JSON.stringify(stored()), model);
  }
  return [...models.values()];
}

/** Equal for values that are stored alike, whatever the order of their keys. */
function identityOf(attribute: Attribute, value: unknown): unknown {
  const stored = attribute.store(value);
  if (attribute.codec.cast.kind !== 'json' || typeof stored !== 'string') return packStored(stored);
  return textOf(JSON.parse(stored));
}

/** A unique index compares spellings. So a key takes that of the row which has its value, if there is one. */
function speltAsStored(
  definition: Definition,
  unique: readonly Attribute[],
  respelt: readonly Attribute[],
): (writer: SqlWriter, row: readonly unknown[], columns: readonly Attribute[]) => string[] {
  const { source } = definition;
  return (writer, row, columns) => {
    const key = unique.map((attribute) => row[columns.indexOf(attribute)] ?? null);
    return columns.map((attribute, place) => {
      if (!respelt.includes(attribute) || key.includes(null)) return writer.bind(row[place]);
      const same = unique.map((each, index) => comparedWithValue(columnOf(source, each), '=', key[index]));
      const existing = { ...narrowed(blankSpec(definition), ...same), limit: 1 };
      return `coalesce((${writeSelect(writer, existing, [columnOf(source, attribute).write])}), ${writer.bind(row[place])})`;
    });
  };
}

/** Were a row to lack one of them, its default would overwrite what the table holds. */
function givenByAll(rows: readonly object[]): string[] {
  const namesOf = (row: object): string[] =>
    Object.entries(row).flatMap(([name, value]) => (value === undefined ? [] : [name]));
  const names = namesOf(rows[0] ?? {}).sort();
  const odd = rows.findIndex((row) => namesOf(row).sort().join() !== names.join());
  if (odd === -1) return names;
  throw invalidQuery(
    `Row ${odd} of the upsert has other attributes than the first.`,
    'upsert the rows of each shape apart. Naming what to update, as the third argument, stores the default where a row has no value.',
  );
}
