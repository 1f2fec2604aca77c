import { type Comparison, ListValue } from '@keelson/database/extend';
import { Condition, NEVER } from './condition.js';
import type { Expression } from './expression.js';
import type { Fragment, SqlWriter } from './writer.js';

const MIRRORED = { '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const isEquality = (operator: Comparison): boolean => operator === '=' || operator === '<>';

/** Compares with a value that the expression's codec has written. */
export function comparedWithValue(expression: Expression, operator: Comparison, written: unknown): Condition {
  const { codec } = expression;
  if (codec.cast.kind === 'json') return comparedWithJson(expression, operator, written);
  if (isEquality(operator) && !codec.canHold(written)) return operator === '=' ? NEVER : expression.isNotNull();
  const value: Fragment = (writer) => writer.sql.operand(writer.bind(written), codec.cast);
  return new Condition((writer) => {
    const test = isEquality(operator)
      ? `${expression.writeValue(writer)} ${operator} ${value(writer)}`
      : `${expression.writeSortable(writer)} ${operator} ${writer.sql.sortable(value(writer), codec.cast)}`;
    return withIndex(writer, test, expression, operator, value);
  });
}

/** What a query reads of an expression to go on from it later: a column as it is stored, and the rest as it sorts. */
export function positionOf({ column, write, writeSortable }: Expression): Fragment {
  return column === undefined ? writeSortable : write;
}

/** Compares by the order, with what `positionOf` gave. */
export function comparedWithPosition(expression: Expression, operator: Comparison, position: unknown): Condition {
  const { cast } = expression.codec;
  const value: Fragment = (writer) => {
    const operand = writer.sql.operand(writer.bind(position), cast);
    const spellings = expression.spellings(writer);
    // A decimal sorts as a number, however it is spelt.
    return spellings === undefined || cast.kind === 'decimal' ? operand : spellings.normal(operand, cast);
  };
  return new Condition((writer) => {
    const test = `${expression.writeSortable(writer)} ${operator} ${writer.sql.sortable(value(writer), cast)}`;
    return withIndex(writer, test, expression, operator, value);
  });
}

/** A key that one table holds as text and another as a number is compared as text. */
export function comparedWithExpression(left: Expression, operator: Comparison, right: Expression): Condition {
  const differ = left.codec.cast.kind !== right.codec.cast.kind;
  const asText = differ && [left, right].some(({ codec }) => codec.cast.kind === 'string');
  const write: Fragment = (writer) => {
    const side = ({ codec, write, writeValue, writeSortable }: Expression): string => {
      if (asText) return codec.cast.kind === 'string' ? write(writer) : writer.sql.asText(write(writer));
      return isEquality(operator) ? writeValue(writer) : writeSortable(writer);
    };
    const test = `${side(left)} ${operator} ${side(right)}`;
    if (differ) return test;
    const seeksLeft = withIndex(writer, test, left, operator, right.writeValue);
    return withIndex(writer, seeksLeft, right, MIRRORED[operator], left.writeValue);
  };
  return new Condition(
    write,
    operator === '=' && left.column && right.column ? [[left.column, right.column]] : undefined,
  );
}

function comparedWithJson({ codec: { cast }, write }: Expression, operator: Comparison, written: unknown): Condition {
  return new Condition((writer) => {
    const { sql, bind } = writer;
    const json = (): string => sql.jsonAt(sql.asJson(write(writer), cast), [], bind);
    if (!(written instanceof ListValue)) return sql.compareJson(json, operator, written as string, bind);
    return sql.hasArrays
      ? `${write(writer)} ${operator} ${bind(written)}`
      : sql.compareJson(json, operator, written.json, bind);
  });
}

/** A column that is compared through a function needs a second test for its index to be of use. */
function withIndex(writer: SqlWriter, test: string, column: Expression, operator: Comparison, value: Fragment): string {
  const near = column.spellings(writer)?.near(column.write(writer), operator, () => value(writer), column.codec.cast);
  return near === undefined ? test : `(${test} and ${near})`;
}
