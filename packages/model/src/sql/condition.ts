import { positionBindings } from '@keelson/database/extend';
import { invalidQuery, kindOf } from '../errors.js';
import type { Column } from './expression.js';
import type { Fragment } from './writer.js';

type Equalities = readonly (readonly [Column, Column])[];

const NONE: Equalities = [];

/** A test on a row. Comparing a column gives one. */
export class Condition {
  /** @internal Safe to put next to AND, OR and NOT as it is. */
  readonly $write: Fragment;
  /** @internal The pairs of columns that are equal wherever it is true. */
  readonly $equates: Equalities;
  declare private readonly nominal: never;

  /** @internal */
  constructor(write: Fragment, equates: Equalities = NONE) {
    this.$write = write;
    this.$equates = equates;
  }

  /** True when this and all the others are. */
  and(...others: Condition[]): Condition {
    return and(this, ...others);
  }

  /** True when this or any of the others is. */
  or(...others: Condition[]): Condition {
    return or(this, ...others);
  }

  /** True when this is false. As in SQL, a comparison with NULL is neither. */
  not(): Condition {
    return not(this);
  }
}

export const ALWAYS: Condition = /* @__PURE__ */ new Condition(() => '1 = 1');
export const NEVER: Condition = /* @__PURE__ */ new Condition(() => '1 = 0');

/** True when all of the conditions are, and when there are none. */
export function and(...conditions: Condition[]): Condition {
  return conditions.length === 0 ? ALWAYS : joined(conditions.map(checkCondition), ' and ');
}

/** True when any of the conditions is. */
export function or(...conditions: Condition[]): Condition {
  return conditions.length === 0 ? NEVER : joined(conditions.map(checkCondition), ' or ');
}

/** True when the condition is false. */
export function not(condition: Condition): Condition {
  const { $write } = checkCondition(condition);
  return new Condition((writer) => `not (${$write(writer)})`);
}

export function checkCondition(condition: unknown): Condition {
  if (condition instanceof Condition) return condition;
  const hint = 'return a comparison such as c.title.eq(text), and combine them with and(), or() and not().';
  throw invalidQuery(`Expected a condition, and got ${kindOf(condition)}.`, hint);
}

/** A user's own SQL, with `?` for each binding. */
export function rawFragment(sql: string, bindings: readonly unknown[]): Fragment {
  return (writer) => {
    writer.isRepeatable = false;
    let used = 0;
    const text = positionBindings(sql, () => writer.bind(bindings[used++]));
    if (used === bindings.length) return text;
    throw invalidQuery(`The SQL has ${used} placeholders and ${bindings.length} bindings.`);
  };
}

/** Halves a long list, because SQLite refuses an expression that is 1,000 levels deep. */
function joined(conditions: readonly Condition[], operator: string): Condition {
  if (conditions.length === 1) return conditions[0] as Condition;
  const half = conditions.length >> 1;
  const parts =
    conditions.length > 50
      ? [joined(conditions.slice(0, half), operator), joined(conditions.slice(half), operator)]
      : conditions;
  const equates =
    operator === ' and '
      ? parts.reduce((all, { $equates }) => ($equates === NONE ? all : all.concat($equates)), NONE)
      : NONE;
  return new Condition((writer) => `(${parts.map(({ $write }) => $write(writer)).join(operator)})`, equates);
}
