import type { StoredRows } from '@keelson/database/extend';
import { engineOf } from '../declaration/settings.js';
import type { Definition } from '../instance/definition.js';
import { type Instance, stateOf } from '../instance/state.js';
import type { QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import type { Condition } from '../sql/condition.js';
import { columnOf, type Expression } from '../sql/expression.js';
import { type Fragment, SqlWriter } from '../sql/writer.js';
import { rememberedRows } from './query-cache.js';
import { compiledForKeys, identityOf, isOneOf, isShareable } from './shared-rows.js';

export interface Fetched {
  readonly models: Instance[];
  /** For each model, the stored values that were asked for beside it. */
  readonly besides: unknown[][];
}

/** How a query asks for the rows of some keys, so that it can share a statement with those that ask for others. */
export interface ByKeys {
  readonly key: Expression;
  /** Distinct, and as they are stored. */
  readonly keys: readonly unknown[];
  /** The place of the key among the model's and the pivot's values. Without one, it is the last of those beside them. */
  readonly keyAt: number | undefined;
  readonly isText: boolean;
  where(hasKeys: Condition): QuerySpec;
}

const allColumns = new WeakMap<Definition, Fragment>();

/** Writes a statement and gives its rows, through the cache where the query asks for that. */
export async function fetchRows(spec: QuerySpec, write: Fragment): Promise<StoredRows> {
  const engine = engineOf(spec.definition.declaration);
  const writer = new SqlWriter(engine);
  const sql = write(writer);
  const { bindings, isRepeatable } = writer;
  if (spec.remember !== undefined && !spec.locks) return rememberedRows(engine, writer, sql, spec.remember);
  const identity = engine.sharesReads && isShareable(spec) ? identityOf(sql, writer) : undefined;
  if (identity !== undefined) return engine.share({ identity, keyAt: undefined, write: () => ({ sql, bindings }) }, []);
  const { rows } = await engine.run(sql, bindings, isRepeatable);
  if (spec.locks) engine.expireReads();
  return rows;
}

/** Undefined where the statement cannot be shared by its keys. */
function shareByKeys(
  spec: QuerySpec,
  { key, keys, isText, where }: ByKeys,
  keyAt: number,
  statementOf: (spec: QuerySpec) => Fragment,
): Promise<StoredRows> | undefined {
  const engine = engineOf(spec.definition.declaration);
  // A group could have the rows of several keys.
  if (!engine.sharesReads || !isShareable(spec) || spec.groups.length + spec.having.length > 0) return undefined;
  const { identity, write } = compiledForKeys(engine, key, (hasKeys) => statementOf(where(hasKeys)));
  return identity === undefined ? undefined : engine.share({ identity, keyAt, isText, write }, keys);
}

/**
 * The models of a resolved query, without their relations. `select` writes the statement, given its values. With
 * `byKeys`, the query is what that gives for its keys.
 */
export async function fetchModels(
  spec: QuerySpec,
  besides: readonly Fragment[] = [],
  select: (writer: SqlWriter, spec: QuerySpec, values: readonly Fragment[]) => string = writeSelect,
  byKeys?: ByKeys,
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
  const values = [...(isWhole ? [wholeRow(definition)] : own()), ...added];
  const statementOf =
    (query: QuerySpec): Fragment =>
    (writer) =>
      select(writer, query, values);
  const shared = byKeys && shareByKeys(spec, byKeys, byKeys.keyAt ?? selected.length + added.length - 1, statementOf);
  const rows = await (shared ?? fetchRows(spec, statementOf(byKeys?.where(isOneOf(byKeys.key, byKeys.keys)) ?? spec)));

  const models = definition.hydrator(selected)(rows);
  const names = extras.map(([name]) => name);
  for (const [place, [name, { codec }]] of extras.entries())
    for (let index = 0; index < models.length; index++)
      (models[index] as Instance)[name] = codec.read(rows[index]?.[selected.length + place]);
  const pivotStart = selected.length + extras.length;
  if (pivot !== undefined) {
    const pivots = pivot.definition.hydrator(pivotAttributes, pivotStart)(rows);
    for (let index = 0; index < models.length; index++) (models[index] as Instance).pivot = pivots[index];
    names.push('pivot');
  }
  // The models are new, and a list of names is replaced and never changed, so they can share one.
  if (names.length > 0) for (const model of models) stateOf(model).extras = names;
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
