import { keyIdentity } from '../casts/codec.js';
import type { Attribute } from '../declaration/attribute.js';
import { invalidQuery } from '../errors.js';
import { assign } from '../instance/changes.js';
import type { Definition } from '../instance/definition.js';
import type { Instance } from '../instance/state.js';
import type { Fragment } from '../sql/writer.js';
import { insertModels } from './insert.js';

/** Inserts rows, and updates those that collide on `uniqueBy`. Gives the number of rows written. */
export async function upsert(
  { declaration, Class }: Definition,
  rows: readonly object[],
  uniqueBy: readonly string[],
  update: readonly string[] | undefined,
): Promise<number> {
  const attributes = (names: Iterable<string>): Attribute[] => [...names].map((name) => declaration.attribute(name));
  const unique = attributes(uniqueBy);
  if (unique.length === 0) throw invalidQuery('upsert() needs the attributes of a unique index.');

  // PostgreSQL refuses to touch a row twice in one statement, so of two rows with one key the later is kept, as on SQLite.
  const models = new Map<unknown, Instance>();
  for (const values of rows) {
    const model = new Class();
    assign(model, values, false);
    const key = unique.map(({ property }) => model[property]);
    const isDistinct = key.some((part) => part === null || part === undefined);
    models.set(isDistinct ? model : JSON.stringify(key.map(keyIdentity)), model);
  }

  const changed = attributes(update ?? givenByAll(rows)).filter((attribute) => !unique.includes(attribute));
  const { updatedAt } = declaration;
  if (changed.length > 0 && updatedAt !== undefined && !changed.includes(updatedAt)) changed.push(updatedAt);
  const ending: Fragment = (writer) => {
    const pairs = changed.map(({ name }) => `${writer.dialect.quote(name)} = excluded.${writer.dialect.quote(name)}`);
    return `on conflict (${writer.names(unique)}) do ${pairs.length === 0 ? 'nothing' : `update set ${pairs.join(', ')}`}`;
  };
  return (await insertModels(declaration, [...models.values()], ending)).count;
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
    'name those to update as the third argument.',
  );
}
