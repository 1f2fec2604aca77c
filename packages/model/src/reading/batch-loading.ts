import { KeelsonError } from '@keelson/contracts';
import { keyIdentity } from '../casts/codec.js';
import { engineOf, settings } from '../declaration/settings.js';
import { type Instance, stateOf } from '../instance/state.js';
import type { Link } from '../query/link.js';
import { resolve } from '../query/resolve.js';
import { isUnconstrained, type QuerySpec } from '../query/spec.js';
import { writeSelect } from '../query/write-select.js';
import { SqlWriter } from '../sql/writer.js';
import { belongsUnder, getModels, type ModelsByKey, relatedByKey } from './eager-loading.js';

/** A loop that writes as it goes discards every batch, and must not pay for the whole result at each turn. */
const MOST_LOADS = 3;

/** One relation, loaded for all the models of one result. */
interface Batch {
  readonly served: Set<Instance>;
  loads: number;
  answer?: {
    readonly found: Promise<ModelsByKey>;
    readonly keys: ReadonlySet<unknown>;
    readonly transaction: object | undefined;
    readonly stamp: string;
  };
}

const batches = new WeakMap<readonly Instance[], Map<object, Map<string, Batch>>>();

/** The models of one parent's relation. The first time that a result's model asks, all of that result is served. */
export async function getRelated(spec: QuerySpec, parent: Instance, link: Link): Promise<Instance[]> {
  const { siblings, declaration } = stateOf(parent);
  const alone = (): Promise<Instance[]> =>
    getModels(link.isMany ? spec : { ...resolve(spec), limit: Math.min(spec.limit ?? 1, 1) });
  const key = parent[link.parentKey.property];
  if (key === null) return [];
  if (siblings === undefined || !isUnconstrained(spec)) return alone();
  if (settings.preventsLazyLoading) {
    const message = `A relation from ${declaration.table} to ${spec.definition.declaration.table} was not loaded.`;
    throw new KeelsonError('E_LAZY_LOADING', message, { hint: 'add with() to the query that gave this model.' });
  }
  if (key === undefined) return alone();

  const engine = engineOf(spec.definition.declaration);
  const writer = new SqlWriter(engine);
  const sql = writeSelect(writer, resolve({ ...spec, parent: undefined }), [link.match.write]);
  const batch = batchOf(siblings, spec.definition, `${link.parentKey.index} ${sql} ${writer.bindings.join('\0')}`);
  if (batch.served.has(parent)) return alone();

  const { transaction, boundaries } = engine;
  const stamp = [boundaries, ...writer.tables.map((table) => engine.versionOf(table))].join();
  if (batch.answer?.stamp !== stamp || batch.answer.transaction !== transaction) {
    if (batch.loads++ >= MOST_LOADS) return alone();
    const waiting = siblings.filter((model) => !batch.served.has(model) && belongsUnder(link, model));
    const keys = new Set(waiting.map((model) => keyIdentity(model[link.parentKey.property])));
    batch.answer = { found: relatedByKey(spec, waiting), keys, transaction, stamp };
  }
  const { found, keys } = batch.answer;
  batch.served.add(parent);
  if (!keys.has(keyIdentity(key))) return alone();
  try {
    return (await found).get(keyIdentity(key))?.slice() ?? [];
  } catch (error) {
    batch.answer = undefined;
    throw error;
  }
}

function batchOf(siblings: readonly Instance[], related: object, signature: string): Batch {
  const byModel = batches.get(siblings) ?? new Map<object, Map<string, Batch>>();
  const bySignature = byModel.get(related) ?? new Map<string, Batch>();
  const batch = bySignature.get(signature) ?? { served: new Set(), loads: 0 };
  batches.set(siblings, byModel.set(related, bySignature.set(signature, batch)));
  return batch;
}
