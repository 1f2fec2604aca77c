import { keyIdentity } from '../casts/codec.js';
import type { Instance } from '../instance/state.js';
import { fittedKey, type Link, matching } from '../query/link.js';
import { ofParents } from '../query/slices.js';
import { isSliced, type QuerySpec } from '../query/spec.js';
import { writeSelect, writeSelectPer } from '../query/write-select.js';
import { type ByKeys, fetchModels } from './fetch.js';
import { isExactKey } from './shared-rows.js';

/** A parent's key, and the identity under which its related models are wanted. */
type Key = readonly [identity: unknown, value: unknown];

export interface Matched {
  readonly found: Map<unknown, Instance[]>;
  readonly models: Instance[];
}

/**
 * The rows of a resolved relation for many keys, by key. It is the database that decides which texts are equal, and a
 * collation may ignore case, accents or trailing spaces. So a row goes to the key that it resembles, and keys that
 * resemble each other are asked for in separate statements.
 */
export async function fetchByKey(spec: QuerySpec, link: Link, keys: ReadonlyMap<unknown, unknown>): Promise<Matched> {
  const { codec, column } = link.match;
  const isText = codec.cast.kind === 'string';
  const likenessOf = (value: unknown): unknown => {
    if (isText) return folded(String(value));
    return typeof value === 'number' && codec.cast.kind === 'int' ? value : keyIdentity(codec.write(value));
  };
  const rounds: Map<unknown, Key>[] = [];
  for (const key of keys) {
    const fitted = fittedKey(link, key[1]);
    if (fitted === undefined) continue;
    const likeness = likenessOf(fitted);
    const round = rounds.find((each) => !each.has(likeness));
    if (round === undefined) rounds.push(new Map([[likeness, key]]));
    else round.set(likeness, key);
  }

  const keyAt = placeOfKey(spec, link);
  const own = keyAt === undefined ? undefined : column?.attribute.property;
  const isOnPivot = column?.source !== spec.definition.source;
  const select: typeof writeSelect = isSliced(spec) ? (...args) => writeSelectPer(...args, link.match) : writeSelect;
  const found = new Map<unknown, Instance[]>();
  let all: Instance[] = [];
  for (const round of rounds) {
    const asked = [...round.values()];
    const values = asked.map(([, value]) => value);
    const beside = own !== undefined ? [] : [link.match.write];
    const { models, besides } = await (isExactKey(codec)
      ? fetchModels(spec, beside, select, byKeysOf(spec, link, values, keyAt))
      : fetchModels(ofParents(spec, matching(link, values)), beside, select));
    const owners = models.map((model, index) => {
      if (asked.length === 1) return asked[0];
      return round.get(
        likenessOf(
          own === undefined ? codec.read(besides[index]?.[0]) : (isOnPivot ? (model.pivot as Instance) : model)[own],
        ),
      );
    });
    if (owners.includes(undefined)) {
      // A collation with ideas of its own. Only asking for each key alone tells whose rows these are.
      for (const key of asked) rounds.push(new Map([[undefined, key]]));
      continue;
    }
    for (let index = 0; index < models.length; index++) {
      const [identity] = owners[index] as Key;
      const list = found.get(identity);
      if (list === undefined) found.set(identity, [models[index] as Instance]);
      else list.push(models[index] as Instance);
    }
    all = all.length === 0 ? models : all.concat(models);
  }
  return { found, models: all };
}

/** Where a row has the matched column, if that is read anyway: for the model, or for its pivot. */
function placeOfKey(
  { definition, selected, extras }: QuerySpec,
  { match: { column }, through }: Link,
): number | undefined {
  if (column === undefined) return undefined;
  if (through?.isPivot && column.source === through.source)
    return selected.length + extras.length + column.attribute.index;
  const place = column.source === definition.source ? selected.indexOf(column.attribute) : -1;
  return place === -1 ? undefined : place;
}

function byKeysOf(spec: QuerySpec, link: Link, values: readonly unknown[], keyAt: number | undefined): ByKeys {
  const { codec } = link.match;
  return {
    keys: values.map((value) => codec.write(fittedKey(link, value))),
    keyAt,
    isText: false,
    key: link.match,
    where: (hasKeys) => ofParents(spec, hasKeys),
  };
}

/** What texts share that a collation may take for equal. */
export function folded(text: string): string {
  const plain = /[^ -~]/.test(text) ? text.normalize('NFKD').replace(/\p{M}/gu, '').toUpperCase() : text;
  return plain.toLowerCase().trimEnd();
}
