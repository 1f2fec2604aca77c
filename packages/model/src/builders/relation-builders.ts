import type { Fields } from '@keelson/serialize';
import type { ClassOf, Shape } from '@keelson/serialize/extend';
import { plural, snakeCase } from '../declaration/names.js';
import type { AnyModel, AttributeName, ModelTypes } from '../inference.js';
import { type Definition, definitionOf, definitionOfModel } from '../instance/definition.js';
import { type Instance, type InstanceClass, StateHolder } from '../instance/state.js';
import { type Link, linkNamedBy } from '../query/link.js';
import {
  childLink,
  foreignKeyName,
  morphChildLink,
  morphOwners,
  ownerLink,
  type PivotKeys,
  pivotLink,
  type ThroughKeys,
  throughLink,
} from '../query/links.js';
import { type PivotTable, pivotDefinition, pivotTableName } from '../query/pivot-table.js';
import { blankSpec, type QuerySpec } from '../query/spec.js';
import { NEVER } from '../sql/condition.js';
import { BelongsTo } from './belongs-to.js';
import { BelongsToMany } from './belongs-to-many.js';
import { HasRelation } from './has-relation.js';
import { Query } from './query.js';

type Own<T extends ModelTypes> = keyof T['attributes'] & string;

/** Without a name, the key is any that could be the conventional one. */
type KeyOrConvention<Key> = [Key] extends [never] ? `${string}Id` : Key;

/** An owner is always there when the key cannot be null and the owner cannot be hidden by a soft delete. */
type OwnerCardinality<T extends ModelTypes, Key, R extends AnyModel> = [Key] extends [never]
  ? 'optional'
  : [Extract<T['attributes'][Key & Own<T>], null | undefined> | Extract<R['~model']['softDeletes'], true>] extends [
        never,
      ]
    ? 'one'
    : 'optional';

/** A pivot model, a table's name, or a table with fields. */
type Pivot<P, F extends Fields> = ClassOf<P> | string | PivotTable<F>;
type BarePivot<F> = Shape<F> & { readonly '~model': ModelTypes & { readonly attributes: Shape<F> } };
type PivotOf<P extends AnyModel, F> = [P] extends [never] ? BarePivot<F> : P;
type NoFields = Record<never, never>;

/** The methods with which a model declares its relations. Keys default by Laravel's conventions. */
export abstract class RelationBuilders<T extends ModelTypes> extends StateHolder {
  /** The model whose `foreignKey` points at this one. */
  hasOne<R extends AnyModel, Key extends AttributeName<R> = never>(
    Related: ClassOf<R>,
    foreignKey?: Key,
    localKey?: Own<T>,
  ): HasRelation<R, 'optional', KeyOrConvention<Key>> {
    return new HasRelation(
      specOf(this, childLink(definitionOfModel(this), definitionOf(Related), false, foreignKey, localKey)),
    );
  }

  /** The models whose `foreignKey` points at this one. */
  hasMany<R extends AnyModel, Key extends AttributeName<R> = never>(
    Related: ClassOf<R>,
    foreignKey?: Key,
    localKey?: Own<T>,
  ): HasRelation<R, 'many', KeyOrConvention<Key>> {
    return new HasRelation(
      specOf(this, childLink(definitionOfModel(this), definitionOf(Related), true, foreignKey, localKey)),
    );
  }

  /** The model that this one's `foreignKey` points at. */
  belongsTo<R extends AnyModel, Key extends Own<T> = never>(
    Related: ClassOf<R>,
    foreignKey?: Key,
    ownerKey?: AttributeName<R>,
  ): BelongsTo<R, OwnerCardinality<T, Key, R>> {
    return new BelongsTo(specOf(this, ownerLink(definitionOfModel(this), definitionOf(Related), foreignKey, ownerKey)));
  }

  /** The models that a pivot table joins to this one. Its keys are given as property names: `'userId'`. */
  belongsToMany<R extends AnyModel, P extends AnyModel = never, F extends Fields = NoFields>(
    Related: ClassOf<R>,
    pivot?: Pivot<P, F>,
    foreignPivotKey?: string,
    relatedPivotKey?: string,
  ): BelongsToMany<R, PivotOf<P, F>> {
    const [own, related] = [definitionOfModel(this), definitionOf(Related)];
    const keys = {
      foreign: foreignPivotKey ?? foreignKeyName(own),
      related: relatedPivotKey ?? foreignKeyName(related),
    };
    return joined(this, related, pivot, pivotTableName(own, related), keys);
  }

  /** The model that points at a `Through` which points at this one. */
  hasOneThrough<R extends AnyModel, Middle extends AnyModel>(
    Related: ClassOf<R>,
    Through: ClassOf<Middle>,
    firstKey?: AttributeName<Middle>,
    secondKey?: AttributeName<R>,
    localKey?: Own<T>,
    secondLocalKey?: AttributeName<Middle>,
  ): Query<R, 'optional'> {
    return through(this, Related, Through, false, { firstKey, secondKey, localKey, secondLocalKey });
  }

  /** The models that point at a `Through` which points at this one. */
  hasManyThrough<R extends AnyModel, Middle extends AnyModel>(
    Related: ClassOf<R>,
    Through: ClassOf<Middle>,
    firstKey?: AttributeName<Middle>,
    secondKey?: AttributeName<R>,
    localKey?: Own<T>,
    secondLocalKey?: AttributeName<Middle>,
  ): Query<R, 'many'> {
    return through(this, Related, Through, true, { firstKey, secondKey, localKey, secondLocalKey });
  }

  /** The model whose `<name>Type` and `<name>Id` point at this one. */
  morphOne<R extends AnyModel, Name extends string>(
    Related: ClassOf<R>,
    name: Name,
  ): HasRelation<R, 'optional', `${Name}${'Type' | 'Id'}`> {
    return new HasRelation(specOf(this, morphChildLink(definitionOfModel(this), definitionOf(Related), false, name)));
  }

  /** The models whose `<name>Type` and `<name>Id` point at this one. */
  morphMany<R extends AnyModel, Name extends string>(
    Related: ClassOf<R>,
    name: Name,
  ): HasRelation<R, 'many', `${Name}${'Type' | 'Id'}`> {
    return new HasRelation(specOf(this, morphChildLink(definitionOfModel(this), definitionOf(Related), true, name)));
  }

  /** The one of these models that this one's `<name>Type` and `<name>Id` point at. */
  morphTo<Owner extends ClassOf<AnyModel>>(
    name: string,
    owners: readonly Owner[],
  ): BelongsTo<InstanceType<Owner> & AnyModel, 'optional'> {
    const morph = morphOwners(definitionOfModel(this), name, (owners ?? []).map(definitionOf));
    const named = linkNamedBy(morph, (this as unknown as Instance)[morph.type.property]);
    return new BelongsTo(specOf(this, { ...(named ?? { ...(morph.links[0] as Link), conditions: [NEVER] }), morph }));
  }

  /** The models that a pivot joins to this one, where its `<name>Type` and `<name>Id` point at this one. */
  morphToMany<R extends AnyModel, P extends AnyModel = never, F extends Fields = NoFields>(
    Related: ClassOf<R>,
    name: string,
    pivot?: Pivot<P, F>,
    relatedPivotKey?: string,
  ): BelongsToMany<R, PivotOf<P, F>> {
    const related = definitionOf(Related);
    const type = [`${name}Type`, definitionOfModel(this)] as const;
    return joined(this, related, pivot, plural(snakeCase(name)), {
      foreign: `${name}Id`,
      related: relatedPivotKey ?? foreignKeyName(related),
      type,
    });
  }

  /** The other side of `morphToMany`. */
  morphedByMany<R extends AnyModel, P extends AnyModel = never, F extends Fields = NoFields>(
    Related: ClassOf<R>,
    name: string,
    pivot?: Pivot<P, F>,
    foreignPivotKey?: string,
  ): BelongsToMany<R, PivotOf<P, F>> {
    const related = definitionOf(Related);
    const foreign = foreignPivotKey ?? foreignKeyName(definitionOfModel(this));
    return joined(this, related, pivot, plural(snakeCase(name)), {
      foreign,
      related: `${name}Id`,
      type: [`${name}Type`, related],
    });
  }
}

function specOf(parent: object, link: Link): QuerySpec {
  return { ...blankSpec(link.related), link, parent: parent as Instance };
}

function through(parent: object, Related: unknown, Through: unknown, isMany: boolean, keys: ThroughKeys): never {
  const link = throughLink(definitionOfModel(parent), definitionOf(Related), definitionOf(Through), isMany, keys);
  return new Query(specOf(parent, link)) as never;
}

function joined(
  parent: object,
  related: Definition,
  given: Pivot<unknown, Fields> | undefined,
  conventional: string,
  keys: PivotKeys,
): never {
  const own = definitionOfModel(parent);
  const bare = (table: PivotTable = {}): Definition => {
    // The class above a model's oldest ancestor is `Model`, which this file is itself a part of.
    const Base: InstanceClass = Object.getPrototypeOf(own.lineage[0]?.Class);
    return pivotDefinition(Base, [own, related], { ...table, table: table.table ?? conventional }, keys);
  };
  const pivot =
    typeof given === 'function' ? definitionOf(given) : bare(typeof given === 'string' ? { table: given } : given);
  return new BelongsToMany(specOf(parent, pivotLink(own, related, pivot, keys, typeof given !== 'function'))) as never;
}
