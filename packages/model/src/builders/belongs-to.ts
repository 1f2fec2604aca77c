import { invalidRelation } from '../errors.js';
import type { AnyModel, Cardinality } from '../inference.js';
import { type Instance, requiredValue, stateOf } from '../instance/state.js';
import { asValueOf, type Link } from '../query/link.js';
import type { ownerLink } from '../query/links.js';
import { isUnconstrained } from '../query/spec.js';
import { Query } from './query.js';

/** The model that a parent points at: `belongsTo` and `morphTo`. */
export class BelongsTo<R extends AnyModel, C extends Cardinality> extends Query<R, C> {
  /** Points the parent at a model. Saving the parent is left to you. */
  associate(owner: R): void {
    const { link, parent } = this.$spec as { link: Link; parent: Instance };
    const { declaration } = stateOf(owner);
    const chosen = (link.morph?.links ?? [link]).find(({ related }) => related.declaration.table === declaration.table);
    if (chosen === undefined)
      throw invalidRelation(`${link.parentKey.codec.label} cannot point at a row of ${declaration.table}.`);
    const key = requiredValue(owner as never, (chosen as ReturnType<typeof ownerLink>).ownerKey);
    parent[link.parentKey.property] = asValueOf(link.parentKey, key);
    if (link.morph !== undefined) parent[link.morph.type.property] = declaration.morphName;
    updateLoaded(parent, chosen, owner);
  }

  /** Points the parent at nothing. Saving the parent is left to you. */
  dissociate(): void {
    const { link, parent } = this.$spec as { link: Link; parent: Instance };
    parent[link.parentKey.property] = null;
    if (link.morph !== undefined) parent[link.morph.type.property] = null;
    updateLoaded(parent, link, null);
  }
}

/** The loaded relations that go by the changed key get the new owner. Those that only a query could tell are unloaded. */
function updateLoaded(parent: Instance, changed: Link, owner: object | null): void {
  const { loads, related = {} } = stateOf(parent);
  for (const [name, specs] of loads ?? []) {
    const link = specs[0]?.link;
    if (link?.parentKey !== changed.parentKey) continue;
    const spec = specs.find((each) => each.link?.match === changed.match);
    const isOwner = spec !== undefined && !link.isMany && isUnconstrained({ ...spec, eager: new Map() });
    if (owner === null) related[name] = link.isMany ? [] : null;
    else if (isOwner) related[name] = owner;
    else delete related[name];
  }
}
