import { KeelsonError } from '@keelson/contracts';
import { keyIdentity } from '../casts/codec.js';
import { engineOf, settings } from '../declaration/settings.js';
import { type Instance, stateOf } from '../instance/state.js';
import type { Link } from '../query/link.js';
import { resolve } from '../query/resolve.js';
import { isUnconstrained, type QuerySpec } from '../query/spec.js';
import { idOf, signatureOf } from './batch-signature.js';
import { belongsUnder, getModels, type ModelsByKey, relatedByKey } from './eager-loading.js';

/** A loop that writes as it goes discards every batch, and must not pay for the whole result at each turn. */
const MOST_LOADS = 3;
/** Nor must one whose scope is different at each turn, as one with the time in it is. */
const MOST_SIGNATURES = 6;

/** One relation, loaded for all the models of one result. */
interface Batch {
  readonly served: Set<Instance>;
  loads: number;
  answer?: {
    readonly found: Promise<ModelsByKey>;
    readonly keys: ReadonlySet<unknown>;
    readonly stamp: string;
  };
}

const batches = new WeakMap<readonly Instance[], Map<string, Map<string, Batch>>>();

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

  const engines = new Set([engineOf(declaration)]);
  const batch = batchOf(siblings, link, signatureOf(spec, engines));
  if (batch === undefined || batch.served.has(parent)) return alone();

  const stamp = Array.from(engines, ({ epoch, transaction }) => `${epoch} ${idOf(transaction)}`).join();
  if (batch.answer?.stamp !== stamp) {
    if (batch.loads++ >= MOST_LOADS) return alone();
    const waiting = siblings.filter((model) => !batch.served.has(model) && belongsUnder(link, model));
    const keys = new Set(waiting.map((model) => keyIdentity(model[link.parentKey.property])));
    batch.answer = { found: relatedByKey(spec, waiting), keys, stamp };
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

function batchOf(siblings: readonly Instance[], link: Link, signature: string): Batch | undefined {
  const path = [link.parentKey, link.related].map(idOf).join();
  const byPath = batches.get(siblings) ?? new Map<string, Map<string, Batch>>();
  const bySignature = byPath.get(path) ?? new Map<string, Batch>();
  batches.set(siblings, byPath.set(path, bySignature));
  if (!bySignature.has(signature) && bySignature.size < MOST_SIGNATURES)
    bySignature.set(signature, { served: new Set(), loads: 0 });
  return bySignature.get(signature);
}
