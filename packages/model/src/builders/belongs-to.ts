import { invalidRelation } from '../errors.js';
import type { AnyModel, Cardinality } from '../inference.js';
import { type Instance, requiredValue, stateOf } from '../instance/state.js';
import { asValueOf, type Link } from '../query/link.js';
import type { ownerLink } from '../query/links.js';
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
  }

  /** Points the parent at nothing. Saving the parent is left to you. */
  dissociate(): void {
    const { link, parent } = this.$spec as { link: Link; parent: Instance };
    parent[link.parentKey.property] = null;
    if (link.morph !== undefined) parent[link.morph.type.property] = null;
  }
}
