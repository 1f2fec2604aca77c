import { invalidRelation } from '../errors.js';
import type { Definition } from '../instance/definition.js';
import { Condition, or } from '../sql/condition.js';
import { columnOf, Expression } from '../sql/expression.js';
import type { Fragment, SqlWriter } from '../sql/writer.js';
import { aggregateOf, type Reduce } from './aggregate.js';
import type { Link } from './link.js';
import { type Refine, relationSpecs } from './relation-specs.js';
import { resolve } from './resolve.js';
import { knownByName, ofOuterParent, refined, seenFromInside, withSliceAsCondition } from './slices.js';
import { narrowed, type QuerySpec } from './spec.js';
import { writeSelect } from './write-select.js';

/** True for a row that has something at the end of a dotted path of relations. `isNegated` says that `not` follows. */
export function hasRelated(definition: Definition, path: string, refine?: Refine, isNegated = false): Condition {
  const [name = '', ...rest] = typeof path === 'string' ? path.split('.') : [path];
  const alternatives = declaredSpecs(definition, name).map((declared) => {
    const spec = refined(
      declared,
      rest.length > 0
        ? narrowed(declared, hasRelated(declared.definition, rest.join('.'), refine))
        : (refine?.(declared) ?? declared),
    );
    const exists = new Condition((writer) => {
      const related = { ...correlated(writer, definition, spec), orders: [] };
      const rows = writeSelect(writer, related, [() => '1']);
      // A row may get an owner while a write waits for it. Looking each owner up costs little only by its key, and only
      // where every row has to be tested anyway.
      const { match, related: owner } = spec.link as Link;
      const mayMove = writer.retests && isNegated && match.column?.attribute === owner.declaration.key[0];
      const isOpenEnded = !related.offset && related.slice === undefined && !related.locks;
      return `exists (${rows}${mayMove && isOpenEnded ? (writer.sql.afreshForEachRow ?? '') : ''})`;
    });
    const { morph, related } = spec.link as Link;
    return morph ? columnOf(definition.source, morph.type).eq(related.declaration.morphName).and(exists) : exists;
  });
  return or(...alternatives);
}

/** One value reduced over each row's related rows. */
export function relatedAggregate(
  definition: Definition,
  name: string,
  measured: (related: QuerySpec) => Expression,
  reduce: Reduce,
  refine?: Refine,
): Expression {
  const [declared] = declaredSpecs(definition, name) as [QuerySpec];
  if (declared.link?.morph)
    throw invalidRelation(`"${name}" is a morphTo, which cannot be counted or summed.`, 'use withExists().');
  const spec = refined(declared, refine?.(declared) ?? declared);
  const value = measured(spec);
  const form =
    (which: 'write' | 'writeSortable'): Fragment =>
    (writer) => {
      const rows = writer.sql.lacks.nestedSlices ? withSliceAsCondition(spec) : spec;
      return `(${aggregateOf(correlated(writer, definition, rows), value, reduce)[which](writer)})`;
    };
  return new Expression(reduce(value).codec, form('write'), { writeSortable: form('writeSortable') });
}

/** Raw SQL in a relation's method means the related row, as it does when the relation is loaded. */
function declaredSpecs(definition: Definition, name: string): QuerySpec[] {
  return relationSpecs(definition, name).map((spec) => ({
    ...spec,
    where: spec.where.map((conditions) => conditions.map((condition) => knownByName(spec, condition))),
  }));
}

/** The parent's column is written before the subquery opens, where a table related to itself still means the outer one. */
function correlated(writer: SqlWriter, parent: Definition, spec: QuerySpec): QuerySpec {
  const { parentKey, match } = spec.link as Link;
  return ofOuterParent(resolve(spec), match.eq(seenFromInside(writer, columnOf(parent.source, parentKey))));
}
