import type { Definition } from '../instance/definition.js';
import { textOf } from '../reading/keyset.js';
import { Condition } from '../sql/condition.js';
import { columnOf } from '../sql/expression.js';

/** A key's values, as the database gave or was given them. */
export type StoredKey = readonly unknown[];

const KEYS_PER_STATEMENT = 1_000;

/** Conditions that between them match these keys, each short enough for a statement. */
export function havingKeys({ declaration, source }: Definition, keys: readonly StoredKey[]): Condition[] {
  const columns = declaration.key.map((attribute) => columnOf(source, attribute));
  const [only] = columns;
  const conditions: Condition[] = [];
  // A join repeats a key, and a row must not be written once for each statement that has it.
  const distinct =
    keys.length <= KEYS_PER_STATEMENT ? keys : [...new Map(keys.map((key) => [textOf(key), key])).values()];
  for (let start = 0; start < distinct.length; start += KEYS_PER_STATEMENT) {
    const some = distinct.slice(start, start + KEYS_PER_STATEMENT);
    const isAmong = new Condition((w) => {
      if (only !== undefined && columns.length === 1)
        return w.sql.isIn(only.write(w), some.flat(), only.codec.cast, w.bind);
      w.isRepeatable &&= some.length === 1;
      const tests = some.map((key) => columns.map(({ write }, at) => `${write(w)} ${w.sql.isSame} ${w.bind(key[at])}`));
      return `(${tests.map((parts) => parts.join(' and ')).join(' or ')})`;
    });
    conditions.push(isAmong);
  }
  return conditions;
}
