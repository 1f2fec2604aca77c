import { invalidRelation, shown } from '../errors.js';
import { MEMBERS } from '../instance/declare-model.js';
import type { Definition } from '../instance/definition.js';
import { refined } from './slices.js';
import { blankSpec, type EagerLoads, isUnconstrained, type QuerySpec } from './spec.js';

export type Refine = (spec: QuerySpec) => QuerySpec;

/** The queries that a relation method declares, for no parent in particular. */
export function relationSpecs({ blank, Class }: Definition, name: string): QuerySpec[] {
  // The name may come from a request, so it must never reach a method such as `delete`.
  const isUsers =
    typeof name === 'string' && !(MEMBERS as readonly string[]).includes(name) && !(name in Object.prototype);
  const method = isUsers ? blank[name] : undefined;
  const spec = typeof method === 'function' ? (method.call(blank)?.$spec as QuerySpec | undefined) : undefined;
  if (spec?.link === undefined) {
    const hint = 'a relation is a method that returns this.hasMany(...), this.belongsTo(...) or the like.';
    throw invalidRelation(`${Class.name} has no relation ${shown(name)}.`, hint);
  }
  const { morph } = spec.link;
  if (morph === undefined) return [{ ...spec, parent: undefined }];
  if (!isUnconstrained(spec)) {
    throw invalidRelation(`${Class.name}.${name} is a morphTo with constraints of its own.`, 'give them to with().');
  }
  const { trashed, skippedScopes } = spec;
  return morph.links.map((link) => ({ ...blankSpec(link.related), trashed, skippedScopes, link: { ...link, morph } }));
}

/** Adds a dotted path to what is loaded. `refine` applies to the last relation on it. */
export function withPath(definition: Definition, loads: EagerLoads, path: string, refine?: Refine): EagerLoads {
  const [name = '', ...rest] = typeof path === 'string' ? path.split('.') : [path];
  const specs = (loads.get(name) ?? relationSpecs(definition, name)).map((spec) => {
    if (rest.length === 0) return { ...refined(spec, refine?.(spec) ?? spec), isPassedThrough: false };
    const isPassedThrough = spec.isPassedThrough || !loads.has(name);
    return { ...spec, isPassedThrough, eager: withPath(spec.definition, spec.eager, rest.join('.'), refine) };
  });
  return new Map(loads).set(name, specs);
}
