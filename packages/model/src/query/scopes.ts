import { engineOf } from '../declaration/settings.js';
import { invalidQuery } from '../errors.js';
import type { Definition, Source } from '../instance/definition.js';
import { and, Condition } from '../sql/condition.js';
import { columnOf, Expression } from '../sql/expression.js';
import type { Fragment } from '../sql/writer.js';
import { placed } from './scope-joins.js';
import { blankSpec, bracketed, type QuerySpec } from './spec.js';
import { writeSelect } from './write-select.js';

/** What becomes of each part of a global scope's query. A part that is added to queries must be decided here too. */
const PARTS = {
  definition: 'refused',
  where: 'condition',
  fixed: 'condition',
  groups: 'condition',
  having: 'condition',
  joins: 'merged',
  extras: 'merged',
  orders: 'merged',
  hasScopeOrders: 'merged',
  trashed: 'merged',
  eager: 'merged',
  // Programs have such scopes and run, so these are reported and not refused.
  selected: { unheeded: 'select' },
  limit: { unheeded: 'limit' },
  offset: { unheeded: 'offset' },
  locks: { unheeded: 'lockForUpdate' },
  remember: { unheeded: 'remember' },
  skippedScopes: { unheeded: 'withoutGlobalScopes' },
  link: 'refused',
  parent: 'refused',
  pivotFilters: 'refused',
  slice: 'refused',
  isPassedThrough: 'refused',
  isResolved: 'refused',
} as const satisfies Record<keyof QuerySpec, 'condition' | 'merged' | 'refused' | { unheeded: string }>;

type Part = keyof typeof PARTS;
type Merged = { [Name in Part]: (typeof PARTS)[Name] extends 'merged' ? Name : never }[Part];

/** What a global scope adds to a query. */
export interface Scope extends Pick<QuerySpec, Merged> {
  /** The same object each time that this scope is applied. */
  readonly identity: object;
  readonly conditions: readonly Condition[];
}

/** The part of a scope that chooses rows. */
type Test = Pick<Scope, 'joins' | 'conditions'>;

const CHECKED = (Object.keys(PARTS) as Part[]).filter(
  (part) => PARTS[part] !== 'condition' && PARTS[part] !== 'merged',
);
const reported = new WeakSet<object>();

/** The scopes of a model and its ancestors, oldest first. */
export function scopesOf(definition: Definition, skipped: QuerySpec['skippedScopes']): Scope[] {
  const found: Scope[] = [];
  for (const { scopes } of skipped === 'all' ? [] : definition.lineage) {
    for (const [name, scopeOf] of scopes) {
      if (skipped.includes(name)) continue;
      const spec = scopeOf(definition);
      check(definition, name, scopeOf, spec);
      const scope = { ...spec, identity: scopeOf, conditions: [...spec.fixed, ...bracketed(spec)] };
      found.push(isGroupedByKey(spec) ? ungrouped(spec, scope) : scope);
    }
  }
  return found;
}

/** What a model's global scopes ask of one appearance of its table. */
export function scopeConditions(source: Source, skipped: QuerySpec['skippedScopes']): Condition[] {
  const { definition } = source;
  const declared = scopesOf(definition, skipped);
  if (declared.length === 0) return [];
  // They go together, as one may test what another has joined.
  const scopes = placed(declared, blankSpec(definition), []);
  const all = {
    joins: scopes.flatMap(({ joins }) => joins),
    conditions: scopes.flatMap(({ conditions }) => conditions),
  };
  const own: Fragment = (writer) =>
    writer.standingFor(definition.source, source, () => and(...all.conditions).$write(writer));
  return [
    new Condition((writer) =>
      all.joins.length > 0 || writer.hasUsersSql(own) ? holdsFor(source, all).$write(writer) : own(writer),
    ),
  ];
}

/** The same for the row that a statement has locked, whose latest values no subquery of its table would see. */
export function ownScopeConditions(definition: Definition): Condition[] {
  const scopes = scopesOf(definition, []);
  // Any of them may test what another has joined.
  if (scopes.some(({ joins }) => joins.length > 0)) return scopeConditions(definition.source, []);
  return scopes.map((scope) => and(...scope.conditions));
}

function isGroupedByKey({ definition: { declaration, source }, groups }: QuerySpec): boolean {
  return groups.length > 0 && declaration.key.every((attribute) => groups.includes(columnOf(source, attribute)));
}

function check(definition: Definition, name: string, identity: object, spec: QuerySpec): void {
  const subject = `The global scope "${name}" of ${definition.Class.name}`;
  const blank = blankSpec(definition);
  const unheeded: string[] = [];
  for (const part of CHECKED) {
    if (spec[part] === blank[part]) continue;
    if (part === 'definition' && spec.definition.declaration === definition.declaration) continue;
    const rule = PARTS[part];
    if (typeof rule === 'object') unheeded.push(`${rule.unheeded}()`);
    else
      throw invalidQuery(
        `${subject} gave another model's query, or a relation.`,
        'build on the query that it is given.',
      );
  }
  const { declaration } = definition;
  if (spec.having.length > 0 && !isGroupedByKey(spec)) {
    const hint = 'group by its key, or choose the rows with whereHas().';
    throw invalidQuery(`${subject} has a having() whose groups are not rows of ${declaration.table}.`, hint);
  }
  if (spec.groups.length > 0 && !isGroupedByKey(spec)) unheeded.push('groupBy()');
  if (unheeded.length === 0 || reported.has(identity)) return;
  reported.add(identity);
  const message = `${subject} calls ${unheeded.join(' and ')}, to no effect. Use a local scope for that.`;
  engineOf(declaration).logger.warn({ table: declaration.table, scope: name }, message);
}

/** A scope's groups must not become the query's. So its joins, and all that may depend on them, go into subqueries. */
function ungrouped({ definition, groups, having }: QuerySpec, scope: Scope): Scope {
  const { source } = definition;
  const ofGroup = (value: Fragment): Fragment => ofSameRow(source, scope, value, { groups, having });
  const perRow = (expression: Expression): Expression =>
    expression.column?.source === source
      ? expression
      : new Expression(expression.codec, ofGroup(expression.write), {
          writeSortable: ofGroup(expression.writeSortable),
        });
  return {
    ...scope,
    conditions: [exists(ofGroup(() => '1'))],
    joins: [],
    extras: scope.extras.map(([name, expression]) => [name, perRow(expression)]),
    orders: scope.orders.map((order) => ({ ...order, expression: perRow(order.expression) })),
  };
}

function holdsFor(source: Source, scope: Test): Condition {
  return exists(ofSameRow(source, scope, () => '1'));
}

function exists(rows: Fragment): Condition {
  return new Condition((writer) => `exists ${rows(writer)}`);
}

/** A subquery for the same row, in which a scope can join, and its own SQL meets no other table's columns. */
function ofSameRow(
  source: Source,
  { joins, conditions }: Test,
  value: Fragment,
  grouping?: Pick<QuerySpec, 'groups' | 'having'>,
): Fragment {
  const { definition } = source;
  return (writer) => {
    const same = definition.declaration.key.map((attribute) => {
      const outer = writer.column(source, attribute);
      return new Condition((inner) => `${inner.column(definition.source, attribute)} = ${outer}`);
    });
    const row = { ...blankSpec(definition), ...grouping, joins, fixed: [...same, ...conditions] };
    return `(${writeSelect(writer, row, [value])})`;
  };
}
