import type { Knex } from 'knex';
import { bareName } from '../declaration/names.js';
import { engineOf } from '../declaration/settings.js';
import { resolve } from '../query/resolve.js';
import type { QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { columnOf } from '../sql/expression.js';
import { type Fragment, SqlWriter } from '../sql/writer.js';

const QUOTED_OR_MARK = /"[^"]*"|`[^`]*`|'[^']*'|\0(\d+)\0|\?/g;

/** A knex builder that selects from the query's rows, under the table's own name. */
export function toKnex(query: QuerySpec): Knex.QueryBuilder {
  const spec = resolve(query);
  const { source, declaration } = spec.definition;
  const { dialect, driver, knex } = engineOf(declaration);
  // Knex takes one binding for each "?", where a dialect may use a binding twice. So each is marked, and then spelled out.
  const writer = new SqlWriter({ driver, dialect: { ...dialect, placeholder: (position) => `\0${position}\0` } });
  const values = [
    ...spec.selected.map((attribute) => columnOf(source, attribute).write),
    ...spec.extras.map(
      ([name, { write }]): Fragment =>
        (w) =>
          `${write(w)} as ${dialect.quote(name)}`,
    ),
  ];
  const bindings: unknown[] = [];
  const rows = `(${writeSelect(writer, spec, values)}) as ${dialect.quote(bareName(declaration.table))}`;
  const sql = rows.replace(QUOTED_OR_MARK, (text, position?: string) => {
    if (position === undefined) return text.replaceAll('?', '\\?');
    bindings.push(writer.bindings[Number(position) - 1]);
    return '?';
  });
  return knex.queryBuilder().from(knex.raw(sql, bindings as Knex.RawBinding[]));
}
