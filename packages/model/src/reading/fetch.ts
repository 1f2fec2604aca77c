import { engineOf } from '../declaration/settings.js';
import type { Definition } from '../instance/definition.js';
import { type Instance, setExtra } from '../instance/state.js';
import type { QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { columnOf } from '../sql/expression.js';
import { type Fragment, SqlWriter } from '../sql/writer.js';
import { rememberedRows } from './query-cache.js';

export interface Fetched {
  readonly models: Instance[];
  /** For each model, the stored values that were asked for beside it. */
  readonly besides: unknown[][];
}

const allColumns = new WeakMap<Definition, Fragment>();

/** Writes a statement and gives its rows, through the cache where the query asks for that. */
export async function fetchRows({ definition, remember, locks }: QuerySpec, write: Fragment): Promise<unknown[][]> {
  const engine = engineOf(definition.declaration);
  const writer = new SqlWriter(engine);
  const sql = write(writer);
  if (remember !== undefined && !locks) return rememberedRows(engine, writer, sql, remember);
  const { rows } = await engine.run(sql, writer.bindings, writer.isRepeatable);
  if (locks) engine.expireReads();
  return rows;
}

/** The models of a resolved query, without their relations. `select` writes the statement, given its values. */
export async function fetchModels(
  spec: QuerySpec,
  besides: readonly Fragment[] = [],
  select: (writer: SqlWriter, spec: QuerySpec, values: readonly Fragment[]) => string = writeSelect,
): Promise<Fetched> {
  const { definition, selected, extras, link } = spec;
  const pivot = link?.through?.isPivot ? link.through.source : undefined;
  const pivotAttributes = pivot?.definition.declaration.attributes ?? [];
  const added = [
    ...extras.map(([, expression]) => expression),
    ...(pivot === undefined ? [] : pivotAttributes.map((attribute) => columnOf(pivot, attribute))),
  ]
    .map(({ write }) => write)
    .concat(besides);

  const own = (): Fragment[] => selected.map((attribute) => columnOf(definition.source, attribute).write);
  const isWhole = selected === definition.declaration.attributes && select === writeSelect;
  const rows = await fetchRows(spec, (writer) =>
    select(writer, spec, [...(isWhole ? [wholeRow(definition)] : own()), ...added]),
  );

  const models = definition.hydrator(selected)(rows);
  for (const [place, [name, { codec }]] of extras.entries()) {
    models.forEach((model, index) => void setExtra(model, name, codec.read(rows[index]?.[selected.length + place])));
  }
  const pivotStart = selected.length + extras.length;
  const pivots = pivot?.definition.hydrator(pivotAttributes, pivotStart)(rows) ?? [];
  pivots.forEach((row, index) => void setExtra(models[index] as Instance, 'pivot', row));
  const besideStart = pivotStart + pivotAttributes.length;
  return { models, besides: besides.length === 0 ? [] : rows.map((row) => row.slice(besideStart)) };
}

/** The list of all columns, written once for each alias that the table goes by. */
export function wholeRow(definition: Definition): Fragment {
  let write = allColumns.get(definition);
  if (write === undefined) {
    const { source, declaration } = definition;
    const lists = new Map<string, string>();
    write = (writer) => {
      const alias = writer.alias(source);
      if (!lists.has(alias))
        lists.set(alias, declaration.attributes.map((each) => writer.column(source, each)).join(', '));
      return lists.get(alias) as string;
    };
    allColumns.set(definition, write);
  }
  return write;
}
