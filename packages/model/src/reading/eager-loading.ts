import { keyIdentity } from '../casts/codec.js';
import type { Definition } from '../instance/definition.js';
import { type Instance, relatedOf, requiredValue, stateOf } from '../instance/state.js';
import { type Link, linkNamedBy } from '../query/link.js';
import { withPath } from '../query/relation-specs.js';
import { resolve } from '../query/resolve.js';
import { blankSpec, type EagerLoads, type QuerySpec } from '../query/spec.js';
import { fetchModels } from './fetch.js';
import { fetchByKey } from './key-matching.js';

/** The models above the ones being loaded. A model's `with` option stops at its own kind, so that it cannot loop. */
type Trail = readonly Definition[];

export type ModelsByKey = ReadonlyMap<unknown, Instance[]>;

/** Runs a query, and loads its relations. */
export async function getModels(spec: QuerySpec): Promise<Instance[]> {
  const resolved = resolve(spec);
  const { models } = await fetchModels(resolved);
  if (loadsAnything(resolved)) await loadFor(resolved, models);
  return models;
}

export function loadsAnything({ eager, definition }: QuerySpec): boolean {
  return eager.size > 0 || definition.declaration.options.with !== undefined;
}

/** Loads what a query asks for, and what its model always loads. */
export function loadFor(spec: QuerySpec, models: readonly Instance[], trail: Trail = []): Promise<void> {
  return loadRelations(loadsOf(spec, trail), models, [...trail, spec.definition]);
}

export function loadsOf({ definition, eager, selected }: QuerySpec, trail: Trail): EagerLoads {
  const isWhole = selected === definition.declaration.attributes;
  const always = isWhole && !trail.includes(definition) ? (definition.declaration.options.with ?? []) : [];
  return always.reduce((all, path) => withPath(definition, all, path), eager);
}

/** Gives new models what a query would have loaded. */
export function loadDefaults(definition: Definition, models: readonly Instance[]): Promise<void> {
  return loadFor(blankSpec(definition), models);
}

/** One query for each relation, however many models there are. */
export async function loadRelations(loads: EagerLoads, models: readonly Instance[], trail: Trail = []): Promise<void> {
  for (const model of models) {
    const state = stateOf(model);
    state.loads = state.loads === undefined || state.loads === loads ? loads : new Map([...state.loads, ...loads]);
  }
  for (const [name, specs] of loads) {
    if (specs[0]?.link?.morph !== undefined) for (const model of models) checkMorphType(model, specs[0].link, name);
    for (const spec of specs) {
      const link = spec.link as Link;
      const parents = models.filter((model) => belongsUnder(link, model));
      const found = await relatedByKey(spec, parents, trail);
      for (const parent of parents) {
        const related = found.get(keyIdentity(parent[link.parentKey.property]));
        relatedOf(parent)[name] = link.isMany ? (related?.slice() ?? []) : (related?.[0] ?? null);
      }
    }
  }
}

/** The related models of all these parents, by the identity of the parent's key. */
export async function relatedByKey(
  spec: QuerySpec,
  parents: readonly Instance[],
  trail: Trail = [],
): Promise<ModelsByKey> {
  const link = spec.link as Link;
  const keys = new Map<unknown, unknown>();
  for (const parent of parents) {
    const key = requiredValue(parent, link.parentKey);
    if (key !== null) keys.set(keyIdentity(key), key);
  }
  if (keys.size === 0) return new Map();

  const resolved = resolve({ ...spec, parent: undefined });
  const { found, models } = await fetchByKey(resolved, link, keys);
  if (loadsAnything(resolved)) await loadFor(resolved, models, trail);
  return found;
}

/** False for a `morphTo` link whose model is not the one that the parent names. */
export function belongsUnder({ morph, related }: Link, parent: Instance): boolean {
  return morph === undefined || parent[morph.type.property] === related.declaration.morphName;
}

function checkMorphType(model: Instance, { morph }: Link, name: string): void {
  if (morph !== undefined) linkNamedBy(morph, requiredValue(model, morph.type));
  relatedOf(model)[name] = null;
}
