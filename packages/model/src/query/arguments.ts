import { invalidQuery, kindOf, shown } from '../errors.js';
import type { Source } from '../instance/definition.js';
import { type Condition, checkCondition } from '../sql/condition.js';
import { columnOf, columnsOf, Expression } from '../sql/expression.js';
import type { QuerySpec } from './spec.js';

const OPERATORS = {
  '=': 'eq',
  '!=': 'ne',
  '<>': 'ne',
  '<': 'lt',
  '<=': 'lte',
  '>': 'gt',
  '>=': 'gte',
  like: 'like',
  ilike: 'ilike',
} as const;

export type Operator = keyof typeof OPERATORS;

/** What a name, a column or a callback that gives one stands for. */
export function expressionFor(
  { definition, extras }: QuerySpec,
  given: unknown,
  source: Source = definition.source,
): Expression {
  const { declaration } = definition;
  const value = typeof given === 'function' ? given(columnsOf(source)) : given;
  if (value instanceof Expression) return value;
  return extras.find(([name]) => name === value)?.[1] ?? columnOf(source, declaration.attribute(value));
}

/** The condition that the arguments of `where` describe. */
export function conditionFor(
  spec: QuerySpec,
  args: readonly unknown[],
  source: Source = spec.definition.source,
): Condition {
  const [first, second, third] = args;
  if (args.length === 1 && typeof first !== 'string') {
    return checkCondition(typeof first === 'function' ? first(columnsOf(source)) : first);
  }
  const column = expressionFor(spec, first, source);
  if (args.length < 3) return column.eq(second);
  if (typeof second === 'string' && Object.hasOwn(OPERATORS, second)) {
    return column[OPERATORS[second as Operator]](third as string);
  }
  throw invalidQuery(`${shown(second)} is not an operator.`, `use ${Object.keys(OPERATORS).join(', ')}.`);
}

/** Named expressions, from an object or a callback that gives one. */
export function namedExpressions(spec: QuerySpec, given: unknown): [string, Expression][] {
  const named: unknown = typeof given === 'function' ? given(columnsOf(spec.definition.source)) : given;
  const entries = Object.entries(named ?? {});
  if (entries.length === 0) throw invalidQuery(`Expected an object of columns, and got ${kindOf(named)} with none.`);
  return entries.map(([name, value]) => [name, expressionFor(spec, value)]);
}

export function wholeNumber(name: string, value: number, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  const given = typeof value === 'number' ? value : kindOf(value);
  throw invalidQuery(`${name} must be a whole number, ${least} or more, and is ${given}.`);
}

export function directionOf(direction: unknown): 'asc' | 'desc' {
  if (direction === 'asc' || direction === 'desc') return direction;
  throw invalidQuery(`${shown(direction)} is not a direction.`, "use 'asc' or 'desc'.");
}
